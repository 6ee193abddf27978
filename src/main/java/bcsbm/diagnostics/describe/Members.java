package bcsbm.diagnostics.describe;

import bcsbm.model.FittedNode;
import bcsbm.model.Level;
import bcsbm.model.paths.ScoredNode;
import bcsbm.model.paths.Top;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Collects the nodes of each community, and its leading ones: those of the highest {@link FittedNode#standing}. */
public final class Members {
    private final List<LongStream.Builder> nodes;
    private final List<Top<ScoredNode>> tops;
    private final int limit;

    /** For so many communities on level 0, and with at most {@code limit} leaders of each. */
    public Members(int count, int limit) {
        this.limit = limit;
        this.nodes = Stream.generate(LongStream::builder).limit(count).toList();
        this.tops = tops(count);
    }

    private List<Top<ScoredNode>> tops(int count) {
        return Stream.generate(() -> new Top<>(limit, ScoredNode.BEST_FIRST))
                .limit(count)
                .toList();
    }

    public void add(FittedNode fitted, long node) {
        nodes.get(fitted.community()).add(node);
        tops.get(fitted.community()).offer(new ScoredNode(node, fitted.standing()));
    }

    /** Takes out the nodes of a community of level 0, ascending. */
    public long[] take(int community) {
        return nodes.get(community).build().sorted().toArray();
    }

    /** For each community of a level, its leaders in order. */
    public List<List<Long>> leaders(Level level) {
        List<Top<ScoredNode>> merged = tops(level.count());
        int[] places = level.ofFinest().labels();
        for (int r = 0; r < places.length; r++) {
            tops.get(r).toList().forEach(merged.get(places[r])::offer);
        }
        return merged.stream()
                .map(top -> top.toList().stream().map(ScoredNode::node).toList())
                .toList();
    }
}
