package bcsbm.graph;

import bcsbm.graph.Schema.Relation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gives each pattern of relationships a layer, and pools those that are too many or too small to have their own. Positive and
 * negative links never share a layer.
 */
public final class Pooling {

    public static final int MOST_LAYERS = 128;

    /** The most types between the same kinds that have a layer of their own. */
    private static final int MOST_TYPES = 12;

    /** And the least share of the relationships between those kinds that such a type has. */
    private static final double LEAST_SHARE = 0.02;

    private static final Comparator<Key> BY_NAME =
            Comparator.comparing(Key::relation).thenComparingInt(Key::source).thenComparingInt(Key::target);

    /** A relation, and the kinds or the groups of kinds at its ends. */
    record Key(Relation relation, int source, int target) {
        /** All relations of this sign and between these ends that have no layer of their own. No type is empty. */
        private Key others() {
            return new Key(new Relation("", "", relation.negative()), source, target);
        }

        /** The last layer of this sign, if there are more pairs of kinds than layers. */
        private Key rest() {
            return new Key(others().relation, -1, -1);
        }
    }

    private final Map<Key, Long> counts;
    private final boolean directed;

    /** For each kind, the first of those that it shares its layers with. */
    private final int[] groups;

    private Pooling(Map<Key, Long> counts, boolean directed, int[] groups) {
        this.counts = counts;
        this.directed = directed;
        this.groups = groups;
    }

    /** The schema of so many relationships of each pattern. Unless it is {@code used}, all of one sign are in one layer. */
    static Schema schema(List<Kind> kinds, Map<Key, Long> counts, boolean directed, boolean used) {
        int[] groups = used
                ? Likeness.groups(
                        profiles(kinds.size(), counts, directed),
                        (a, b) -> !Collections.disjoint(
                                kinds.get(a).labels(), kinds.get(b).labels()))
                : new int[kinds.size()];
        Pooling pooling = new Pooling(counts, directed, groups);
        return new Schema(kinds, pooling.patterns(used ? pooling.homes() : Key::rest), used);
    }

    /** How often each kind meets each other, by the commonest types, and by direction if that is read. */
    private static List<SparseVector> profiles(int kindCount, Map<Key, Long> counts, boolean directed) {
        List<Relation> relations = commonestFirst(sums(counts, key -> new Key(key.relation(), 0, 0))).stream()
                .limit(MOST_TYPES)
                .map(Key::relation)
                .toList();
        double[][] profiles = new double[kindCount][2 * kindCount * (MOST_TYPES + 1)];
        counts.forEach((key, count) -> {
            int first = 2 * kindCount * (relations.indexOf(key.relation()) + 1);
            profiles[key.source()][first + key.target()] += count;
            profiles[key.target()][first + (directed ? kindCount : 0) + key.source()] += count;
        });
        return Arrays.stream(profiles).map(SparseVector::of).toList();
    }

    /** What the layer of each pattern is known by. Pairs of kinds get layers before types do. What the user has split counts however small. */
    private UnaryOperator<Key> homes() {
        Map<Key, Long> pairs = sums(counts, key -> between(key).others());
        long signs = pairs.keySet().stream().map(Key::rest).distinct().count();
        Set<Key> kept = commonestFirst(pairs).stream()
                .limit(pairs.size() > MOST_LAYERS ? MOST_LAYERS - signs : MOST_LAYERS)
                .collect(Collectors.toCollection(HashSet::new));
        Map<Key, Long> typed = sums(counts, this::between);
        Map<Key, Long> unassigned = new HashMap<>(pairs);
        Map<Key, Integer> ownLayers = new HashMap<>();
        int spare = MOST_LAYERS - pairs.size();
        for (Key key : commonestFirst(typed)) {
            Key pair = key.others();
            long count = typed.getOrDefault(key, 0L);
            if (spare > 0
                    && (!key.relation().split().isEmpty()
                            || (count >= LEAST_SHARE * pairs.getOrDefault(pair, 0L)
                                    && ownLayers.merge(pair, 1, Integer::sum) <= MOST_TYPES))) {
                kept.add(key);
                spare -= unassigned.merge(pair, -count, Long::sum) > 0 ? 1 : 0;
            }
        }
        return key -> Stream.of(between(key), between(key).others())
                .filter(kept::contains)
                .findFirst()
                .orElse(key.rest());
    }

    private Key between(Key pattern) {
        int source = groups[pattern.source()];
        int target = groups[pattern.target()];
        return directed || source <= target
                ? new Key(pattern.relation(), source, target)
                : new Key(pattern.relation(), target, source);
    }

    /** Layers are numbered from the largest. An undirected one starts at its first kind, however its links are stored. */
    private List<Schema.Pattern> patterns(UnaryOperator<Key> homes) {
        List<Key> layers = commonestFirst(sums(counts, homes));
        List<Schema.Pattern> patterns = new ArrayList<>();
        for (Key key : commonestFirst(counts)) {
            Key home = homes.apply(key);
            int first = 2 * layers.indexOf(home);
            int last = directed || home.source() != home.target() ? first + 1 : first;
            boolean along = directed || groups[key.source()] == home.source();
            patterns.add(new Schema.Pattern(
                    key.relation(),
                    key.source(),
                    key.target(),
                    counts.getOrDefault(key, 0L),
                    along ? first : last,
                    along ? last : first));
        }
        return List.copyOf(patterns);
    }

    private static Map<Key, Long> sums(Map<Key, Long> counts, UnaryOperator<Key> by) {
        Map<Key, Long> sums = new HashMap<>();
        counts.forEach((key, count) -> sums.merge(by.apply(key), count, Long::sum));
        return sums;
    }

    private static List<Key> commonestFirst(Map<Key, Long> counts) {
        return counts.keySet().stream()
                .sorted(Comparator.<Key>comparingLong(key -> -counts.getOrDefault(key, 0L))
                        .thenComparing(BY_NAME))
                .toList();
    }
}
