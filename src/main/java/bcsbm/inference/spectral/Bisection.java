package bcsbm.inference.spectral;

import bcsbm.compute.Sweep;
import bcsbm.graph.Graph;
import bcsbm.inference.multilevel.Network;
import bcsbm.inference.multilevel.Rows;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Cuts every community in two along its own links, by the leading eigenvector of its modularity matrix. One vector holds
 * those of all communities, so that this costs about as much as a few passes of mean field.
 */
public final class Bisection {
    private static final int STEPS = 24;
    private static final int TURNS = 5;

    /** Added to the eigenvalues, so that a cut into sides that link to each other does not lead. */
    private static final double SHIFT = 0.5;

    private final Partition partition;
    private final Rows links;
    private final double[] degrees;
    private final double[] volumes;
    private final float[] scales;
    private final Sweep sweep;

    private Bisection(Network network, Partition partition, Sweep sweep) {
        this.partition = partition;
        this.links = network.within(partition, sweep).links();
        this.degrees = new double[network.unitCount()];
        for (int node = 0; node < degrees.length; node++) {
            for (int entry = links.start(node), end = links.end(node); entry < end; entry++) {
                degrees[node] += links.value(entry);
            }
        }
        this.volumes = partition.sums(degrees);
        this.scales = LinkMap.scales(degrees.length, node -> degrees[node] + Float.MIN_NORMAL);
        this.sweep = sweep;
    }

    /** Each node in its community r, or in r + count. */
    public static Partition of(Graph graph, Partition partition, SplittableRandom random, Sweep sweep) {
        Bisection bisection = new Bisection(Network.of(graph, sweep), partition, sweep);
        double[] vector = random.doubles(graph.nodeCount(), -1, 1).toArray();
        for (int step = 0; step < STEPS; step++) {
            vector = bisection.step(vector);
        }
        double[] scaled = vector;
        double[] degrees = bisection.degrees;
        Arrays.setAll(scaled, node -> degrees[node] > 0 ? scaled[node] / (bisection.scales[node] * degrees[node]) : 0);
        return along(scaled, partition);
    }

    private double[] step(double[] vector) {
        int[] labels = partition.labels();
        double[] scaled = new double[vector.length];
        double[] means = new double[partition.count()];
        for (int node = 0; node < vector.length; node++) {
            scaled[node] = scales[node] * vector[node];
            means[labels[node]] += degrees[node] > 0 ? degrees[node] * scaled[node] / volumes[labels[node]] : 0;
        }
        double[] next = new double[vector.length];
        sweep.over(vector.length, (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                double sum = -degrees[node] * means[labels[node]];
                for (int entry = links.start(node), end = links.end(node); entry < end; entry++) {
                    sum += links.value(entry) * scaled[links.columns()[entry]];
                }
                next[node] = scales[node] * sum + SHIFT * vector[node];
            }
        });
        return next;
    }

    /** Cuts each community halfway between the means of the two signs, which is not at 0 where one side is small. */
    static Partition along(double[] vector, Partition partition) {
        int count = partition.count();
        int[] labels = partition.labels();
        double[] thresholds = new double[count];
        int[] halves = new int[labels.length];
        Partition cut = new Partition(halves, 2 * count);
        for (int turn = 0; turn < TURNS; turn++) {
            Arrays.setAll(halves, node -> labels[node] + (vector[node] > thresholds[labels[node]] ? count : 0));
            double[] sums = cut.sums(vector);
            int[] sizes = cut.sizes();
            Arrays.setAll(
                    thresholds,
                    r -> (sums[r] / Math.max(1, sizes[r]) + sums[r + count] / Math.max(1, sizes[r + count])) / 2);
        }
        return cut;
    }
}
