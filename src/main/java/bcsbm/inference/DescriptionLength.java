package bcsbm.inference;

import bcsbm.compute.LaneSums;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The nats that it takes to state a partition, and then the links and attributes with its help, up to a constant.
 * Unlike a likelihood, it can compare different numbers of communities. Communities can be merged, to see what that
 * saves.
 */
final class DescriptionLength {
    private static final double PRIOR = Tune.d("dalpha", 0.5);

    private final Problem problem;
    private final int count;
    private final int[] sizes;
    /** c×c by rows. */
    private final double[] links;
    /** A row per community of how many of its nodes have each attribute. */
    private final int[][] attributes;
    /** The mean weight of an attribute on a node. Counts are taken in this unit. */
    private final double unit;
    /** Each community's part of the length that its attributes take. */
    private final double[] attributeLengths;

    DescriptionLength(Problem problem, Partition partition) {
        this.problem = problem;
        this.count = partition.count();
        this.sizes = partition.sizes();
        this.links = countLinks(partition.labels());
        this.attributes = new int[count][problem.attributeCount()];
        SparseMatrix rows = problem.attributes;
        for (int node = 0; node < problem.nodeCount; node++) {
            int[] counts = attributes[partition.labels()[node]];
            for (int entry = rows.offsets()[node]; entry < rows.offsets()[node + 1]; entry++) {
                counts[rows.columns()[entry]]++;
            }
        }
        this.unit = problem.hasAttributes() ? Arrays.stream(problem.masses).sum() / rows.entryCount() : 1;
        this.attributeLengths = new double[count];
        Arrays.setAll(attributeLengths, r -> attributeLength(r, r));
    }

    private double[] countLinks(int[] labels) {
        SparseMatrix out = problem.links.out();
        LaneSums sums = new LaneSums(problem.sweep, count * count);
        problem.sweep.over(problem.nodeCount, (lane, from, to) -> {
            double[] sum = sums.lane(lane);
            for (int node = from; node < to; node++) {
                int row = labels[node] * count;
                for (int entry = out.offsets()[node]; entry < out.offsets()[node + 1]; entry++) {
                    sum[row + labels[out.columns()[entry]]] += out.weight(entry);
                }
            }
        });
        return sums.drain();
    }

    double nats() {
        int used = (int) Arrays.stream(sizes).filter(size -> size > 0).count();
        double length = Arrays.stream(attributeLengths).sum() + countLength(used);
        double fit = 0;
        for (int r = 0; r < count; r++) {
            length -= LogGamma.value(sizes[r] + 1);
            double out = 0;
            double in = 0;
            for (int s = 0; s < count; s++) {
                fit += xLogX(links[r * count + s]);
                out += links[r * count + s];
                in += links[s * count + r];
            }
            fit -= xLogX(out) + xLogX(in);
        }
        return length - (problem.links.directed() ? fit : fit / 2);
    }

    /** The part that depends on the number of communities alone: their sizes, and the links between each pair. */
    private double countLength(int used) {
        double pairs = problem.links.directed() ? (double) used * used : used * (used + 1.0) / 2;
        double m = problem.links.linkCount();
        return LogGamma.value(pairs + m)
                - LogGamma.value(pairs)
                - LogGamma.value(m + 1)
                + LogGamma.value((double) problem.nodeCount + used)
                - LogGamma.value(used);
    }

    /** The length of the attributes of two communities as one, or of one community given twice. */
    private double attributeLength(int r, int s) {
        problem.sweep.monitor().checkCancelled();
        double fit = 0;
        double total = 0;
        double priors = 0;
        for (int k = 0; k < problem.attributeCount(); k++) {
            double weight = problem.attributeWeights[k] / unit;
            int nodes = attributes[r][k] + (r == s ? 0 : attributes[s][k]);
            if (nodes > 0) {
                fit += LogGamma.value(weight * (nodes + PRIOR)) - LogGamma.value(weight * PRIOR);
            }
            total += weight * nodes;
            priors += weight * PRIOR;
        }
        double length = total > 0 ? LogGamma.value(total + priors) - LogGamma.value(priors) - fit : 0;
        return problem.settings.attributeWeight() * unit * length;
    }

    private static double xLogX(double x) {
        return x > 0 ? x * Math.log(x) : 0;
    }
}
