package bcsbm.inference.mdl;

import bcsbm.compute.Monitor;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.ObservedAttributes;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.apache.commons.numbers.gamma.LogGamma;

/** The nats that it takes to state the attributes of a community's nodes, as draws from one unknown distribution per property. */
final class AttributeLength {
    private static final double PRIOR = 0.5;
    private static final int TABULATED = 4096;
    /** For an attribute of the usual weight, {@link #fit} of each small count. */
    private static final double[] FITS = new double[TABULATED];

    static {
        Arrays.setAll(FITS, nodes -> fit(1, nodes));
    }

    private final ObservedAttributes attributes;
    private final Monitor monitor;
    /** A row per community of how many of its nodes have each attribute. */
    private final int[][] counts;
    /** Per property, the mean weight of an attribute. Counts are taken in this unit. */
    private final double[] units;

    /** Per property, whether all its attributes weigh the same. */
    private final boolean[] even;

    private final int[] none;

    AttributeLength(ObservedAttributes attributes, Partition partition, Monitor monitor) {
        this.attributes = attributes;
        this.monitor = monitor;
        this.counts = new int[partition.count()][attributes.count()];
        SparseMatrix rows = attributes.rows();
        for (int node = 0; node < rows.rowCount(); node++) {
            int[] row = counts[partition.labels()[node]];
            for (int entry = rows.offsets()[node], end = rows.offsets()[node + 1]; entry < end; entry++) {
                row[rows.columns()[entry]]++;
            }
        }
        this.units = new double[attributes.propertyCount()];
        this.even = new boolean[units.length];
        int[] starts = attributes.starts();
        for (int p = 0; p < units.length; p++) {
            DoubleSummaryStatistics weights = Arrays.stream(attributes.weights(), starts[p], starts[p + 1])
                    .summaryStatistics();
            even[p] = weights.getMin() == weights.getMax();
            units[p] = even[p] ? weights.getMax() : weights.getAverage();
        }
        this.none = new int[attributes.count()];
    }

    /** The length for two communities as one, or for one community given twice. */
    double of(int r, int s) {
        monitor.checkCancelled();
        double length = 0;
        for (int property = 0; property < units.length; property++) {
            length += of(r, s, property);
        }
        return length;
    }

    private double of(int r, int s, int property) {
        double unit = units[property];
        int[] first = counts[r];
        int[] second = r == s ? none : counts[s];
        int from = attributes.starts()[property];
        int to = attributes.starts()[property + 1];
        double fit = 0;
        double total = 0;
        double priors = 0;
        if (even[property]) {
            long all = 0;
            double other = 0;
            // Two sums, or each addition would wait for the last.
            for (int k = from; k < to; k += 2) {
                int nodes = first[k] + second[k];
                int next = k + 1 < to ? first[k + 1] + second[k + 1] : 0;
                fit += nodes < TABULATED ? FITS[nodes] : fit(1, nodes);
                other += next < TABULATED ? FITS[next] : fit(1, next);
                all += nodes + next;
            }
            fit += other;
            total = all;
            priors = PRIOR * (to - from);
        } else {
            for (int k = from; k < to; k++) {
                double weight = attributes.weights()[k] / unit;
                int nodes = first[k] + second[k];
                fit += nodes == 0 ? 0 : fit(weight, nodes);
                total += weight * nodes;
                priors += weight * PRIOR;
            }
        }
        double length = total > 0 ? LogGamma.value(total + priors) - LogGamma.value(priors) - fit : 0;
        return attributes.weight() * unit * length;
    }

    void merge(int into, int from) {
        Arrays.setAll(counts[into], k -> counts[into][k] + counts[from][k]);
        Arrays.fill(counts[from], 0);
    }

    private static double fit(double weight, int nodes) {
        return LogGamma.value(weight * (nodes + PRIOR)) - LogGamma.value(weight * PRIOR);
    }
}
