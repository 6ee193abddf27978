package bcsbm.model.block;

import bcsbm.Caption;
import bcsbm.compute.Monitor;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Graph;
import bcsbm.graph.Layer;
import bcsbm.graph.Layers;
import bcsbm.graph.SparseVector;
import bcsbm.model.AttributeStats;
import bcsbm.model.BlockModel;
import bcsbm.model.Detection;
import bcsbm.model.Fit;
import bcsbm.model.LastingModel;
import bcsbm.model.LinkStats;
import bcsbm.model.Structure;
import bcsbm.model.paths.PathMixture;
import bcsbm.partition.BlockCounts;
import bcsbm.partition.Hierarchy;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A fit of the full block model, with its levels.
 *
 * @param anchor as {@link BlockCommunities#anchor}
 */
public record BlockFit(
        Layers layers, Fit fit, Partition partition, Hierarchy hierarchy, double attributeWeight, double anchor)
        implements Detection {
    @Override
    public long[] sizes() {
        return fit.model().sizes();
    }

    @Override
    public SparseVector membership(int node) {
        return fit.memberships().shares(node);
    }

    @Override
    public Blocks blocks() {
        return new Blocks(fit.model().linkShares(), fit.model().structure());
    }

    @Override
    public Blocks blocks(int layer) {
        double[] shares = fit.model().layerShares().get(layer);
        return new Blocks(
                shares,
                Structure.of(shares, partition.count(), layers.list().get(layer).linkCount()));
    }

    @Override
    public Course course() {
        return new Course(fit.logLikelihood(), fit.iterations(), fit.converged(), fit.warnings(), fit.countSearch());
    }

    @Override
    public LastingModel describe(AttributedGraph graph, IntFunction<Caption> names, Monitor monitor) {
        BlockModel model = fit.model();
        Graph links = graph.links();
        int c = partition.count();
        List<AttributeStats> attributes = AttributeStats.count(
                graph, partition, names, k -> Arrays.copyOfRange(model.attributeRates(), k * c, (k + 1) * c), monitor);
        double[] volumes = new double[c];
        double[] strengths = layers.strengths();
        for (int node = 0; node < graph.nodeCount(); node++) {
            monitor.checkCancelled();
            double mass = strengths[node] + attributeWeight * graph.attributes().mass(node);
            for (int r = 0; r < c; r++) {
                volumes[r] += mass * fit.memberships().get(node, r);
            }
        }
        LinkStats whole = LinkStats.ofWhole(
                links.directed(), links.linkCount(), links.weightUnit(), model.linkShares(), counts(Layer.of(links)));
        List<LinkStats> ofLayers = layers.layered()
                ? IntStream.range(0, layers.list().size())
                        .mapToObj(layer -> statsOf(layer, whole))
                        .toList()
                : List.of(whole);
        double[] totals = totals(graph.attributes().drawStarts(), attributes);
        BlockCommunities communities = PathMixture.complete(
                graph,
                this,
                outline -> new BlockCommunities(outline, whole, ofLayers, totals, volumes, attributeWeight, anchor),
                monitor);
        return new LastingModel(communities, attributes, communities::level);
    }

    private double[] counts(Layer layer) {
        return BlockCounts.of(layer.source(), partition).links();
    }

    private LinkStats statsOf(int number, LinkStats whole) {
        Layer layer = layers.list().get(number);
        return whole.layer(
                layer.symmetric(), layer.linkCount(), fit.model().layerShares().get(number), counts(layer));
    }

    private double[] totals(int[] starts, List<AttributeStats> attributes) {
        int c = partition.count();
        double[] totals = new double[Math.multiplyExact(starts.length - 1, c)];
        Arrays.setAll(totals, at -> attributes.subList(starts[at / c], starts[at / c + 1]).stream()
                .mapToDouble(attribute -> BlockCommunities.smoothedCount(attribute, at % c))
                .sum());
        return totals;
    }
}
