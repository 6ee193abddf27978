package bcsbm.inference;

import bcsbm.compute.Kernels;
import bcsbm.compute.LaneSums;
import bcsbm.compute.Table;
import java.util.Arrays;

/**
 * Mean-field updates of the block model with one community per node. A node's attributes, links and roles each speak
 * for the communities whose other nodes are like it.
 */
final class Refinement {
    static final int MAX_ROUNDS = Tune.i("rounds", 40);

    private static final Kernels KERNELS = Kernels.ACTIVE;
    private static final double SETTLED = 1e-3;
    /** A smaller probability counts as 0, which the kernels skip. */
    private static final double NEGLIGIBLE = 1e-6;

    private final Problem problem;
    private final Roles roles;
    private final Table probabilities;
    private final int count;
    private final int stride;
    private final int[] communities;
    private final Tally tally;
    /** The counts whose product is sure to fit a double. */
    private final int factors;

    private final double[] attributeTotals;
    private final double[] logAttributeTotals;
    private final double[] logSizes;
    private final Table[] logRates;
    private final double[][] expectedRates;
    double alpha = Tune.d("alpha", 0.5);
    double attributeWeight;
    double linkWeight = Tune.d("lw", 1);
    double roleWeight = Tune.d("rw", 1);
    double sizeWeight = Tune.d("sw", 1);
    double damp = Tune.d("damp", 0.5);

    /** Community probabilities, and the score by which those of one count are compared. */
    record Result(Table probabilities, Partition partition, double score, int rounds, boolean settled) {}

    Refinement(Problem problem, Roles roles, Table probabilities) {
        this.problem = problem;
        this.roles = roles;
        this.probabilities = probabilities;
        this.count = probabilities.width();
        this.stride = probabilities.stride();
        this.communities = Table.firstRows(count);
        this.tally = new Tally(problem, roles, count);
        this.factors = (int) Math.min(96, 290 / Math.log10(problem.nodeCount + 100.0));
        this.attributeTotals = new double[stride];
        this.logAttributeTotals = new double[stride];
        this.logSizes = new double[stride];
        this.logRates = new Table[problem.sides.size()];
        Arrays.setAll(logRates, side -> new Table(count, count));
        this.expectedRates = new double[problem.sides.size()][stride];
        this.attributeWeight = problem.settings.attributeWeight() * Tune.d("w", 1);
    }

    /** Probabilities that lean to a partition. Seeded nodes are certain. */
    static Table lean(Problem problem, Partition partition, double confidence) {
        Table table = new Table(problem.nodeCount, partition.count());
        problem.sweep.over(problem.nodeCount, (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                int seed = problem.seeds.community(node);
                double sure = seed == Seeds.FREE ? confidence : 1;
                int home = seed == Seeds.FREE ? partition.labels()[node] : seed;
                for (int r = 0; r < partition.count(); r++) {
                    table.set(node, r, (1 - sure) / partition.count() + (r == home ? sure : 0));
                }
            }
        });
        return table;
    }

    /** Updates the probabilities in place until they settle or the rounds run out, and scores them. */
    Result run(int maxRounds) {
        int rounds = 0;
        boolean settled = false;
        while (rounds < maxRounds && !settled) {
            settled = pass(false) / problem.nodeCount < SETTLED;
            rounds++;
        }
        double score = pass(true);
        return new Result(probabilities, Partition.of(probabilities, problem.sweep), score, rounds, settled);
    }

    private double pass(boolean scoring) {
        tally.count(probabilities);
        estimateAttributes();
        estimateLinks();
        for (int r = 0; r < count; r++) {
            logSizes[r] = sizeWeight * Math.log((tally.sizes[r] + 1) / (problem.nodeCount + count));
        }
        for (int at = 0; at < tally.roles.length; at++) {
            tally.roles[at] += 1;
        }
        LaneSums sums = new LaneSums(problem.sweep, 1);
        problem.sweep.over(problem.nodeCount, (lane, from, to) -> {
            Vote vote = new Vote();
            double sum = 0;
            for (int node = from; node < to; node++) {
                vote.gather(node, scoring ? 0.5 : 1);
                sum += scoring ? vote.score() : vote.update(node);
            }
            sums.lane(lane)[0] += sum;
        });
        return sums.drain()[0];
    }

    private void estimateAttributes() {
        Arrays.fill(attributeTotals, 0);
        for (int k = 0; k < problem.attributeCount(); k++) {
            for (int r = 0; r < stride; r++) {
                tally.attributes[k * stride + r] += alpha;
                attributeTotals[r] += problem.attributeWeights[k] * tally.attributes[k * stride + r];
            }
        }
        Arrays.setAll(logAttributeTotals, r -> Math.log(attributeTotals[r]));
    }

    private void estimateLinks() {
        double[] out = new double[count];
        double[] in = new double[count];
        for (int pair = 0; pair < count * count; pair++) {
            out[pair / count] += tally.links[pair];
            in[pair % count] += tally.links[pair];
        }
        Arrays.stream(expectedRates).forEach(rates -> Arrays.fill(rates, 0));
        for (int r = 0; r < count; r++) {
            for (int s = 0; s < count; s++) {
                double rate = (tally.links[r * count + s] + 0.5) / ((out[r] + count / 2.0) * (in[s] + count / 2.0));
                // Times the number of links, the logarithms are small enough for floats.
                double logRate = Math.log(rate * Math.max(1, problem.links.out().entryCount()));
                logRates[0].set(s, r, logRate);
                expectedRates[0][r] += rate * in[s];
                if (problem.links.directed()) {
                    logRates[1].set(r, s, logRate);
                    expectedRates[1][s] += rate * out[r];
                }
            }
        }
    }

    /** The evidence on one node at a time. */
    private final class Vote {
        private final double[] own = new double[stride];
        private final double[] logits = new double[stride];
        private final double[] product = new double[stride];
        private final float[] links = new float[stride];

        void gather(int node, double linkShare) {
            for (int r = 0; r < count; r++) {
                own[r] = probabilities.get(node, r);
                logits[r] = logSizes[r];
            }
            addAttributes(node);
            addRoles(node);
            for (int side = 0; side < logRates.length; side++) {
                Arrays.fill(links, 0);
                logRates[side].addCombination(
                        communities, tally.neighbours.get(side).values(), node * stride, links, 0);
                double strength = problem.strengths[side][node];
                for (int r = 0; r < count; r++) {
                    logits[r] += linkWeight * linkShare * (links[r] - strength * expectedRates[side][r]);
                }
            }
        }

        private void addAttributes(int node) {
            int[] columns = problem.attributes.columns();
            double[] weights = problem.attributeWeights;
            int end = problem.attributes.offsets()[node + 1];
            for (int from = problem.attributes.offsets()[node], to; from < end; from = to) {
                double weight = weights[columns[from]];
                to = from + 1;
                while (to < end && to - from < factors && weights[columns[to]] == weight) {
                    to++;
                }
                Arrays.fill(product, 1);
                KERNELS.multiplyRows(tally.attributes, stride, columns, from, to, own, product);
                for (int r = 0; r < count; r++) {
                    logits[r] += attributeWeight * weight * Math.log(product[r]);
                }
            }
            double mass = problem.masses[node];
            for (int r = 0; r < count && mass > 0; r++) {
                double part = own[r] * mass / attributeTotals[r];
                double logRest = part < 1e-3 ? -part * (1 + part / 2) : Math.log(1 - part);
                logits[r] -= attributeWeight * mass * (logAttributeTotals[r] + logRest);
            }
        }

        private void addRoles(int node) {
            int features = roles.featureCount();
            if (features == 0) {
                return;
            }
            Arrays.fill(product, 1);
            KERNELS.multiplyRows(
                    tally.roles, stride, roles.bins(), node * features, (node + 1) * features, own, product);
            for (int r = 0; r < count; r++) {
                double all = 1;
                for (int feature = 0; feature < features; feature++) {
                    all *= tally.sizes[r] - own[r] + roles.binCount(feature);
                }
                logits[r] += roleWeight * Math.log(product[r] / all);
            }
        }

        double score() {
            double score = 0;
            for (int r = 0; r < count; r++) {
                score += own[r] > 0 ? own[r] * (logits[r] - Math.log(own[r])) : 0;
            }
            return score;
        }

        /** Moves the node halfway to what the evidence says, and returns the whole distance. */
        double update(int node) {
            if (problem.seeds.community(node) != Seeds.FREE) {
                return 0;
            }
            double most = Double.NEGATIVE_INFINITY;
            for (int r = 0; r < count; r++) {
                most = logits[r] > most ? logits[r] : most;
            }
            double total = 0;
            for (int r = 0; r < count; r++) {
                logits[r] = logits[r] - most < -16 ? 0 : Math.exp(logits[r] - most);
                total += logits[r];
            }
            double distance = 0;
            for (int r = 0; r < count; r++) {
                double step = logits[r] / total - own[r];
                distance += Math.abs(step);
                double moved = own[r] + step * damp;
                probabilities.set(node, r, moved < NEGLIGIBLE ? 0 : moved);
            }
            return distance;
        }
    }
}
