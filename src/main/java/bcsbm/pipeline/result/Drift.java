package bcsbm.pipeline.result;

import bcsbm.Report;
import bcsbm.Wording;
import bcsbm.graph.Kinds;
import bcsbm.inference.Seeds;
import bcsbm.model.Detection;
import bcsbm.partition.Changes;
import bcsbm.partition.Partition;
import bcsbm.store.NodeSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * How a refit differs from the result that it went on from, among the nodes that are not context.
 *
 * @param movedCount the nodes that had an id, and have another now
 */
public record Drift(List<Change> changes, long movedCount) {
    /** A warning names no more ids than this. */
    private static final int NAMED = 5;

    /**
     * It warns of the ids that go on with mostly other nodes. Without an earlier result nothing has changed.
     *
     * @param kinds of the nodes that were read, as is {@code earlier}
     * @param fitted gives such a node's number in the fit, or {@link NodeSet#ABSENT}
     */
    public static Drift of(Seeds earlier, Kinds kinds, IntUnaryOperator fitted, Detection found, Report report) {
        if (earlier.isEmpty()) {
            return new Drift(List.of(), 0);
        }
        int[] nodes = IntStream.range(0, kinds.ofNode().length)
                .filter(node -> !kinds.isContext(node))
                .toArray();
        Changes changes = new Changes(
                Arrays.stream(nodes).map(earlier::community).toArray(),
                Arrays.stream(nodes)
                        .map(fitted)
                        .map(node -> node == NodeSet.ABSENT ? Changes.NONE : found.community(node))
                        .toArray());
        long[] ids = found.hierarchy().ids(0);
        long[] sizes = found.sizes();
        List<String> renewed = new ArrayList<>();
        long moved = Arrays.stream(nodes)
                .filter(node -> earlier.community(node) != Seeds.FREE)
                .count();
        for (int before : Partition.order(earlier.communityCount(), bySize(earlier))) {
            int after = Arrays.binarySearch(ids, earlier.id(before));
            long kept = after < 0 ? 0 : changes.count(before, after);
            moved -= kept + changes.count(before, Changes.NONE);
            // Two equal halves are a merge if both had a community, and mere growth if one is new.
            if (after >= 0
                    && (2 * kept < sizes[after]
                            || (kept > 0 && 2 * kept == sizes[after] - changes.count(Changes.NONE, after)))) {
                renewed.add(ids[after] + " (" + kept + " of " + sizes[after] + ")");
            }
        }
        if (!renewed.isEmpty()) {
            report.warn("Found " + Wording.count(renewed.size(), "community id")
                    + " going on with mostly other nodes, so what you know of such a"
                    + " community may no longer hold. With the number of its nodes that had the id before: "
                    + String.join(", ", renewed.subList(0, Math.min(NAMED, renewed.size())))
                    + (renewed.size() > NAMED ? " and others" : "")
                    + ". The summary's changes say where they came from.");
        }
        return new Drift(Change.allOf(changes, earlier::id, community -> ids[community]), moved);
    }

    private static IntToDoubleFunction bySize(Seeds result) {
        int[] sizes = result.sizes();
        return community -> -sizes[community];
    }
}
