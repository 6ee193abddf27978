package bcsbm.pipeline;

import bcsbm.compute.Monitor;
import bcsbm.config.OutputConfig;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.SparseVector;
import bcsbm.inference.FitSettings;
import bcsbm.model.BlockModel;
import bcsbm.model.Fit;
import bcsbm.model.LastingModel;
import bcsbm.model.Structure;
import bcsbm.model.block.BlockCommunities;
import bcsbm.model.cohesive.CohesiveFit;
import bcsbm.partition.Hierarchy;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What any method has found. Communities are addressed by position.
 *
 * @param communities each node's community
 * @param memberships each node's shares; any thread may ask
 * @param linkShares as {@link BlockModel#linkShares}, or null where there are too many communities
 * @param description counts what it takes to describe the communities, or to store them
 */
public record Detection(
        Hierarchy hierarchy,
        long[] sizes,
        IntUnaryOperator communities,
        IntFunction<SparseVector> memberships,
        double @Nullable [] linkShares,
        Structure structure,
        double logLikelihood,
        int iterations,
        boolean converged,
        Supplier<LastingModel> description) {

    static Detection of(
            Fit fit, AttributedGraph graph, FitSettings settings, IntFunction<String> names, Monitor monitor) {
        BlockModel model = fit.model();
        double anchor = settings.method() == FitSettings.Method.PAPER ? 0 : settings.anchor();
        return new Detection(
                Hierarchy.flat(model.ids()),
                model.sizes(),
                fit.memberships()::community,
                fit.memberships()::shares,
                model.linkShares(),
                model.structure(),
                fit.logLikelihood(),
                fit.iterations(),
                fit.converged(),
                () -> BlockCommunities.describe(graph, fit, names, settings.attributeWeight(), anchor, monitor));
    }

    /** A membership keeps what the user asks for, and no fewer shares than by default, which link scores rest on. */
    static Detection of(CohesiveFit fit, int topK, IntFunction<String> names, Monitor monitor) {
        return new Detection(
                fit.hierarchy(),
                fit.sizes(),
                node -> fit.partition().labels()[node],
                node -> fit.membership(node).top(Math.max(topK, OutputConfig.COHESIVE_TOP_K)),
                fit.linkShares(monitor),
                fit.structure(),
                fit.logLikelihood(),
                fit.rounds(),
                fit.converged(),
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
