package bcsbm.store.model;

import bcsbm.model.Evidence;
import bcsbm.model.FittedNode;
import bcsbm.model.LinkScorer;
import bcsbm.model.Placer;
import bcsbm.model.ScoredNode;
import bcsbm.model.Side;
import bcsbm.model.Top;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Ranks the links that one node does not have on one side. */
public final class MissingLinks {
    private final StoredModel model;
    private final long node;
    private final Placer placer;
    private final LinkScorer scorer;
    private final Map<Long, Double> linked;
    private final Map<Long, Double> flows = new HashMap<>();
    private final Top<ScoredNode> best;

    /** Reads the node's neighbours, and theirs. */
    public MissingLinks(StoredModel model, long node, Side side, int limit) {
        this.model = model;
        this.node = node;
        this.placer = model.communities().placer();
        this.scorer = model.communities().scorers().apply(fittedOrPlaced(node), side);
        this.linked = model.neighbours(node, side);
        this.best = new Top<>(limit, ScoredNode.BEST_FIRST);
        linked.forEach((between, first) -> {
            if (first > 0 && model.communities().closure() > 0) {
                model.fitted(between).ifPresent(fitted -> model.neighbours(between, side)
                        .forEach((other, second) -> flows.merge(
                                other, LinkScorer.flow(first, fitted.greaterStrength(), second), Double::sum)));
            }
        });
    }

    /** The likeliest of all fitted nodes. */
    public List<ScoredNode> amongFitted() {
        model.forEachFitted(this::offer);
        return best.toList();
    }

    /** The likeliest of these nodes, fitted or not. */
    public List<ScoredNode> among(List<Long> candidates) {
        candidates.stream().distinct().forEach(other -> offer(fittedOrPlaced(other), other));
        return best.toList();
    }

    private void offer(FittedNode fitted, long other) {
        if (other != node && !linked.containsKey(other)) {
            best.offer(new ScoredNode(other, scorer.score(fitted, flows.getOrDefault(other, 0.0))));
        }
    }

    private FittedNode fittedOrPlaced(long id) {
        return model.fitted(id).orElseGet(() -> {
            Evidence evidence = model.evidence(id);
            Side in = model.communities().directed() ? Side.IN : Side.OUT;
            return new FittedNode(placer.place(evidence), evidence.strength(Side.OUT), evidence.strength(in));
        });
    }
}
