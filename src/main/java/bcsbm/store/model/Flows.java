package bcsbm.store.model;

import bcsbm.graph.Schema;
import bcsbm.model.FittedNode;
import bcsbm.model.LinkScorer;
import bcsbm.model.Side;
import bcsbm.model.paths.ScoredNode;
import bcsbm.model.paths.ThreeSteps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The flow along short paths from one node of a stored model to the nodes near it, as the links are now. */
final class Flows {

    private final StoredModel model;
    private final Neighbours neighbours;
    private final long node;
    private final FittedNode own;
    private final Side side;
    private final List<Neighbours.Tie> ties;
    private final Map<Long, Optional<FittedNode>> fitted = new HashMap<>();
    private @Nullable Map<Long, Double> twoSteps;

    /** {@code ties} are the node's on that side. */
    Flows(StoredModel model, long node, FittedNode own, Side side, List<Neighbours.Tie> ties) {
        this.model = model;
        this.neighbours = model.neighbours();
        this.node = node;
        this.own = own;
        this.side = side;
        this.ties = ties;
    }

    /** The flow to each node, for links that start at one end of a layer and arrive at {@code far}. */
    LongToDoubleFunction at(int end, int far) {
        LinkScorer.Paths paths = model.communities().paths().get(end);
        if (paths.closure() == 0) {
            return other -> 0;
        }
        Map<Long, Double> flows = paths.steps() == 2 ? twoSteps() : threeSteps(end, far);
        double scale = paths.steps() == 2 ? own.shareAt(end, side) : own.strength(end) + LinkScorer.SPARE_LINK;
        return other -> scale * flows.getOrDefault(other, 0.0);
    }

    private Optional<FittedNode> fitted(long id) {
        return fitted.computeIfAbsent(id, model::fitted);
    }

    /** Through common neighbours, by links of any type. */
    private Map<Long, Double> twoSteps() {
        if (twoSteps == null) {
            Map<Long, Double> flows = new HashMap<>();
            for (Neighbours.Tie first : neighbours.merged(ties, false)) {
                fitted(first.other()).filter(between -> first.weight() > 0).ifPresent(between -> neighbours
                        .merged(neighbours.of(model.node(first.other()), side), false)
                        .forEach(second -> flows.merge(
                                second.other(),
                                LinkScorer.flow(first.weight(), between.greaterStrength(), second.weight()),
                                Double::sum)));
            }
            twoSteps = flows;
        }
        return twoSteps;
    }

    private Map<Long, Double> threeSteps(int end, int far) {
        Schema schema = model.communities().census().schema();
        List<String> types = schema.layered()
                ? schema.types(end / 2)
                : model.header().selection().types();
        ThreeSteps.Walk walk = new ThreeSteps.Walk() {
            @Override
            public Map<Long, Double> back(long partner) {
                return weights(neighbours.of(model.node(partner), side.opposite(), types), far);
            }

            @Override
            public double ofPartner(long partner) {
                return fitted(partner).map(known -> known.strength(far)).orElse(0.0);
            }

            @Override
            public double ofPeer(long peer) {
                return fitted(peer).map(known -> known.strength(end)).orElse(0.0);
            }
        };
        Map<Long, Double> flows = new HashMap<>();
        for (ScoredNode peer : ThreeSteps.nearest(node, weights(ties, end), walk)) {
            weights(neighbours.of(model.node(peer.node()), side, types), end)
                    .forEach((other, weight) -> flows.merge(other, peer.score() * weight, Double::sum));
        }
        return flows;
    }

    private Map<Long, Double> weights(List<Neighbours.Tie> all, int end) {
        return neighbours.merged(all, true).stream()
                .filter(tie -> tie.end() == end)
                .collect(Collectors.toMap(Neighbours.Tie::other, Neighbours.Tie::weight));
    }
}
