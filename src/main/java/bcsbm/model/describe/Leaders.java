package bcsbm.model.describe;

import bcsbm.model.FittedNode;
import bcsbm.model.Level;
import bcsbm.model.paths.ScoredNode;
import bcsbm.model.paths.Top;
import java.util.List;
import java.util.stream.Stream;

/** Collects the leading nodes of each community: its own nodes of the highest {@link FittedNode#standing}. */
public final class Leaders {
    private final List<Top<ScoredNode>> tops;

    private final int[] ofFinest;

    public Leaders(Level level, int limit) {
        this.ofFinest = level.ofFinest().labels();
        this.tops = Stream.generate(() -> new Top<>(limit, ScoredNode.BEST_FIRST))
                .limit(level.count())
                .toList();
    }

    public void offer(FittedNode fitted, long node) {
        tops.get(ofFinest[fitted.community()]).offer(new ScoredNode(node, fitted.standing()));
    }

    public List<Long> of(int community) {
        return tops.get(community).toList().stream().map(ScoredNode::node).toList();
    }
}
