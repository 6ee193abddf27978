package bcsbm.model;

import bcsbm.Caption;
import bcsbm.compute.Monitor;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Schema.Relation;
import bcsbm.graph.SparseMatrix;
import bcsbm.graph.SparseVector;
import bcsbm.inference.FitSettings;
import bcsbm.model.block.BlockFit;
import bcsbm.partition.Hierarchy;
import bcsbm.testing.DataSet;
import bcsbm.testing.Graphs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;

/** A graph with its lasting model, without a database. Attribute k is named {@code tag=wordk}. */
public record FittedGraph(AttributedGraph graph, Memberships memberships, LastingModel model) {

    static FittedGraph fit(AttributedGraph graph, FitSettings settings) {
        boolean anchored = settings.method() == FitSettings.Method.ANCHORED;
        return of(graph, Graphs.fit(graph, settings), settings.attributeWeight(), anchored ? settings.anchor() : 0);
    }

    /** The model in which every node belongs wholly to its class, so that tests can work it by hand. */
    public static FittedGraph byClass(DataSet set, boolean directed, double[] weights) {
        AttributedGraph graph = Graphs.of(set, directed, weights);
        int c = set.classCount();
        int[] classes = set.classIds();
        long[] ids = new long[c];
        Arrays.setAll(ids, r -> r);
        long[] sizes = new long[c];
        double[] memberships = new double[set.nodeCount() * c];
        double[] shares = new double[c * c];
        double[] rates = new double[set.vocabulary() * c];
        double[] words = new double[c];
        SparseMatrix out = graph.links().out();
        for (int node = 0; node < classes.length; node++) {
            int own = classes[node];
            sizes[own]++;
            memberships[node * c + own] = 1;
            for (int entry = out.offsets()[node]; entry < out.offsets()[node + 1]; entry++) {
                shares[own * c + classes[out.columns()[entry]]] += out.weight(entry);
            }
            for (int word : set.words()[node]) {
                rates[word * c + own]++;
                words[own]++;
            }
        }
        Arrays.setAll(rates, at -> rates[at] / Math.max(1, words[at % c]));
        double[] linkShares = SparseVector.of(shares).normalised().toDense(c * c);
        BlockModel model = new BlockModel(ids, sizes, directed, linkShares, rates, Structure.NONE, List.of(linkShares));
        return of(graph, new Fit(model, new Memberships(c, memberships), 0, 0, true, List.of(), new TreeMap<>()), 1, 1);
    }

    private static FittedGraph of(AttributedGraph graph, Fit fit, double attributeWeight, double anchor) {
        return new FittedGraph(
                graph,
                fit.memberships(),
                new BlockFit(
                                graph.layers(),
                                fit,
                                fit.partition(),
                                Hierarchy.flat(fit.model().ids()),
                                attributeWeight,
                                anchor)
                        .describe(graph, k -> Caption.term("tag=word" + k), Monitor.NONE));
    }

    Placer placer() {
        return model.communities().placer();
    }

    FittedNode node(int node) {
        return FittedNode.of(graph, node, memberships.shares(node));
    }

    Evidence evidence(int node) {
        List<Evidence.Link> links = new ArrayList<>();
        for (Side side : Side.of(graph.links().directed())) {
            SparseMatrix rows =
                    side == Side.OUT ? graph.links().out() : graph.links().in();
            for (int entry = rows.offsets()[node]; entry < rows.offsets()[node + 1]; entry++) {
                int other = rows.columns()[entry];
                links.add(new Evidence.Link(
                        other,
                        side,
                        side.ordinal(),
                        Relation.of("LINK"),
                        rows.weight(entry),
                        memberships.shares(other)));
            }
        }
        SparseMatrix has = graph.attributes().rows();
        return new Evidence(
                0,
                Arrays.stream(has.columns(), has.offsets()[node], has.offsets()[node + 1])
                        .mapToObj(model.attributes()::get)
                        .toList(),
                links);
    }
}
