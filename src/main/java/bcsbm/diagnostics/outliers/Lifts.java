package bcsbm.diagnostics.outliers;

import bcsbm.compute.Logs;
import bcsbm.compute.Monitor;
import bcsbm.compute.SparseSum;
import bcsbm.graph.SparseMatrix;
import bcsbm.graph.SparseVector;
import bcsbm.model.Memberships;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How much commoner each feature is in each community than in the graph. A community draws the features of one group from one
 * distribution, which is shrunk towards the graph's as far as best predicts nodes that are left out. A node never counts towards
 * its own lifts. Time and heap grow with the entries, whatever the number of communities.
 */
final class Lifts {

    /** About so many entries of a group choose its prior. */
    private static final int SAMPLE = 10_000;

    /** The priors to choose from, in entries. */
    private static final double[] PRIORS =
            IntStream.range(0, 14).mapToDouble(i -> Math.pow(4, 12 - i)).toArray();

    /** A node is tried in so many communities at most, each marked by at least this share of what the best is. */
    private static final int CANDIDATES = 4;

    private static final double RIVAL = 0.5;

    private final SparseMatrix rows;
    private final int[] starts;
    private final int[] groupOf;
    private final double[] weights;
    private final int[] labels;

    /** Each feature's share of its group in the graph. */
    private final double[] shares;

    private final List<SparseVector> counts = new ArrayList<>();

    /** By group and community, the sum of the counts. */
    private final double[][] totals;

    private final double[] priors;

    /** For each feature, the community that it marks most, and the logarithm of its lift there. */
    private final int[] marked;

    private final double[] marks;

    /**
     * @param rows the amount of each feature that each node has
     * @param starts the first feature of each group, and then the number of features
     * @param weights how much a feature of each group counts
     */
    Lifts(SparseMatrix rows, int[] starts, double[] weights, Partition partition, Monitor monitor) {
        this.rows = rows;
        this.starts = starts;
        this.weights = weights;
        this.labels = partition.labels();
        this.groupOf = new int[rows.columnCount()];
        for (int group = 0; group < weights.length; group++) {
            Arrays.fill(groupOf, starts[group], starts[group + 1], group);
        }
        this.shares = new double[groupOf.length];
        this.totals = new double[weights.length][partition.count()];
        this.marked = new int[groupOf.length];
        this.marks = new double[groupOf.length];
        count(partition.members(), monitor);
        this.priors = choosePriors(monitor);
        mark();
    }

    private void count(SparseMatrix members, Monitor monitor) {
        SparseSum sum = new SparseSum(shares.length);
        for (int r = 0; r < members.rowCount(); r++) {
            for (int node : members.row(r)) {
                monitor.checkCancelled();
                for (int entry = rows.offsets()[node]; entry < rows.offsets()[node + 1]; entry++) {
                    sum.add(rows.columns()[entry], rows.weight(entry));
                }
            }
            for (int i = 0; i < sum.size(); i++) {
                shares[sum.key(i)] += sum.get(sum.key(i));
                totals[groupOf[sum.key(i)]][r] += sum.get(sum.key(i));
            }
            counts.add(sum.drain());
        }
        double[] all = Arrays.stream(totals)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        Arrays.setAll(shares, feature -> shares[feature] / all[groupOf[feature]]);
    }

    private double[] choosePriors(Monitor monitor) {
        int[] entries = new Partition(groupOf, weights.length).sums(rows.columnLengths());
        int[] holders = new int[entries.length];
        double[][] likelihoods = new double[entries.length][PRIORS.length];
        for (int node = 0; node < labels.length; node++) {
            monitor.checkCancelled();
            for (int from = rows.offsets()[node], to; from < rows.offsets()[node + 1]; from = to) {
                int group = groupOf[rows.columns()[from]];
                to = endOfGroup(node, from);
                boolean sampled = holders[group]++ % (1 + entries[group] / SAMPLE) == 0;
                for (int i = 0; sampled && i < PRIORS.length; i++) {
                    likelihoods[group][i] += sum(node, from, to, labels[node], PRIORS[i], null);
                }
            }
        }
        return Arrays.stream(likelihoods)
                .mapToDouble(row -> PRIORS[Memberships.argmax(row, 0, row.length)])
                .toArray();
    }

    private void mark() {
        double[] best = new double[marks.length];
        for (int r = 0; r < counts.size(); r++) {
            for (int i = 0; i < counts.get(r).size(); i++) {
                int feature = counts.get(r).positions()[i];
                double count = counts.get(r).values()[i];
                double mark = logLift(feature, count, totals[groupOf[feature]][r], priors[groupOf[feature]]);
                if (count * mark > best[feature]) {
                    best[feature] = count * mark;
                    marks[feature] = mark;
                    marked[feature] = r;
                }
            }
        }
    }

    private double logLift(int feature, double count, double total, double prior) {
        return Logs.log((Math.max(0, count) / shares[feature] + prior) / (Math.max(0, total) + prior));
    }

    private int endOfGroup(int node, int from) {
        int next = starts[groupOf[rows.columns()[from]] + 1];
        int to = from + 1;
        while (to < rows.offsets()[node + 1] && rows.columns()[to] < next) {
            to++;
        }
        return to;
    }

    /** The vote of some entries of a node, all of one group. If there is a map, the vote of each feature goes into it. */
    private double sum(int node, int from, int to, int community, double prior, @Nullable Map<Integer, Double> each) {
        int group = groupOf[rows.columns()[from]];
        double own = labels[node] == community ? 1 : 0;
        double total = totals[group][community];
        for (int entry = from; entry < to; entry++) {
            total -= own * rows.weight(entry);
        }
        double sum = 0;
        for (int entry = from; entry < to; entry++) {
            int feature = rows.columns()[entry];
            double count = counts.get(community).get(feature) - own * rows.weight(entry);
            double vote = weights[group] * rows.weight(entry) * logLift(feature, count, total, prior);
            sum += vote;
            if (each != null) {
                each.put(feature, vote);
            }
        }
        return sum;
    }

    /** The log-likelihood of a node's features in a community, less that in the graph. */
    double vote(int node, int community) {
        return vote(node, community, null);
    }

    /** The same by feature. */
    Map<Integer, Double> votes(int node, int community) {
        Map<Integer, Double> each = new TreeMap<>();
        vote(node, community, each);
        return each;
    }

    private double vote(int node, int community, @Nullable Map<Integer, Double> each) {
        double vote = 0;
        for (int from = rows.offsets()[node], to; from < rows.offsets()[node + 1]; from = to) {
            to = endOfGroup(node, from);
            vote += sum(node, from, to, community, priors[groupOf[rows.columns()[from]]], each);
        }
        return vote;
    }

    /** The few communities that a node's features mark most. {@code scratch} is empty, and has a key per community. */
    int[] candidates(int node, SparseSum scratch) {
        for (int entry = rows.offsets()[node]; entry < rows.offsets()[node + 1]; entry++) {
            int feature = rows.columns()[entry];
            if (marks[feature] > 0) {
                scratch.add(marked[feature], weights[groupOf[feature]] * rows.weight(entry) * marks[feature]);
            }
        }
        SparseVector marking = scratch.drain();
        int[] best = marking.largest(CANDIDATES);
        return Arrays.stream(best)
                .filter(r -> marking.get(r) >= RIVAL * marking.get(best[0]))
                .toArray();
    }

    int groupOf(int feature) {
        return groupOf[feature];
    }
}
