package bcsbm.inference.spectral;

import static bcsbm.inference.spectral.SpectralParameters.SPECTRAL;

import bcsbm.compute.Sweep;
import bcsbm.graph.Graph;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedAttributes;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;

/**
 * Cuts every community in two where its nodes differ most: along the first axis of a correspondence analysis of their
 * attributes, or of their neighbours. The second parts both groups that link inward and sides that link to each other. Each
 * node is left in its community r, or put in r + count.
 */
public final class Cuts {

    /**
     * The nodes of one community as rows.
     *
     * @param blocks the first column of each part that is centred by itself, and then the number of columns
     */
    private record Profiles(SparseMatrix rows, int[] blocks) {}

    private Cuts() {}

    public static Partition byAttributes(Observations data, Partition partition, SplittableRandom random, Sweep sweep) {
        ObservedAttributes attributes = data.attributes();
        boolean even = Arrays.stream(attributes.weights()).distinct().count() == 1;
        return cut(partition, data.kinds(), random, sweep, nodes -> {
            SparseMatrix rows = attributes.rows().select(nodes);
            float[] weights = even ? null : new float[rows.entryCount()];
            for (int entry = 0; weights != null && entry < weights.length; entry++) {
                weights[entry] = (float) attributes.weights()[rows.columns()[entry]];
            }
            return new Profiles(
                    new SparseMatrix(rows.columnCount(), rows.offsets(), rows.columns(), weights), attributes.starts());
        });
    }

    /** A neighbour in the same community is a column of its own, and any other stands for its community. */
    public static Partition byNeighbours(Observations data, Partition partition, SplittableRandom random, Sweep sweep) {
        Graph graph = data.links().graph();
        int count = partition.count();
        // Each node's rank in its community and that community, in one number, which costs one cache miss.
        long[] places = new long[graph.nodeCount()];
        int[] sizes = new int[count];
        for (int node = 0; node < places.length; node++) {
            places[node] = (long) partition.labels()[node] << Integer.SIZE
                    | sizes[partition.labels()[node]]++;
        }
        return cut(partition, data.kinds(), random, sweep, nodes -> {
            int own = partition.labels()[nodes[0]];
            return neighbours(graph, nodes, count + nodes.length, other -> {
                int community = (int) (places[other] >>> Integer.SIZE);
                return community == own ? count + (int) places[other] : community;
            });
        });
    }

    private static Profiles neighbours(Graph graph, int[] nodes, int width, IntUnaryOperator columnOf) {
        List<SparseMatrix> sides = graph.sides();
        int[] offsets = new int[nodes.length + 1];
        for (int row = 0; row < nodes.length; row++) {
            offsets[row + 1] = offsets[row];
            for (SparseMatrix side : sides) {
                offsets[row + 1] += side.rowLength(nodes[row]);
            }
        }
        int[] columns = new int[offsets[nodes.length]];
        float[] weights = graph.weighted() ? new float[columns.length] : null;
        int[] blocks = new int[sides.size() + 1];
        Arrays.setAll(blocks, side -> side * width);
        int at = 0;
        for (int node : nodes) {
            for (int side = 0; side < sides.size(); side++) {
                SparseMatrix links = sides.get(side);
                for (int entry = links.offsets()[node], end = links.offsets()[node + 1]; entry < end; entry++) {
                    if (weights != null) {
                        weights[at] = links.weight(entry);
                    }
                    columns[at++] = blocks[side] + columnOf.applyAsInt(links.columns()[entry]);
                }
            }
        }
        return new Profiles(new SparseMatrix(sides.size() * width, offsets, columns, weights), blocks);
    }

    private static Partition cut(
            Partition partition,
            Partition kinds,
            SplittableRandom random,
            Sweep sweep,
            Function<int[], Profiles> profiles) {
        SparseMatrix members = partition.members();
        double[] axis = random.doubles(partition.labels().length, -1, 1).toArray();
        sweep.sideBySide(partition.count(), (lane, r) -> {
            int[] nodes = members.row(r);
            if (nodes.length > 0) {
                double[] own =
                        Arrays.stream(nodes).mapToDouble(node -> axis[node]).toArray();
                iterate(profiles.apply(nodes), new Partition(nodes, axis.length).then(kinds), own, sweep);
                for (int row = 0; row < nodes.length; row++) {
                    axis[nodes[row]] = own[row];
                }
            }
        });
        return along(axis, partition);
    }

    /** Reciprocal averaging. The mean that is added to each mass keeps a few rare columns from taking the axis. */
    private static void iterate(Profiles profiles, Partition kinds, double[] axis, Sweep sweep) {
        SparseMatrix rows = profiles.rows();
        double[] ones = new double[axis.length];
        Arrays.fill(ones, 1);
        double[] masses = columnSums(rows, ones);
        double total = Arrays.stream(masses).sum();
        double rowMean = total / axis.length;
        double columnMean = total
                / Math.max(1, Arrays.stream(masses).filter(mass -> mass > 0).count());
        double[] rowMasses = new double[axis.length];
        Arrays.setAll(rowMasses, rows::rowSum);
        for (int step = 0; step < SPECTRAL.cutSteps(); step++) {
            sweep.monitor().checkCancelled();
            double[] scores = columnSums(rows, axis);
            for (int block = 0; total > 0 && block < profiles.blocks().length - 1; block++) {
                average(scores, masses, columnMean, profiles.blocks()[block], profiles.blocks()[block + 1]);
            }
            int[] columns = rows.columns();
            for (int row = 0; row < axis.length; row++) {
                double sum = 0;
                for (int entry = rows.offsets()[row], end = rows.offsets()[row + 1]; entry < end; entry++) {
                    sum += rows.weight(entry) * scores[columns[entry]];
                }
                axis[row] = total == 0 ? 0 : sum / (rowMasses[row] + rowMean);
            }
            standardise(axis, rowMasses, kinds);
        }
    }

    /** Gives each kind of node the mean 0 and the variance 1, or the axis would only tell the kinds apart. */
    private static void standardise(double[] axis, double[] masses, Partition kinds) {
        int[] labels = kinds.labels();
        double[] totals = kinds.sums(masses);
        double[] terms = new double[axis.length];
        Arrays.setAll(terms, row -> masses[row] == 0 ? 0 : masses[row] * axis[row] / totals[labels[row]]);
        double[] means = kinds.sums(terms);
        Arrays.setAll(axis, row -> masses[row] == 0 ? 0 : axis[row] - means[labels[row]]);
        Arrays.setAll(terms, row -> axis[row] == 0 ? 0 : masses[row] * axis[row] * axis[row] / totals[labels[row]]);
        double[] variances = kinds.sums(terms);
        Arrays.setAll(axis, row -> axis[row] == 0 ? 0 : axis[row] / Math.sqrt(variances[labels[row]]));
    }

    /** Turns the sums of a block of columns into means, and takes out what its columns have in common. */
    private static void average(double[] scores, double[] masses, double addedMass, int from, int to) {
        double sum = 0;
        double mass = 0;
        for (int k = from; k < to; k++) {
            sum += scores[k] * masses[k] / (masses[k] + addedMass);
            mass += masses[k] * masses[k] / (masses[k] + addedMass);
        }
        for (int k = from; k < to && mass > 0; k++) {
            scores[k] = (scores[k] - masses[k] * sum / mass) / (masses[k] + addedMass);
        }
    }

    private static double[] columnSums(SparseMatrix rows, double[] factors) {
        double[] sums = new double[rows.columnCount()];
        int[] columns = rows.columns();
        for (int row = 0; row < factors.length; row++) {
            double factor = factors[row];
            for (int entry = rows.offsets()[row], end = rows.offsets()[row + 1]; entry < end; entry++) {
                sums[columns[entry]] += rows.weight(entry) * factor;
            }
        }
        return sums;
    }

    /** Cuts each community halfway between the means of the two signs, which is not at 0 where one side is small. */
    private static Partition along(double[] vector, Partition partition) {
        int count = partition.count();
        int[] labels = partition.labels();
        double[] thresholds = new double[count];
        int[] halves = new int[labels.length];
        Partition cut = new Partition(halves, 2 * count);
        for (int turn = 0; turn < SPECTRAL.cutTurns(); turn++) {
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
