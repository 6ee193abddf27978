package bcsbm.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The kinds of a graph, commonest first, and that of each node. The array is shared, so not to be written. */
public record Kinds(List<Kind> list, int[] ofNode) {

    /** The most kinds that have labels. */
    public static final int MOST = 64;

    /** With fewer nodes than this, a label or a set of labels is rare. */
    public static final int COMMON = 5;

    /** Up to this many rare labels are kinds. More are taken for names of single nodes. */
    private static final int MOST_RARE = 16;

    /** All nodes alike. */
    public static Kinds one(Kind kind, int nodeCount) {
        return new Kinds(List.of(kind), new int[nodeCount]);
    }

    /** Chooses kinds among the distinct sets of labels that the nodes have. It takes over {@code setOfNode}. */
    public static Kinds of(List<Kind> sets, int[] setOfNode) {
        Map<Kind, Long> sizes = sizes(sets, setOfNode);
        Predicate<Kind> rare = set -> sizes.getOrDefault(set, 0L) < COMMON;
        boolean fewRare =
                sets.stream().filter(rare.and(set -> set.labels().size() == 1)).count() <= MOST_RARE;
        List<Kind> chosen = commonestFirst(sizes).stream()
                .filter(set -> !set.labels().isEmpty())
                .filter(set -> !rare.test(set) || (fewRare && set.labels().size() == 1))
                .limit(MOST)
                .collect(Collectors.toCollection(ArrayList::new));
        chosen.addAll(List.of(Kind.ANY, new Kind(List.of(), true)));
        List<Kind> homes =
                sets.stream().map(set -> chosen.get(set.among(chosen))).toList();
        // In the order of their first choice, so that a later node finds the same kind on a tie.
        chosen.retainAll(sizes(homes, setOfNode).keySet());
        int[] positions = homes.stream().mapToInt(chosen::indexOf).toArray();
        Arrays.setAll(setOfNode, node -> positions[setOfNode[node]]);
        return new Kinds(List.copyOf(chosen), setOfNode);
    }

    private static Map<Kind, Long> sizes(List<Kind> kinds, int[] ofNode) {
        long[] counts = new long[kinds.size()];
        for (int kind : ofNode) {
            counts[kind]++;
        }
        Map<Kind, Long> sizes = new HashMap<>();
        for (int kind = 0; kind < counts.length; kind++) {
            if (counts[kind] > 0) {
                sizes.merge(kinds.get(kind), counts[kind], Long::sum);
            }
        }
        return sizes;
    }

    private static List<Kind> commonestFirst(Map<Kind, Long> sizes) {
        return sizes.keySet().stream()
                .sorted(Comparator.<Kind>comparingLong(kind -> -sizes.getOrDefault(kind, 0L))
                        .thenComparing(Kind::name)
                        .thenComparing(Kind::context))
                .toList();
    }

    public int count() {
        return list.size();
    }

    public boolean isContext(int node) {
        return list.get(ofNode[node]).context();
    }

    /** The nodes that are not context. */
    public int selectedCount() {
        return (int) IntStream.range(0, ofNode.length)
                .filter(node -> !isContext(node))
                .count();
    }
}
