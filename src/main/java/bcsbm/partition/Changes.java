package bcsbm.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How the nodes have flowed from the communities of one partition to those of another. It goes by the nodes alone, so the
 * communities' numbers need not correspond.
 */
public final class Changes {
    /** The label of a node that a partition lacks. */
    public static final int NONE = -1;

    /** A flow matters if it has this share of the community that it leaves, or of the one that it enters. */
    private static final double MATTERS = 0.1;

    /** It continues a community if it has more than this share of both, among the nodes that both partitions have. */
    private static final double CONTINUES = 0.75;

    /** What a flow means for its communities. */
    public enum Event {
        CONTINUED,
        MERGED,
        SPLIT,
        APPEARED,
        VANISHED
    }

    /**
     * The nodes that were in one community and are in another. A community that has appeared comes from {@link #NONE}, and one that
     * has vanished goes there. Such a side has the share NaN.
     */
    public record Flow(int from, int to, int nodeCount, double fromShare, double toShare, Event event) {}

    private record Pair(int from, int to) {}

    /** In the order of their first nodes, so that no order depends on the labels. */
    private final Map<Pair, Integer> counts = new LinkedHashMap<>();

    private final int[] beforeSizes;
    private final int[] afterSizes;

    /** Takes each node's label in both partitions. */
    public Changes(int[] before, int[] after) {
        this.beforeSizes = sizes(before);
        this.afterSizes = sizes(after);
        for (int node = 0; node < before.length; node++) {
            counts.merge(new Pair(before[node], after[node]), 1, Integer::sum);
        }
    }

    private static int[] sizes(int[] labels) {
        int[] sizes = new int[Arrays.stream(labels).max().orElse(NONE) + 1];
        Arrays.stream(labels).filter(label -> label != NONE).forEach(label -> sizes[label]++);
        return sizes;
    }

    /** The nodes that have gone from one community to another, either of which may be {@link #NONE}. */
    public int count(int from, int to) {
        return counts.getOrDefault(new Pair(from, to), 0);
    }

    /** Those that matter, largest first. Every community of both partitions is in at least one. */
    public List<Flow> flows() {
        List<Flow> flows = new ArrayList<>();
        counts.forEach((pair, nodes) -> {
            if (pair.from != NONE
                    && pair.to != NONE
                    && nodes >= MATTERS * Math.min(beforeSizes[pair.from], afterSizes[pair.to])) {
                flows.add(flow(pair.from, pair.to, nodes, eventOf(pair, nodes)));
            }
        });
        Map<Integer, List<Flow>> leaving = flows.stream().collect(Collectors.groupingBy(Flow::from));
        Map<Integer, List<Flow>> entering = flows.stream().collect(Collectors.groupingBy(Flow::to));
        // A community without such a flow was scattered or gathered whole. Another is gone or new if most of its nodes
        // are,
        // unless a fair part of it is most of a community on the other side.
        labels(Pair::from).forEach(from -> {
            List<Flow> own = leaving.getOrDefault(from, List.of());
            int gone = own.isEmpty() ? beforeSizes[from] : count(from, NONE);
            if (2 * gone > beforeSizes[from]
                    && own.stream().noneMatch(flow -> flow.fromShare >= MATTERS && flow.toShare > 0.5)) {
                flows.add(flow(from, NONE, gone, Event.VANISHED));
            }
        });
        labels(Pair::to).forEach(to -> {
            List<Flow> own = entering.getOrDefault(to, List.of());
            int fresh = own.isEmpty() ? afterSizes[to] : count(NONE, to);
            if (2 * fresh > afterSizes[to]
                    && own.stream().noneMatch(flow -> flow.toShare >= MATTERS && flow.fromShare > 0.5)) {
                flows.add(flow(NONE, to, fresh, Event.APPEARED));
            }
        });
        flows.sort(Comparator.comparingInt(flow -> -flow.nodeCount));
        return flows;
    }

    private IntStream labels(ToIntFunction<Pair> side) {
        return counts.keySet().stream().mapToInt(side).distinct().filter(label -> label != NONE);
    }

    private Event eventOf(Pair pair, int nodes) {
        int before = beforeSizes[pair.from] - count(pair.from, NONE);
        int after = afterSizes[pair.to] - count(NONE, pair.to);
        return nodes > CONTINUES * Math.max(before, after)
                ? Event.CONTINUED
                : after > before ? Event.MERGED : Event.SPLIT;
    }

    private Flow flow(int from, int to, int nodes, Event event) {
        return new Flow(
                from,
                to,
                nodes,
                from == NONE ? Double.NaN : (double) nodes / beforeSizes[from],
                to == NONE ? Double.NaN : (double) nodes / afterSizes[to],
                event);
    }
}
