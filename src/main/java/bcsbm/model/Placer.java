package bcsbm.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Places one node in a fitted model, the way the fit placed its own. First each attribute and link votes, as if the
 * node had one community. Then the EM's node update shares them out among the communities, anchored to that vote, with
 * all else held still. With k links and l attributes it costs O(kc² + lc).
 */
public final class Placer {
    private static final int MAX_ROUNDS = 100;
    private static final double TOLERANCE = 1e-7;
    /** Keeps a community that the vote all but ruled out within reach of the update. */
    private static final double START_FLOOR = 1e-3;
    /** Keeps a rate off zero, where the fit has flushed it. */
    private static final double TINY = 1e-30;

    private final Communities communities;
    private final int count;
    private final double[] shares;
    private final double[] outAffinity;
    private final double[] inAffinity;

    public Placer(Communities communities) {
        this.communities = communities;
        this.count = communities.count();
        this.shares = new double[count * count];
        Arrays.setAll(shares, communities.links()::smoothedShare);
        this.outAffinity = affinity(Side.OUT);
        this.inAffinity = affinity(Side.IN);
    }

    /** The chance that a link on this side of a node of r meets s, over that chance for any node. */
    private double[] affinity(Side side) {
        LinkStats links = communities.links();
        double[] own = links.ends(side);
        double[] other = links.ends(side.opposite());
        double extra = LinkStats.SMOOTHING * count;
        double total = links.total() + extra * count;
        double[] affinity = new double[count * count];
        for (int r = 0; r < count; r++) {
            for (int s = 0; s < count; s++) {
                int cell = side.cell(r, s, count);
                affinity[cell] =
                        (links.counts()[cell] + LinkStats.SMOOTHING) * total / ((own[r] + extra) * (other[s] + extra));
            }
        }
        return affinity;
    }

    /** The node's membership. Without evidence it is the communities' shares of the nodes. */
    public double[] place(Evidence evidence) {
        double[] votes = sizeVote();
        List<Item> items = new ArrayList<>();
        for (AttributeStats attribute : evidence.attributes()) {
            Vectors.addScaled(votes, 1, vote(attribute));
            items.add(new Item(communities.attributeWeight() * attribute.weight(), perVolume(attribute.rates())));
        }
        for (Evidence.Link link : evidence.links()) {
            Vectors.addScaled(votes, 1, vote(link));
            double[] rates = Vectors.times(shares, link.side(), perVolume(link.membership()));
            items.add(new Item(link.weight(), perVolume(rates)));
        }
        return shareOut(items, Vectors.softmax(votes));
    }

    /** The log-probability of each community before anything is known of the node. */
    double[] sizeVote() {
        double nodes = (double) communities.nodeCount();
        double[] vote = new double[count];
        Arrays.setAll(vote, r -> Math.log(Math.max((double) communities.sizes()[r], TINY) / nodes));
        return vote;
    }

    /** The weighted log-likelihood of an attribute in each community. */
    double[] vote(AttributeStats attribute) {
        double weight = communities.attributeWeight() * attribute.weight();
        double[] vote = new double[count];
        Arrays.setAll(
                vote,
                r -> weight * Math.log(attribute.smoothedCount(r) / communities.attributeTotals()[r]));
        return vote;
    }

    /** The weighted log-likelihood of a link in each community, up to a constant. */
    double[] vote(Evidence.Link link) {
        double[] vote =
                Vectors.times(link.side() == Side.OUT ? outAffinity : inAffinity, link.side(), link.membership());
        Arrays.setAll(vote, r -> link.weight() * Math.log(vote[r]));
        return vote;
    }

    private double[] perVolume(double[] values) {
        double[] scaled = new double[count];
        Arrays.setAll(scaled, r -> Math.max(values[r] / Math.max(communities.volumes()[r], 1), TINY));
        return scaled;
    }

    private double[] shareOut(List<Item> items, double[] vote) {
        double mass = items.stream().mapToDouble(Item::weight).sum();
        if (mass == 0) {
            return vote;
        }
        double[] membership = new double[count];
        Arrays.setAll(membership, r -> vote[r] + START_FLOOR / count);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double[] pull = new double[count];
            for (Item item : items) {
                Vectors.addScaled(pull, item.weight() / mass / Vectors.dot(membership, item.rates()), item.rates());
            }
            double change = 0;
            for (int r = 0; r < count; r++) {
                double next = (membership[r] * pull[r] + communities.anchor() * vote[r]) / (1 + communities.anchor());
                change += Math.abs(next - membership[r]);
                membership[r] = next < TINY ? 0 : next;
            }
            if (change < TOLERANCE) {
                break;
            }
        }
        return Vectors.normalise(membership);
    }

    /** A link or an attribute, with its rate per unit of membership in each community. */
    private record Item(double weight, double[] rates) {}
}
