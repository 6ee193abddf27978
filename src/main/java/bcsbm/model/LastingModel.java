package bcsbm.model;

import bcsbm.compute.Monitor;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Graph;
import bcsbm.graph.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** A fit without its graph: with each node's {@link FittedNode}, all that describing, placing and scoring need. */
public record LastingModel(Communities communities, List<AttributeStats> attributes) {

    /**
     * Counts what the communities hold, in one pass over the graph.
     *
     * @param names the name of each attribute
     * @param anchor 0 for the paper's method
     */
    public static LastingModel of(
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
        List<AttributeStats> attributes = uncounted(graph.attributes(), model, names);
        SparseMatrix has = graph.attributes().rows();
        SparseMatrix out = links.out();
        double[] linkCounts = new double[c * c];
        double[] volumes = new double[c];
        for (int node = 0; node < graph.nodeCount(); node++) {
            monitor.checkCancelled();
            int own = memberships.community(node);
            for (int entry = out.offsets()[node]; entry < out.offsets()[node + 1]; entry++) {
                linkCounts[own * c + memberships.community(out.columns()[entry])] += out.weight(entry);
            }
            for (int entry = has.offsets()[node]; entry < has.offsets()[node + 1]; entry++) {
                attributes.get(has.columns()[entry]).counts()[own]++;
            }
            double mass =
                    links.strength(node) + attributeWeight * graph.attributes().mass(node);
            for (int r = 0; r < c; r++) {
                volumes[r] += mass * memberships.get(node, r);
            }
        }
        double[] totals = new double[c];
        Arrays.setAll(totals, r -> attributes.stream()
                .mapToDouble(attribute -> attribute.smoothedCount(r))
                .sum());
        LinkStats stats = new LinkStats(
                links.directed(), links.linkCount(), links.weightUnit(), model.linkShares(), linkCounts, 0);
        Communities open = new Communities(model.ids(), model.sizes(), stats, totals, volumes, attributeWeight, anchor);
        LinkStats closed = stats.withClosure(TriadicClosure.estimate(links, memberships, open, monitor));
        return new LastingModel(
                new Communities(model.ids(), model.sizes(), closed, totals, volumes, attributeWeight, anchor),
                attributes);
    }

    private static List<AttributeStats> uncounted(AttributeMatrix matrix, BlockModel model, IntFunction<String> names) {
        int c = model.communityCount();
        List<AttributeStats> attributes = new ArrayList<>(matrix.attributeCount());
        for (int k = 0; k < matrix.attributeCount(); k++) {
            double[] rates = Arrays.copyOfRange(model.attributeRates(), k * c, (k + 1) * c);
            attributes.add(new AttributeStats(names.apply(k), matrix.weights()[k], new long[c], rates));
        }
        return attributes;
    }
}
