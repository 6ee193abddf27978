package bcsbm.model.block;

import bcsbm.compute.Monitor;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Graph;
import bcsbm.graph.SparseMatrix;
import bcsbm.model.AttributeStats;
import bcsbm.model.BlockModel;
import bcsbm.model.Communities;
import bcsbm.model.Fit;
import bcsbm.model.FittedNode;
import bcsbm.model.LastingModel;
import bcsbm.model.Level;
import bcsbm.model.LinkScorer;
import bcsbm.model.LinkStats;
import bcsbm.model.Memberships;
import bcsbm.model.Placer;
import bcsbm.model.Side;
import bcsbm.model.TriadicClosure;
import bcsbm.partition.Hierarchy;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * The communities of a full block model. Links and attributes count with their weights.
 *
 * @param attributeTotals per community, the sum over all attributes of {@link #smoothedCount}
 * @param volumes per community, the sum over nodes of membership times the node's links and attributes
 * @param attributeWeight how much an attribute counts beside a link
 * @param anchor how firmly a membership is tied to the node's likeliest community; 0 under the paper's method
 */
public record BlockCommunities(
        Hierarchy hierarchy,
        long[] sizes,
        LinkStats links,
        double[] attributeTotals,
        double[] volumes,
        double attributeWeight,
        double anchor)
        implements Communities {
    /** Added to each count, so that no attribute rules a community out. */
    private static final double SMOOTHING = 0.5;

    /**
     * Counts what the communities of a fit hold.
     *
     * @param names the name of each attribute
     */
    public static LastingModel describe(
            AttributedGraph graph,
            Fit fit,
            IntFunction<String> names,
            double attributeWeight,
            double anchor,
            Monitor monitor) {
        BlockModel model = fit.model();
        Memberships memberships = fit.memberships();
        Graph links = graph.links();
        int c = model.communityCount();
        List<AttributeStats> attributes = AttributeStats.count(
                graph.attributes(),
                new Partition(memberships.communities(), c),
                names,
                k -> Arrays.copyOfRange(model.attributeRates(), k * c, (k + 1) * c),
                monitor);
        SparseMatrix out = links.out();
        double[] linkCounts = new double[c * c];
        double[] volumes = new double[c];
        for (int node = 0; node < graph.nodeCount(); node++) {
            monitor.checkCancelled();
            int own = memberships.community(node);
            for (int entry = out.offsets()[node]; entry < out.offsets()[node + 1]; entry++) {
                linkCounts[own * c + memberships.community(out.columns()[entry])] += out.weight(entry);
            }
            double mass =
                    links.strength(node) + attributeWeight * graph.attributes().mass(node);
            for (int r = 0; r < c; r++) {
                volumes[r] += mass * memberships.get(node, r);
            }
        }
        double[] totals = new double[c];
        Arrays.setAll(totals, r -> attributes.stream()
                .mapToDouble(attribute -> smoothedCount(attribute, r))
                .sum());
        LinkStats open = new LinkStats(
                links.directed(), links.linkCount(), links.weightUnit(), model.linkShares(), linkCounts, 0);
        Function<LinkStats, BlockCommunities> with = stats -> new BlockCommunities(
                Hierarchy.flat(model.ids()), model.sizes(), stats, totals, volumes, attributeWeight, anchor);
        BlockCommunities communities = with.apply(
                open.withClosure(TriadicClosure.estimate(links, memberships::shares, with.apply(open), monitor)));
        return new LastingModel(communities, attributes, number -> communities.level());
    }

    static double smoothedCount(AttributeStats attribute, int community) {
        return attribute.weight() * (attribute.counts().get(community) + SMOOTHING);
    }

    /** The only level. */
    public Level level() {
        return new Level(this, 0, links.ofEach(), true);
    }

    @Override
    public boolean directed() {
        return links.directed();
    }

    @Override
    public long linkCount() {
        return links.linkCount();
    }

    @Override
    public double weightUnit() {
        return links.weightUnit();
    }

    @Override
    public double closure() {
        return links.closure();
    }

    @Override
    public Placer placer() {
        return new BlockPlacer(this);
    }

    /** This costs O(c²), and so does each scorer; a score then costs O(c). */
    @Override
    public BiFunction<FittedNode, Side, LinkScorer> scorers() {
        double[] blockRates = blockRates();
        return (node, side) -> {
            double[] rates =
                    Vectors.times(blockRates, side.opposite(), node.membership().toDense(count()));
            Arrays.setAll(rates, s -> rates[s] * (node.strength(side) + LinkScorer.SPARE_LINK));
            return new LinkScorer(
                    closure(),
                    other -> other.membership().dot(rates) * (other.strength(side.opposite()) + LinkScorer.SPARE_LINK));
        };
    }

    /** The links from r to s, per unit of strength at both ends. */
    private double[] blockRates() {
        int c = count();
        double[] out = links.ends(Side.OUT);
        double[] in = links.ends(Side.IN);
        double[] rates = new double[c * c];
        for (int r = 0; r < c; r++) {
            for (int s = 0; s < c; s++) {
                double sources = out[r] + LinkScorer.SPARE_LINK * Math.max(1, sizes[r]);
                double targets = in[s] + LinkScorer.SPARE_LINK * Math.max(1, sizes[s]);
                rates[r * c + s] = links.smoothedShare(r * c + s) * links.total() / (sources * targets);
            }
        }
        return rates;
    }
}
