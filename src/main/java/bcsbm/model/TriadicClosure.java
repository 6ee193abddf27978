package bcsbm.model;

import bcsbm.compute.Monitor;
import bcsbm.graph.Graph;
import bcsbm.graph.SparseMatrix;
import bcsbm.graph.SparseVector;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/** Estimates {@link Communities#closure}: the likeliest mixture of the two link scores, on evenly spaced links. */
public final class TriadicClosure {
    private static final int SAMPLE = 2000;
    private static final int ROUNDS = 50;
    /** Leaves the communities a say among nodes without a common neighbour. */
    private static final double MOST = 0.9;

    private TriadicClosure() {}

    public static double estimate(
            Graph graph, IntFunction<SparseVector> memberships, Communities communities, Monitor monitor) {
        SparseMatrix out = graph.out();
        int size = Math.min(SAMPLE, out.entryCount());
        BiFunction<FittedNode, Side, LinkScorer> scorers = communities.scorers();
        double[] strengths = new double[graph.nodeCount()];
        Arrays.setAll(strengths, node -> Math.max(out.rowSum(node), graph.in().rowSum(node)));
        double[] rates = new double[size];
        double[] flows = new double[size];
        int source = 0;
        for (int i = 0; i < size; i++) {
            monitor.checkCancelled();
            int entry = (int) ((long) i * out.entryCount() / size);
            while (out.offsets()[source + 1] <= entry) {
                source++;
            }
            int target = out.columns()[entry];
            rates[i] = scorers.apply(FittedNode.of(graph, source, memberships.apply(source)), Side.OUT)
                    .rate()
                    .applyAsDouble(FittedNode.of(graph, target, memberships.apply(target)));
            flows[i] = flow(graph, strengths, source, target);
        }
        double closure = size == 0 ? 0 : 0.5;
        for (int round = 0; size > 0 && round < ROUNDS; round++) {
            double explained = 0;
            for (int i = 0; i < size; i++) {
                explained += closure * flows[i] / (closure * flows[i] + (1 - closure) * rates[i]);
            }
            closure = Math.min(MOST, explained / size);
        }
        return closure;
    }

    private static double flow(Graph graph, double[] strengths, int source, int target) {
        SparseMatrix out = graph.out();
        SparseMatrix in = graph.in();
        double flow = 0;
        int a = out.offsets()[source];
        int b = in.offsets()[target];
        while (a < out.offsets()[source + 1] && b < in.offsets()[target + 1]) {
            int order = Integer.compare(out.columns()[a], in.columns()[b]);
            if (order == 0) {
                flow += LinkScorer.flow(out.weight(a), strengths[out.columns()[a]], in.weight(b));
            }
            a += order <= 0 ? 1 : 0;
            b += order >= 0 ? 1 : 0;
        }
        return flow;
    }
}
