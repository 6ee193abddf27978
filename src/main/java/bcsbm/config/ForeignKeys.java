package bcsbm.config;

import bcsbm.Wording;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The keys of Graph Data Science's community algorithms, and others that people expect, with what to do here. */
final class ForeignKeys {
    private static final Map<String, String> COUNTERPARTS = Stream.of(
                    "communityCount: k numberOfCommunities numCommunities communities clusters numClusters count",
                    "resolution: gamma",
                    "attributes: nodeProperty nodeProperties featureProperties properties features",
                    "restarts: numberOfRestarts",
                    "tolerance: deltaThreshold",
                    "concurrency: readConcurrency writeConcurrency threads",
                    "hierarchyProperty: includeIntermediateCommunities maxLevels",
                    "relationshipWeightProperty: weightProperty relationshipProperties weight",
                    "nodeLabels: nodeProjection labels",
                    "relationshipTypes: relationshipProjection types",
                    "orientation: undirectedRelationshipTypes direction directed",
                    "randomSeed: seed samplingSeed",
                    "seedProperty: seedCentroids",
                    "minCommunitySize: minComponentSize minClusterSize",
                    "maxIterations: iterations")
            .map(line -> line.split(": "))
            .flatMap(line -> Stream.of(line[1].split(" ")).map(key -> Map.entry(key, line[0])))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    private static final Map<String, String> NEEDLESS = Map.of(
            "consecutiveIds", "ids run from 0 without gaps, unless seedProperty or startProperty gives others",
            "structure",
                    "a fit finds out whether links stay within communities, and yields that as the column structure",
            "logProgress", "bcsbm.listProgress() shows the progress",
            "sudo", "the memory guard cannot be switched off",
            "theta", "it has no counterpart",
            "initialSampler", "it has no counterpart",
            "computeSilhouette", "it has no counterpart",
            "nodeWeightProperty", "it has no counterpart");

    private ForeignKeys() {}

    /** A sentence, after a space, on a key that is not among the known; empty if there is nothing to say. */
    static String advice(String key, Collection<String> known) {
        String counterpart = COUNTERPARTS.get(key);
        if (counterpart != null && known.contains(counterpart)) {
            boolean cohesive = List.of("resolution", "minCommunitySize").contains(counterpart);
            return " Here it is " + Wording.show(counterpart) + (cohesive ? ", with method: 'cohesive'." : ".");
        }
        if (NEEDLESS.containsKey(key)) {
            return " Leave it out: " + NEEDLESS.get(key) + ".";
        }
        // The options of a map's entry share all but the end of their keys.
        String shared = key.substring(0, key.lastIndexOf('.') + 1);
        List<String> ends = known.stream()
                .filter(name -> name.startsWith(shared))
                .map(name -> name.substring(shared.length()))
                .toList();
        return Wording.nearest(key.substring(shared.length()), ends)
                .map(end -> Wording.offer(shared + end))
                .orElse("");
    }
}
