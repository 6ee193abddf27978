package bcsbm.testing;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;

/** Takes some links of one type out of a graph with two sides, and scores the suggestions for their targets. */
public final class HiddenLinks {
    private static final int TOP = 10;
    private static final int NEAREST = 50;

    private final PropertyGraph graph;
    private final String type;

    /** For each target, its sources. */
    private final Map<Integer, Set<Integer>> kept = new TreeMap<>();

    private final Map<Integer, Set<Integer>> hidden = new TreeMap<>();

    /** Removes this share of the linked pairs from a graph that is not loaded yet. */
    public HiddenLinks(PropertyGraph graph, String type, double share, long seed) {
        this.graph = graph;
        this.type = type;
        SplittableRandom random = new SplittableRandom(seed);
        Map<List<Integer>, Boolean> fates = new HashMap<>();
        graph.links().removeIf(link -> {
            if (!link.type().equals(type)) {
                return false;
            }
            boolean hide =
                    fates.computeIfAbsent(List.of(link.source(), link.target()), pair -> random.nextDouble() < share);
            (hide ? hidden : kept)
                    .computeIfAbsent(link.target(), target -> new HashSet<>())
                    .add(link.source());
            return hide;
        });
    }

    /** Scores only one in so many targets. */
    public HiddenLinks ofEvery(int step) {
        hidden.keySet().removeIf(target -> target % step != 0);
        return this;
    }

    /** That of {@code bcsbm.links}, with a model of the loaded graph. */
    public double precisionOfModel(Cypher database, String modelName) {
        return precision(target -> database
                .run(
                        "CALL bcsbm.links($name, $id, {relationshipTypes: $type, topK: $top}) YIELD nodeId RETURN nodeId",
                        Map.of("name", modelName, "id", graph.id(target), "type", type, "top", TOP))
                .stream()
                .map(row -> graph.number(row.get("nodeId")))
                .toList());
    }

    /** That of the votes of the 50 nearest targets by cosine, each with its similarity as its weight. */
    public double precisionOfNearest() {
        return precision(target -> {
            Set<Integer> own = kept.getOrDefault(target, Set.of());
            Map<Integer, Double> similarities = new TreeMap<>();
            kept.forEach((peer, sources) -> similarities.put(
                    peer, own.stream().filter(sources::contains).count() / Math.sqrt(sources.size())));
            similarities.remove(target);
            Map<Integer, Double> votes = new TreeMap<>();
            for (int peer : highest(similarities, NEAREST)) {
                kept.get(peer).forEach(source -> votes.merge(source, similarities.get(peer), Double::sum));
            }
            votes.keySet().removeAll(own);
            return highest(votes, TOP);
        });
    }

    private static List<Integer> highest(Map<Integer, Double> scores, int limit) {
        return scores.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(limit)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The mean share of hidden links among the ten suggestions, over the targets that have lost any. */
    private double precision(Function<Integer, List<Integer>> suggestions) {
        return hidden.entrySet().stream()
                .mapToDouble(each -> suggestions.apply(each.getKey()).stream()
                                .filter(each.getValue()::contains)
                                .count()
                        / (double) TOP)
                .average()
                .orElseThrow();
    }
}
