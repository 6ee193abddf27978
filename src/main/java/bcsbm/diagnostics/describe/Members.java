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

    /** The leaders with the context nodes among them. */
    private final List<Top<ScoredNode>> namesakes;

    private final int limit;

    /** For so many communities on level 0, and with at most {@code limit} leaders of each. */
    public Members(int count, int limit) {
        this.limit = limit;
        this.nodes = Stream.generate(LongStream::builder).limit(count).toList();
        this.tops = Top.several(count, limit, ScoredNode.BEST_FIRST);
        this.namesakes = Top.several(count, Describer.CANDIDATES, ScoredNode.BEST_FIRST);
    }

    public void add(long node, int community, double standing, boolean isContext) {
        ScoredNode scored = new ScoredNode(node, standing);
        namesakes.get(community).offer(scored);
        if (!isContext) {
            nodes.get(community).add(node);
            tops.get(community).offer(scored);
        }
    }

    /** Takes out the nodes of a community of level 0, ascending. */
    public long[] take(int community) {
        return nodes.get(community).build().sorted().toArray();
    }

    /** For each community of a level, its leaders in order. */
    public List<List<Long>> leaders(Level level) {
        return merged(tops, level, limit);
    }

    /** The same for the nodes that it may be named after. */
    List<List<Long>> namesakes(Level level) {
        return merged(namesakes, level, Describer.CANDIDATES);
    }

    private static List<List<Long>> merged(List<Top<ScoredNode>> tops, Level level, int limit) {
        List<Top<ScoredNode>> merged = Top.several(level.count(), limit, ScoredNode.BEST_FIRST);
        int[] places = level.ofFinest().labels();
        for (int r = 0; r < places.length; r++) {
            tops.get(r).toList().forEach(merged.get(places[r])::offer);
        }
        return merged.stream()
                .map(top -> top.toList().stream().map(ScoredNode::node).toList())
                .toList();
    }
}
