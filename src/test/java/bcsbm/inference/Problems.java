package bcsbm.inference;

import bcsbm.compute.Monitor;
import bcsbm.compute.Table;
import bcsbm.compute.Workers;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.GraphBuilder;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.FitSettings.LinkStart;
import bcsbm.inference.FitSettings.Method;
import bcsbm.testing.Graphs;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;

/** Inputs for tests of single stages. They run on the caller's thread. */
final class Problems {
    private static final Workers INLINE = Workers.open(1, Monitor.NONE);

    private Problems() {}

    static Problem of(AttributedGraph graph, FitSettings settings) {
        return Problem.of(graph, Graphs.features(graph), Seeds.NONE, settings, INLINE);
    }

    /** Up to 40 nodes, some isolated and some without attributes, with uneven attribute weights. */
    static AttributedGraph randomGraph(SplittableRandom random, boolean directed, boolean weighted) {
        int n = random.nextInt(2, 41);
        GraphBuilder links = new GraphBuilder(n, directed, weighted);
        for (int link = random.nextInt(5 * n); link > 0; link--) {
            links.add(random.nextInt(n), random.nextInt(n), weighted ? random.nextDouble(0.1, 9) : 1);
        }
        int vocabulary = random.nextInt(1, 150);
        int[][] words = new int[n][];
        Arrays.setAll(words, i -> random.ints(random.nextInt(4) * vocabulary / 3, 0, vocabulary)
                .toArray());
        double[] weights = new double[vocabulary];
        Arrays.setAll(weights, k -> weighted && k < vocabulary / 2 ? 0.3 : 1);
        return new AttributedGraph(links.build(), new AttributeMatrix(SparseMatrix.ofRows(vocabulary, words), weights));
    }

    static Problem random(SplittableRandom random, boolean directed, boolean weighted) {
        double attributeWeight = random.nextInt(4) * 0.7;
        double anchor = random.nextDouble(2);
        return of(
                randomGraph(random, directed, weighted),
                new FitSettings(Method.ANCHORED, 2, 50, attributeWeight, anchor, LinkStart.AUTO, 1, 9, 0, 1, Set.of()));
    }

    static Parameters randomParameters(Problem problem, int count, SplittableRandom random) {
        Parameters parameters = new Parameters(problem, count);
        int stride = parameters.stride;
        for (double[] table : parameters.nodeShares) {
            Arrays.setAll(table, at -> at % stride < count ? random.nextDouble(0.01, 1) : 0);
        }
        Arrays.setAll(parameters.attributeRates, at -> at % stride < count ? random.nextDouble(0.01, 1) : 0);
        for (int r = 0; r < count; r++) {
            for (int s = 0; s < count; s++) {
                boolean mirrored = s < r && !problem.links.directed();
                parameters.linkShares[r * stride + s] =
                        mirrored ? parameters.linkShares[s * stride + r] : random.nextDouble(0.01, 1);
            }
        }
        parameters.normalise();
        return parameters;
    }

    static Partition randomPartition(Problem problem, int count, SplittableRandom random) {
        return new Partition(random.ints(problem.nodeCount, 0, count).toArray(), count);
    }

    static Table randomProbabilities(Problem problem, int count, SplittableRandom random) {
        return randomPartition(problem, count, random).lean(problem, random.nextBoolean() ? 1 : 0.5);
    }
}
