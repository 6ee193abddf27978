package bcsbm.diagnostics.describe;

import bcsbm.compute.Monitor;
import bcsbm.compute.SparseSum;
import bcsbm.graph.SparseVector;
import bcsbm.model.AttributeStats;
import bcsbm.model.Level;
import bcsbm.model.Structure;
import bcsbm.model.paths.Top;
import bcsbm.partition.Census;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A community as people read it. The name and the description hold users' text.
 *
 * @param name a few words, different for each community of a level
 * @param description one plain sentence
 * @param vague whether the name says little
 */
public record Profile(
        long id,
        long size,
        Map<String, Long> labelSizes,
        String name,
        List<Trait> traits,
        Structure structure,
        String description,
        boolean vague) {
    /** A name is chosen among so many traits. */
    private static final int NAMING_TRAITS = 10;

    /** A name is vague if its best trait has less than this share of the strength of a perfect one. */
    private static final double VAGUE = 0.5;

    /** The profile of each community of a level, with at most {@code traitLimit} traits. */
    public static List<Profile> allOf(Level level, List<AttributeStats> attributes, int traitLimit, Monitor monitor) {
        long[] ids = level.ids();
        long[] sizes = level.sizes();
        Census census = level.census();
        Sentences sentences = new Sentences(level, census);
        List<Top<Trait>> tops = traits(level, census, attributes, Math.max(traitLimit, NAMING_TRAITS), monitor);
        long nodeCount = Arrays.stream(sizes).sum();
        Set<String> names = new HashSet<>();
        List<Profile> profiles = new ArrayList<>();
        for (int r = 0; r < ids.length; r++) {
            monitor.checkCancelled();
            long id = ids[r];
            List<Trait> traits = tops.get(r).toList();
            List<Trait> telling =
                    traits.stream().limit(NAMING_TRAITS).filter(Trait::telling).toList();
            String name = telling.isEmpty() ? sentences.title(r) : Sentences.name(telling);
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
                    sentences.description(r, sizes[r], traits),
                    telling.isEmpty() || telling.get(0).strength() < VAGUE * Math.log((double) nodeCount / sizes[r])));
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

    /** A term is a trait by itself. Of the attributes of a number, a point or an embedding, a community has the best. */
    private static List<Top<Trait>> traits(
            Level level, Census census, List<AttributeStats> attributes, int limit, Monitor monitor) {
        List<Top<Trait>> tops = Stream.generate(() -> new Top<>(limit, Trait.STRONGEST_FIRST))
                .limit(level.count())
                .toList();
        List<List<AttributeStats>> properties =
                attributes.stream().collect(Collectors.groupingBy(AttributeStats::property)).values().stream()
                        .map(AttributeStats::toTell)
                        .filter(property -> !property.isEmpty())
                        .toList();
        int told = properties.stream().mapToInt(List::size).sum();
        int[] ofFinest = level.ofFinest().labels();
        SparseSum counts = new SparseSum(level.count());
        for (List<AttributeStats> property : properties) {
            Peers peers = Peers.of(property.get(0).kinds(), census);
            Map<Integer, Trait> best = new HashMap<>();
            for (AttributeStats attribute : property) {
                monitor.checkCancelled();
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
                                    attribute.caption(),
                                    peers.label(),
                                    told)
                            .ifPresent(trait -> {
                                if (attribute.caption().standsAlone()) {
                                    tops.get(r).offer(trait);
                                } else {
                                    best.merge(r, trait, BinaryOperator.minBy(Trait.STRONGEST_FIRST));
                                }
                            });
                }
                counts.clear();
            }
            best.forEach((r, trait) -> tops.get(r).offer(trait));
        }
        return tops;
    }
}
