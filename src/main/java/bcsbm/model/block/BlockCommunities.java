package bcsbm.model.block;

import bcsbm.Caption;
import bcsbm.compute.Monitor;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Graph;
import bcsbm.graph.Layer;
import bcsbm.graph.Layers;
import bcsbm.model.AttributeStats;
import bcsbm.model.BlockModel;
import bcsbm.model.Communities;
import bcsbm.model.Fit;
import bcsbm.model.LastingModel;
import bcsbm.model.Level;
import bcsbm.model.LinkScorer;
import bcsbm.model.LinkStats;
import bcsbm.model.Memberships;
import bcsbm.model.Placer;
import bcsbm.model.Side;
import bcsbm.model.paths.PathMixture;
import bcsbm.partition.BlockCounts;
import bcsbm.partition.Census;
import bcsbm.partition.Hierarchy;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The communities of a full block model. Links and attributes count with their weights.
 *
 * @param layers the same for each layer; only {@code links} unless the graph is layered
 * @param attributeTotals a row per property, or one for all: per community, the sum over its attributes of {@link #smoothedCount}
 * @param volumes per community, the sum over nodes of membership times the node's links and attributes
 * @param attributeWeight how much an attribute counts beside a link
 * @param anchor how firmly a membership is tied to the node's likeliest community; 0 under the paper's method
 */
public record BlockCommunities(
        Hierarchy hierarchy,
        long[] sizes,
        Census census,
        LinkStats links,
        List<LinkStats> layers,
        List<LinkScorer.Paths> paths,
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
            IntFunction<Caption> names,
            double attributeWeight,
            double anchor,
            Monitor monitor) {
        BlockModel model = fit.model();
        Memberships memberships = fit.memberships();
        Graph links = graph.links();
        int c = model.communityCount();
        Partition partition = new Partition(memberships.communities(), c);
        List<AttributeStats> attributes = AttributeStats.count(
                graph, partition, names, k -> Arrays.copyOfRange(model.attributeRates(), k * c, (k + 1) * c), monitor);

        double[] volumes = new double[c];
        for (int node = 0; node < graph.nodeCount(); node++) {
            monitor.checkCancelled();

            double mass =
                    links.strength(node) + attributeWeight * graph.attributes().mass(node);
            for (int r = 0; r < c; r++) {
                volumes[r] += mass * memberships.get(node, r);
            }
        }
        LinkStats whole = LinkStats.ofWhole(
                links.directed(),
                links.linkCount(),
                links.weightUnit(),
                model.linkShares(),
                BlockCounts.of(Layer.of(links).source(), partition).links());
        List<LinkStats> layers =
                graph.layers().layered() ? layers(graph.layers(), whole, model, partition) : List.of(whole);
        Census census = Census.of(graph.layers(), partition);
        double[] totals = totals(graph.attributes().drawStarts(), attributes, c);
        Function<List<LinkScorer.Paths>, BlockCommunities> with = paths -> new BlockCommunities(
                Hierarchy.flat(model.ids()),
                model.sizes(),
                census,
                whole,
                layers,
                paths,
                totals,
                volumes,
                attributeWeight,
                anchor);
        BlockCommunities communities =
                with.apply(PathMixture.estimate(graph, memberships::shares, with.apply(List.of()), monitor));
        return new LastingModel(communities, attributes, number -> communities.level());
    }

    private static List<LinkStats> layers(Layers layers, LinkStats whole, BlockModel model, Partition partition) {
        return IntStream.range(0, layers.list().size())
                .mapToObj(number -> {
                    Layer layer = layers.list().get(number);
                    return whole.layer(
                            layer.symmetric(),
                            layer.linkCount(),
                            model.layerShares().get(number),
                            BlockCounts.of(layer.source(), partition).links());
                })
                .toList();
    }

    private static double[] totals(int[] starts, List<AttributeStats> attributes, int c) {
        double[] totals = new double[Math.multiplyExact(starts.length - 1, c)];
        Arrays.setAll(totals, at -> attributes.subList(starts[at / c], starts[at / c + 1]).stream()
                .mapToDouble(attribute -> smoothedCount(attribute, at % c))
                .sum());
        return totals;
    }

    /** The sum of {@link #smoothedCount} over the attributes that are drawn together with one. */
    double total(AttributeStats attribute, int community) {
        return attributeTotals[(attributeTotals.length > count() ? attribute.property() * count() : 0) + community];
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
    public boolean placesByLayer() {
        return true;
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
    public Placer placer() {
        return new BlockPlacer(this);
    }

    /** This costs O(c²), and so does each node; a rate then costs O(c). */
    @Override
    public LinkScorer.Rates linkRates(int end) {
        double[] blockRates = blockRates(end / 2);
        int far = layers.get(end / 2).directed() ? end ^ 1 : end;
        return node -> {
            double[] rates = Vectors.times(
                    blockRates, Side.at(end).opposite(), node.membership().toDense(count()));
            Arrays.setAll(rates, s -> rates[s] * (node.strength(end) + LinkScorer.SPARE_LINK));
            return other -> other.membership().dot(rates) * (other.strength(far) + LinkScorer.SPARE_LINK);
        };
    }

    /** The links from r to s, per unit of strength at both ends. */
    private double[] blockRates(int number) {
        int c = count();
        LinkStats layer = layers.get(number);
        // Memberships reach into communities that have no node at a layer's end, and so no counts there.
        double[] out = census.schema().layered() ? layer.fittedEnds(Side.OUT) : layer.ends(Side.OUT);
        double[] in = census.schema().layered() ? layer.fittedEnds(Side.IN) : layer.ends(Side.IN);
        long[] sourceSizes = census.of(census.schema().kindsAt(2 * number));
        long[] targetSizes = layer.directed() ? census.of(census.schema().kindsAt(2 * number + 1)) : sourceSizes;
        double[] rates = new double[c * c];
        for (int r = 0; r < c; r++) {
            for (int s = 0; s < c; s++) {
                double sources = out[r] + LinkScorer.SPARE_LINK * Math.max(1, sourceSizes[r]);
                double targets = in[s] + LinkScorer.SPARE_LINK * Math.max(1, targetSizes[s]);
                rates[r * c + s] = layer.smoothedShare(r * c + s) * layer.total() / (sources * targets);
            }
        }
        return rates;
    }
}
