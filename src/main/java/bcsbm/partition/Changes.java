package bcsbm.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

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
        List<Flow> vanished = unmatched(true, flows);
        List<Flow> appeared = unmatched(false, flows);
        flows.addAll(vanished);
        flows.addAll(appeared);
        flows.sort(Comparator.comparingInt(flow -> -flow.nodeCount));
        return flows;
    }

    /**
     * The {@code earlier} communities that have vanished, or else the later ones that have appeared. One without a flow that
     * matters was scattered or gathered whole. Another counts if the other partition lacks most of its nodes, unless a fair part
     * of it is most of a community there.
     */
    private List<Flow> unmatched(boolean earlier, List<Flow> mattering) {
        int[] sizes = earlier ? beforeSizes : afterSizes;
        BitSet flowing = new BitSet();
        BitSet matched = new BitSet();
        for (Flow flow : mattering) {
            int own = earlier ? flow.from : flow.to;
            flowing.set(own);
            if ((earlier ? flow.fromShare : flow.toShare) >= MATTERS
                    && (earlier ? flow.toShare : flow.fromShare) > 0.5) {
                matched.set(own);
            }
        }
        return counts.keySet().stream()
                .map(pair -> earlier ? pair.from : pair.to)
                .distinct()
                .filter(own -> own != NONE && !matched.get(own))
                .flatMap(own -> {
                    Pair lone = earlier ? new Pair(own, NONE) : new Pair(NONE, own);
                    int nodes = flowing.get(own) ? count(lone.from, lone.to) : sizes[own];
                    return 2 * nodes > sizes[own]
                            ? Stream.of(flow(lone.from, lone.to, nodes, earlier ? Event.VANISHED : Event.APPEARED))
                            : Stream.empty();
                })
                .toList();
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
