package bcsbm.pipeline;

import bcsbm.Caption;
import bcsbm.compute.Monitor;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Layer;
import bcsbm.graph.SparseVector;
import bcsbm.inference.FitSettings;
import bcsbm.model.BlockModel;
import bcsbm.model.Fit;
import bcsbm.model.LastingModel;
import bcsbm.model.Structure;
import bcsbm.model.block.BlockCommunities;
import bcsbm.model.cohesive.CohesiveFit;
import bcsbm.partition.Hierarchy;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What any method has found. Communities are addressed by position.
 *
 * @param communities each node's community
 * @param memberships each node's shares; any thread may ask
 * @param blocks how they link in the whole graph
 * @param layers and in each layer
 * @param countSearch as {@link Fit#countSearch}
 * @param description counts what it takes to describe the communities, or to store them
 */
public record Detection(
        Hierarchy hierarchy,
        long[] sizes,
        IntUnaryOperator communities,
        IntFunction<SparseVector> memberships,
        Blocks blocks,
        IntFunction<Blocks> layers,
        double logLikelihood,
        int iterations,
        boolean converged,
        SortedMap<Integer, Double> countSearch,
        Supplier<LastingModel> description) {

    /** {@code shares} is as {@link BlockModel#linkShares}, or null where there are too many communities. */
    public record Blocks(double @Nullable [] shares, Structure structure) {}

    static Detection of(
            Fit fit, AttributedGraph graph, FitSettings settings, IntFunction<Caption> names, Monitor monitor) {
        BlockModel model = fit.model();
        double anchor = settings.method() == FitSettings.Method.PAPER ? 0 : settings.anchor();
        return new Detection(
                Hierarchy.flat(model.ids()),
                model.sizes(),
                fit.memberships()::community,
                fit.memberships()::shares,
                new Blocks(model.linkShares(), model.structure()),
                layer -> new Blocks(
                        model.layerShares().get(layer),
                        Structure.of(
                                model.layerShares().get(layer),
                                model.communityCount(),
                                graph.layers().list().get(layer).linkCount())),
                fit.logLikelihood(),
                fit.iterations(),
                fit.converged(),
                fit.countSearch(),
                () -> BlockCommunities.describe(graph, fit, names, settings.attributeWeight(), anchor, monitor));
    }

    /** A membership keeps its {@code topK} largest shares. */
    static Detection of(CohesiveFit fit, int topK, IntFunction<Caption> names, Monitor monitor) {
        List<Layer> layers = fit.graph().layers().list();
        return new Detection(
                fit.hierarchy(),
                fit.sizes(),
                node -> fit.partition().labels()[node],
                node -> fit.membership(node).top(topK),
                new Blocks(fit.linkShares(monitor), fit.structure()),
                layer -> new Blocks(fit.linkShares(layers.get(layer)), fit.structure(layers.get(layer))),
                fit.logLikelihood(),
                fit.rounds(),
                fit.converged(),
                Collections.emptySortedMap(),
                () -> fit.describe(names, monitor));
    }

    public long communityId(int node) {
        return hierarchy.finestIds()[communities.applyAsInt(node)];
    }

    /** The node's community on each level, finest first. */
    public long[] path(int node) {
        return hierarchy.path(communities.applyAsInt(node));
    }
}
