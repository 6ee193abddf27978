package bcsbm.testing;

import bcsbm.compute.Monitor;
import bcsbm.compute.Workers;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.GraphBuilder;
import bcsbm.graph.NodeFeatures;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.CohesiveSettings;
import bcsbm.inference.FitSettings;
import bcsbm.inference.Fitter;
import bcsbm.inference.Seeds;
import bcsbm.model.Agreement;
import bcsbm.model.Fit;
import bcsbm.model.cohesive.CohesiveFit;
import java.util.Arrays;

/** Hands data sets to the maths without a database. */
public final class Graphs {
    private static final int SOURCES = 64;

    private Graphs() {}

    public static AttributedGraph of(DataSet set) {
        return of(set, false, null);
    }

    /** {@code weights} has one per link of the set, or is null. */
    public static AttributedGraph of(DataSet set, boolean directed, double[] weights) {
        GraphBuilder builder = new GraphBuilder(set.nodeCount(), directed, weights != null);
        for (int link = 0; link < set.sources().length; link++) {
            builder.add(set.sources()[link], set.targets()[link], weights == null ? 1 : weights[link]);
        }
        return new AttributedGraph(
                builder.build(), AttributeMatrix.of(SparseMatrix.ofRows(set.vocabulary(), set.words())));
    }

    public static Fit fit(AttributedGraph graph, FitSettings settings) {
        return fit(graph, Seeds.NONE, settings, 2);
    }

    public static Fit fit(AttributedGraph graph, Seeds seeds, FitSettings settings, int concurrency) {
        try (Workers workers = Workers.open(concurrency, Monitor.NONE)) {
            return Fitter.fit(graph, features(graph), seeds, settings, workers);
        }
    }

    public static CohesiveFit fit(AttributedGraph graph, Seeds seeds, CohesiveSettings settings, int concurrency) {
        try (Workers workers = Workers.open(concurrency, Monitor.NONE)) {
            return Fitter.fit(graph, seeds, settings, workers);
        }
    }

    public static double nmi(Fit fit, DataSet set) {
        return Agreement.of(fit.memberships().communities(), set.classIds()).nmi();
    }

    public static NodeFeatures features(AttributedGraph graph) {
        return features(graph, SOURCES);
    }

    /** Features by their definitions, with betweenness from evenly spaced sources and not rescaled. */
    public static NodeFeatures features(AttributedGraph graph, int sources) {
        SparseMatrix links = graph.links().simple();
        int n = graph.nodeCount();
        NodeFeatures features = new NodeFeatures(new double[n], new double[n], new double[n]);
        int[] marks = new int[n];
        for (int node = 0; node < n; node++) {
            int[] neighbours = neighbours(links, node);
            for (int other : neighbours) {
                marks[other] = node + 1;
            }
            double closed = 0;
            for (int other : neighbours) {
                for (int entry = links.offsets()[other]; entry < links.offsets()[other + 1]; entry++) {
                    closed += marks[links.columns()[entry]] == node + 1 ? 1 : 0;
                }
            }
            features.degree()[node] = neighbours.length;
            features.clustering()[node] = closed == 0 ? 0 : closed / neighbours.length / (neighbours.length - 1);
        }
        for (int source = 0; source < n; source += Math.max(1, n / sources)) {
            addDependencies(links, source, features.betweenness());
        }
        return features;
    }

    private static int[] neighbours(SparseMatrix links, int node) {
        return Arrays.copyOfRange(links.columns(), links.offsets()[node], links.offsets()[node + 1]);
    }

    private static void addDependencies(SparseMatrix links, int source, double[] betweenness) {
        int n = links.rowCount();
        int[] order = new int[n];
        int[] depth = new int[n];
        double[] paths = new double[n];
        double[] dependency = new double[n];
        order[0] = source;
        depth[source] = 1;
        paths[source] = 1;
        int reached = 1;
        for (int i = 0; i < reached; i++) {
            for (int next : neighbours(links, order[i])) {
                if (depth[next] == 0) {
                    depth[next] = depth[order[i]] + 1;
                    order[reached++] = next;
                }
                paths[next] += depth[next] == depth[order[i]] + 1 ? paths[order[i]] : 0;
            }
        }
        for (int i = reached - 1; i > 0; i--) {
            int node = order[i];
            for (int next : neighbours(links, node)) {
                dependency[node] +=
                        depth[next] == depth[node] + 1 ? paths[node] / paths[next] * (1 + dependency[next]) : 0;
            }
            betweenness[node] += dependency[node] / 2;
        }
    }
}
