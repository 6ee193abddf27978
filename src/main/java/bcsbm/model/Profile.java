package bcsbm.model;

import bcsbm.compute.Monitor;
import bcsbm.compute.SparseSum;
import bcsbm.graph.SparseVector;
import bcsbm.partition.Census;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A community as people read it. The name and the description hold users' text.
 *
 * @param name a few words, different for each community of a level
 * @param description one plain sentence
 */
public record Profile(
        long id,
        long size,
        Map<String, Long> labelSizes,
        String name,
        List<Trait> traits,
        Structure structure,
        String description) {

    /** The profile of each community of a level, with at most {@code traitLimit} traits. */
    public static List<Profile> allOf(Level level, List<AttributeStats> attributes, int traitLimit, Monitor monitor) {
        long[] ids = level.ids();
        long[] sizes = level.sizes();
        Census census = level.census();
        Sentences sentences = new Sentences(level, census);
        List<Top<Trait>> tops = traits(level, census, attributes, Math.max(traitLimit, Sentences.TRAITS), monitor);
        Set<String> names = new HashSet<>();
        List<Profile> profiles = new ArrayList<>();
        for (int r = 0; r < ids.length; r++) {
            monitor.checkCancelled();
            long id = ids[r];
            List<Trait> traits = tops.get(r).toList();
            String name = traits.isEmpty() ? sentences.title(r) : Sentences.name(traits);
            while (!names.add(name)) {
                name = name + " (" + id + ")";
            }
            profiles.add(new Profile(
                    id,
                    sizes[r],
                    census.labelSizes(r),
                    name,
                    traits.stream().limit(traitLimit).toList(),
                    level.links().get(r).structure(),
                    sentences.description(r, sizes[r], traits)));
        }
        return profiles;
    }

    /** The nodes that could have the attributes of a property, and what they are called. */
    private record Peers(long[] sizes, long total, String label) {

        static Peers of(int[] kinds, Census census) {
            long[] sizes = census.of(kinds);
            boolean some = census.speaksOfLabels()
                    && kinds.length < census.schema().kinds().size();
            return new Peers(
                    sizes, Arrays.stream(sizes).sum(), some ? census.schema().name(kinds) : "");
        }
    }

    private static List<Top<Trait>> traits(
            Level level, Census census, List<AttributeStats> attributes, int limit, Monitor monitor) {
        Map<Integer, Peers> peersOf = new HashMap<>();
        int[] ofFinest = level.ofFinest().labels();
        SparseSum counts = new SparseSum(level.count());
        List<Top<Trait>> tops = Stream.generate(() -> new Top<>(limit, Trait.STRONGEST_FIRST))
                .limit(level.count())
                .toList();
        for (AttributeStats attribute : attributes) {
            monitor.checkCancelled();
            Peers peers =
                    peersOf.computeIfAbsent(attribute.property(), property -> Peers.of(attribute.kinds(), census));
            long holders = attribute.nodeCount();
            SparseVector finest = attribute.counts();
            for (int i = 0; i < finest.size(); i++) {
                counts.add(ofFinest[finest.positions()[i]], finest.values()[i]);
            }
            for (int i = 0; i < counts.size(); i++) {
                int r = counts.key(i);
                Trait.of(
                                (long) counts.get(r),
                                peers.sizes()[r],
                                holders,
                                peers.total(),
                                attribute.name(),
                                peers.label(),
                                attributes.size())
                        .ifPresent(tops.get(r)::offer);
            }
            counts.clear();
        }
        return tops;
    }
}
