package bcsbm.model.paths;

import bcsbm.model.LinkScorer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Paths of three links, for layers between two sides: from a node to its partners, back to the nodes that share them,
 * and on to their partners. Only the nodes that are most like it lead on, or the flow would go to what is popular.
 */
public final class ThreeSteps {

    private static final int NEAREST = 50;

    /** The second steps after which no further partner is followed. Those with fewest links come first and say most. */
    private static final int MOST_STEPS = 100_000;

    /** The links of one layer, from the side of the node or from that of its partners. */
    public interface Walk {

        /** The weight of a partner's link with each node on the node's side. */
        Map<Long, Double> back(long partner);

        /** The summed weight of a partner's links, or 0 if it is not to be followed. */
        double ofPartner(long partner);

        /** The same for a node on the node's side. */
        double ofPeer(long peer);
    }

    private ThreeSteps() {}

    /** The nearest nodes, each with the share of the flow that one of its links of weight 1 gets. */
    public static List<ScoredNode> nearest(long node, Map<Long, Double> partners, Walk walk) {
        List<ScoredNode> fewestFirst = partners.keySet().stream()
                .map(partner -> new ScoredNode(partner, -walk.ofPartner(partner)))
                .filter(partner -> partner.score() < 0)
                .sorted(ScoredNode.BEST_FIRST)
                .toList();
        Map<Long, Double> shared = new HashMap<>();
        for (int i = 0, steps = 0; i < fewestFirst.size() && steps < MOST_STEPS; i++) {
            ScoredNode partner = fewestFirst.get(i);
            double first = partners.getOrDefault(partner.node(), 0.0);
            Map<Long, Double> back = walk.back(partner.node());
            back.forEach((peer, second) ->
                    shared.merge(peer, LinkScorer.flow(first, -partner.score(), second), Double::sum));
            steps += back.size();
        }
        shared.remove(node);
        Top<ScoredNode> top = new Top<>(NEAREST, ScoredNode.BEST_FIRST);
        shared.forEach((peer, flow) -> {
            double strength = walk.ofPeer(peer);
            if (flow > 0 && strength > 0) {
                top.offer(new ScoredNode(peer, flow / strength));
            }
        });
        List<ScoredNode> nearest = top.toList();
        double total = nearest.stream()
                .mapToDouble(peer -> shared.getOrDefault(peer.node(), 0.0))
                .sum();
        return nearest.stream()
                .map(peer -> new ScoredNode(peer.node(), peer.score() / total))
                .toList();
    }
}
