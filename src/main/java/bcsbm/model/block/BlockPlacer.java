package bcsbm.model.block;

import bcsbm.graph.SparseVector;
import bcsbm.model.AttributeStats;
import bcsbm.model.Evidence;
import bcsbm.model.LinkStats;
import bcsbm.model.Memberships;
import bcsbm.model.Placer;
import bcsbm.model.Side;
import bcsbm.partition.BlockCounts;
import bcsbm.partition.LayerShares;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Places one node in a fitted model, the way the fit placed its own. First each attribute and link votes, as if the
 * node had one community. Then the EM's node update shares them out among the communities, anchored to that vote, with
 * all else held still. With k links and l attributes it costs O(kc² + lc).
 */
final class BlockPlacer implements Placer {
    private static final int MAX_ROUNDS = 100;
    private static final double TOLERANCE = 1e-7;
    /** Keeps a community that the vote all but ruled out within reach of the update. */
    private static final double START_FLOOR = 1e-3;
    /** Keeps a rate off zero, where the fit has flushed it. */
    private static final double TINY = 1e-30;

    private final BlockCommunities communities;
    private final int count;
    private final List<double[]> shares;

    /** By end, as far as they have been needed. */
    private final Map<Integer, double[]> affinities = new HashMap<>();

    BlockPlacer(BlockCommunities communities) {
        this.communities = communities;
        this.count = communities.count();
        List<LinkStats> layers = communities.layers();
        double total = layers.stream().mapToDouble(LinkStats::total).sum();
        List<BlockCounts> smoothed = new ArrayList<>();
        for (LinkStats layer : layers) {
            double part = layers.size() == 1 ? 1 : layer.total() / total;
            smoothed.add(BlockCounts.of(
                    IntStream.range(0, count * count)
                            .mapToDouble(cell -> part * layer.smoothedShare(cell))
                            .toArray(),
                    count));
        }
        this.shares = new LayerShares(
                        smoothed,
                        layers.stream().map(layer -> !layer.directed()).toList(),
                        communities.directed())
                .given(1 / (1 + total));
    }

    /** The chance that a link at this end of a node of r meets s, over that chance for any node. */
    private double[] affinity(int end) {
        LinkStats links = communities.layers().get(end / 2);
        Side side = Side.at(end);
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

    @Override
    public SparseVector place(Evidence evidence) {
        double[] votes = inEach(sizeVote(evidence.kind()));
        List<Item> items = new ArrayList<>();
        for (AttributeStats attribute : evidence.attributes()) {
            Vectors.addScaled(votes, 1, inEach(vote(attribute)));
            items.add(new Item(communities.attributeWeight() * attribute.weight(), perVolume(attribute.rates())));
        }
        for (Evidence.Link link : evidence.links()) {
            Vectors.addScaled(votes, 1, inEach(vote(link)));
            double[] rates = Vectors.times(
                    shares.get(link.end() / 2),
                    Side.at(link.end()),
                    perVolume(link.membership().toDense(count)));
            items.add(new Item(link.weight(), perVolume(rates)));
        }
        return SparseVector.of(shareOut(items, Vectors.softmax(votes)));
    }

    /** That of the next largest share; the first on a tie. */
    @Override
    public int runnerUp(Evidence evidence, SparseVector membership) {
        if (membership.size() > 1) {
            return membership.largest(2)[1];
        }
        return count == 1 ? NONE : membership.argmax() == 0 ? 1 : 0;
    }

    @Override
    public IntToDoubleFunction sizeVote(int kind) {
        long[] sizes = communities.census().of(kind);
        // A community may lack a kind, and yet take a node of it.
        double least = communities.census().speaksOfLabels() ? LinkStats.SMOOTHING : TINY;
        double nodes = (double) Math.max(1, Arrays.stream(sizes).sum());
        return r -> Math.log(Math.max((double) sizes[r], least) / nodes);
    }

    @Override
    public IntToDoubleFunction vote(AttributeStats attribute) {
        double weight = communities.attributeWeight() * attribute.weight();
        return r -> weight * Math.log(BlockCommunities.smoothedCount(attribute, r) / communities.total(attribute, r));
    }

    @Override
    public IntToDoubleFunction vote(Evidence.Link link) {
        double[] chances = Vectors.times(
                affinities.computeIfAbsent(link.end(), this::affinity),
                Side.at(link.end()),
                link.membership().toDense(count));
        return r -> link.weight() * Math.log(chances[r]);
    }

    private double[] inEach(IntToDoubleFunction vote) {
        double[] votes = new double[count];
        Arrays.setAll(votes, vote);
        return votes;
    }

    private double[] perVolume(double[] values) {
        double[] scaled = new double[count];
        Arrays.setAll(scaled, r -> Math.max(values[r] / Math.max(communities.volumes()[r], 1), TINY));
        return scaled;
    }

    private double[] shareOut(List<Item> items, double[] vote) {
        double mass = items.stream().mapToDouble(Item::weight).sum();
        if (mass < TINY) {
            return vote;
        }
        boolean anchored = communities.anchor() > 0;
        double pseudoCounts = Memberships.PSEUDO_COUNTS * communities.anchor();
        double anchor = pseudoCounts / mass;
        double toll = Memberships.toll(pseudoCounts) / mass;
        double[] membership = new double[count];
        Arrays.setAll(membership, r -> vote[r] + (anchored ? Memberships.SPREAD : START_FLOOR) / count);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double[] pull = new double[count];
            for (Item item : items) {
                Vectors.addScaled(pull, item.weight() / mass / Vectors.dot(membership, item.rates()), item.rates());
            }
            double change = 0;
            for (int r = 0; r < count; r++) {
                double next = (Math.max(0, membership[r] * pull[r] - toll) + anchor * vote[r]) / (1 + anchor);
                change += Math.abs(next - membership[r]);
                membership[r] = next < TINY ? 0 : next;
            }
            if (change < TOLERANCE) {
                break;
            }
        }
        if (anchored) {
            Memberships.lead(membership, 0, count, Memberships.argmax(vote, 0, count));
        }
        return Vectors.normalise(membership);
    }

    /** A link or an attribute, with its rate per unit of membership in each community. */
    private record Item(double weight, double[] rates) {}
}
