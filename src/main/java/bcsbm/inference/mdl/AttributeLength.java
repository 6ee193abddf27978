package bcsbm.inference.mdl;

import static bcsbm.inference.mdl.ObjectiveParameters.OBJECTIVE;

import bcsbm.compute.Monitor;
import bcsbm.inference.ObservedAttributes;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/** The nats that it takes to state the attributes of a community's nodes, as draws from one unknown distribution per property. */
final class AttributeLength {
    private static final double PRIOR = OBJECTIVE.attributePrior();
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

    /** How many nodes of the whole graph have each attribute. */
    private final int[] holders;

    private final int[] sizes;

    /** The length of each community's attributes, as draws from the whole graph's distributions. */
    private final double[] plain;

    AttributeLength(ObservedAttributes attributes, Partition partition, Monitor monitor) {
        this.attributes = attributes;
        this.monitor = monitor;
        this.counts = attributes.countsIn(partition);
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
        this.holders = attributes.holders();
        this.sizes = partition.sizes();
        this.plain = new double[sizes.length];
        Arrays.setAll(plain, r -> IntStream.range(0, none.length)
                .mapToDouble(k -> counts[r][k] * attributes.surprisals()[k])
                .sum());
    }

    /** The length for two communities as one, or for one community given twice, less their {@link #plain} length. */
    double of(int r, int s) {
        monitor.checkCancelled();
        double length = 0;
        for (int property = 0; property < units.length; property++) {
            length += of(counts[r], r == s ? none : counts[s], property);
        }
        return -limited(plain[r] + (r == s ? 0 : plain[s]) - length, sizes[r] + (r == s ? 0 : sizes[s]));
    }

    private static double limited(double saved, int nodes) {
        double room = OBJECTIVE.attributeRoom() * nodes;
        return saved > 0 ? room * Math.log1p(saved / room) : saved;
    }

    /**
     * What a community saves if its distributions are drawn towards the whole graph's. Unlike {@link #of}, that does not pay to
     * learn again which attributes are common, which small communities and short texts cannot afford. It is taken as half of the
     * leave-one-out gain, since a code has on average seen half of the community.
     */
    double savedNearWhole(int r) {
        double saved = 0;
        for (int property = 0; property < units.length; property++) {
            int from = attributes.starts()[property];
            int to = attributes.starts()[property + 1];
            // An attribute that only one node has cannot be predicted.
            double all = 0;
            double own = 0;
            double prior = 0;
            for (int k = from; k < to; k++) {
                if (holders[k] > 1) {
                    all += holders[k];
                    own += counts[r][k];
                    prior += OBJECTIVE.wholePrior();
                }
            }
            for (int k = from; k < to; k++) {
                if (holders[k] > 1 && counts[r][k] > 0) {
                    double lift = ((counts[r][k] - 1) * (all - 1) / (holders[k] - 1) + prior) / (own - 1 + prior);
                    saved += attributes.weights()[k] * counts[r][k] * Math.log(lift);
                }
            }
        }
        return limited(attributes.weight() * saved / 2, sizes[r]);
    }

    /**
     * As {@link #of}, for all communities as one. A property may then be stated as uniform draws: pooled counts can be more
     * even than the prior expects, which a split must not be credited with.
     */
    double ofWhole() {
        double length = -Arrays.stream(plain).sum();
        for (int property = 0; property < units.length; property++) {
            int from = attributes.starts()[property];
            int to = attributes.starts()[property + 1];
            double draws = IntStream.range(from, to)
                    .mapToDouble(k -> holders[k] * attributes.weights()[k])
                    .sum();
            length += draws == 0
                    ? 0
                    : Math.min(of(holders, none, property), attributes.weight() * draws * Math.log(to - from));
        }
        return length;
    }

    private double of(int[] first, int[] second, int property) {
        double unit = units[property];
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

    /** For each attribute, the nats that a rate for each community saves, less a cost for each further rate. */
    double[] differences(double cost) {
        double further = Arrays.stream(sizes).filter(size -> size > 0).count() - 1.0;
        double nodes = Arrays.stream(sizes).sum();
        double[] differences = new double[none.length];
        Arrays.setAll(differences, k -> {
            double rate = holders[k] / nodes;
            return IntStream.range(0, sizes.length)
                            .filter(r -> counts[r][k] > 0)
                            .mapToDouble(r -> counts[r][k] * Math.log(counts[r][k] / rate / sizes[r]))
                            .sum()
                    - cost * further;
        });
        return differences;
    }

    /** For each of some communities, the direction in which its attributes differ from those of them all, as a unit vector. */
    List<double[]> deviations(List<Integer> group) {
        double[] pooled = new double[none.length];
        Arrays.setAll(pooled, k -> group.stream().mapToDouble(r -> counts[r][k]).sum());
        double nodes = group.stream().mapToDouble(r -> sizes[r]).sum();
        return group.stream()
                .map(r -> {
                    double[] own = new double[pooled.length];
                    Arrays.setAll(
                            own,
                            k -> pooled[k] == 0
                                    ? 0
                                    : (counts[r][k] - pooled[k] * sizes[r] / nodes)
                                            * Math.sqrt(attributes.weights()[k] / pooled[k]));
                    double norm = Math.sqrt(
                            Arrays.stream(own).map(each -> each * each).sum());
                    return Arrays.stream(own)
                            .map(each -> norm > 0 ? each / norm : 0)
                            .toArray();
                })
                .toList();
    }

    void merge(int into, int from) {
        Arrays.setAll(counts[into], k -> counts[into][k] + counts[from][k]);
        Arrays.fill(counts[from], 0);
        plain[into] += plain[from];
        sizes[into] += sizes[from];
    }

    private static double fit(double weight, int nodes) {
        return LogGamma.value(weight * (nodes + PRIOR)) - LogGamma.value(weight * PRIOR);
    }
}
