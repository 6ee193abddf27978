package bcsbm.partition;

import bcsbm.graph.Layer;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The link weight that degrees alone predict between the nodes of one layer: λ_ij = u_i · v_j · p_kl, for nodes of the
 * degree classes k and l. In a sparse layer that is the product of the two strengths over their total. But no pair is
 * linked twice and no node to itself, which matters for hubs and in dense layers, and which communities would otherwise
 * seem to explain.
 */
public final class Chance {
    /** The heap per row of a layer's end. */
    public static final int BYTES_PER_ROW = 16;

    private static final int CLASS_STEPS = 50;
    private static final int MASS_STEPS = 8;

    private final Layer layer;
    private final Side sources;
    private final Side targets;

    /** p, with a row for each class of sources: the share of the pairs that are linked. */
    private final double[][] densities;

    private final double sharpness;
    private final double scatter;

    /**
     * One end of the layer, by rows. The arrays are shared, so not to be written.
     *
     * @param classes those of the degrees, half an octave each, numbered without gaps
     * @param masses u or v
     * @param twins the row of the same node at the other end, or -1
     */
    public record Side(Partition classes, double[] masses, int[] twins) {
        private static Side of(Layer.End end, Layer.End other) {
            int[] classes = new int[end.nodes().length];
            Arrays.setAll(classes, row -> {
                long degree = end.links().rowLength(row);
                return Long.SIZE - Long.numberOfLeadingZeros(degree * degree);
            });
            int[] twins = new int[classes.length];
            for (int row = 0, twin = 0; row < twins.length; row++) {
                while (twin < other.nodes().length && other.nodes()[twin] < end.nodes()[row]) {
                    twin++;
                }
                twins[row] = twin < other.nodes().length && other.nodes()[twin] == end.nodes()[row] ? twin : -1;
            }
            return new Side(new Partition(classes, Long.SIZE).compact(), new double[classes.length], twins);
        }

        public int classOf(int row) {
            return classes.labels()[row];
        }
    }

    public Chance(Layer layer) {
        this(layer, true);
    }

    /** Unless it is {@code sharpened}, the links count as Poisson counts however dense they are. */
    public Chance(Layer layer, boolean sharpened) {
        this.layer = layer;
        this.sources = Side.of(layer.source(), layer.target());
        this.targets = Side.of(layer.target(), layer.source());
        double[][] degrees = {degrees(layer.source(), sources), degrees(layer.target(), targets)};
        double[][] pairs = overPairs(
                row -> layer.source().links().rowLength(row) > 0 ? 1 : 0,
                row -> layer.target().links().rowLength(row) > 0 ? 1 : 0);
        this.densities = densities(pairs, degrees);
        fitMasses();
        SparseMatrix links = layer.source().links();

        this.scatter = links.meanWeight(3) / links.meanWeight(2);
        this.sharpness = sharpened ? new Residuals(layer, this, densities).sharpness(pairs, degrees) : 1;
    }

    /**
     * Σ a³ / Σ a²: the weight that amounts to one link's worth of evidence. It leans to the heaviest links, since a search
     * for communities finds those first.
     */
    public double scatter() {
        return scatter;
    }

    /**
     * How many times less the links vary around λ than Poisson counts would, and so how many times more they say. It is 1
     * in a sparse layer, 1 / (1 − density) in a dense one, and far more for similarities between all pairs.
     */
    public double sharpness() {
        return sharpness;
    }

    public Side side(boolean first) {
        return first ? sources : targets;
    }

    /** The λ that a row's node would have with itself. */
    private double self(boolean first, int row) {
        int twin = side(first).twins[row];
        return twin < 0 ? 0 : first ? between(row, twin) : between(twin, row);
    }

    /**
     * For each class at one end, the λ of a unit of mass with each community at the other.
     *
     * @param otherMasses for each class at the other end, its mass in each community
     */
    public double[][] reach(boolean first, double[][] otherMasses) {
        double[][] reach = new double[side(first).classes.count()][otherMasses.length == 0 ? 0 : otherMasses[0].length];
        for (int k = 0; k < reach.length; k++) {
            for (int l = 0; l < otherMasses.length; l++) {
                double density = first ? densities[k][l] : densities[l][k];
                for (int s = 0; s < reach[k].length; s++) {
                    reach[k][s] += density * otherMasses[l][s];
                }
            }
        }
        return reach;
    }

    /** The λ between communities, c×c by rows, from each class's mass in them. It includes each node's {@link #self}. */
    public double[] expected(double[][] sourceMasses, double[][] targetMasses, int count) {
        double[][] reach = reach(true, targetMasses);
        double[] expected = new double[count * count];
        for (int k = 0; k < reach.length; k++) {
            for (int r = 0; r < count; r++) {
                for (int s = 0; sourceMasses[k][r] > 0 && s < count; s++) {
                    expected[r * count + s] += sourceMasses[k][r] * reach[k][s];
                }
            }
        }
        return expected;
    }

    /** The λ between different nodes of each two communities, c×c by rows. */
    public double[] expected(Partition partition) {
        int count = partition.count();
        double[] expected = expected(masses(true, partition), masses(false, partition), count);
        int[] nodes = layer.source().nodes();
        for (int row = 0; row < nodes.length; row++) {
            int inside = partition.labels()[nodes[row]] * (count + 1);
            expected[inside] = Math.max(0, expected[inside] - self(true, row));
        }
        return expected;
    }

    private double[][] masses(boolean first, Partition partition) {
        Side side = side(first);
        int[] nodes = (first ? layer.source() : layer.target()).nodes();
        double[][] masses = new double[side.classes.count()][partition.count()];
        for (int row = 0; row < nodes.length; row++) {
            masses[side.classOf(row)][partition.labels()[nodes[row]]] += side.masses[row];
        }
        return masses;
    }

    private double between(int source, int target) {
        return sources.masses[source]
                * targets.masses[target]
                * densities[sources.classOf(source)][targets.classOf(target)];
    }

    private static double[] degrees(Layer.End end, Side side) {
        double[] degrees = new double[side.masses.length];
        Arrays.setAll(degrees, end.links()::rowLength);
        return side.classes.sums(degrees);
    }

    /** For each two classes, the sum over their pairs of different nodes of the product of a value at each end. */
    double[][] overPairs(IntToDoubleFunction ofSource, IntToDoubleFunction ofTarget) {
        double[] own =
                IntStream.range(0, sources.masses.length).mapToDouble(ofSource).toArray();
        double[] other =
                IntStream.range(0, targets.masses.length).mapToDouble(ofTarget).toArray();
        double[] otherSums = targets.classes.sums(other);
        double[][] sums = Arrays.stream(sources.classes.sums(own))
                .mapToObj(
                        sum -> Arrays.stream(otherSums).map(each -> sum * each).toArray())
                .toArray(double[][]::new);
        for (int row = 0; row < own.length; row++) {
            int twin = sources.twins[row];
            if (twin >= 0) {
                sums[sources.classOf(row)][targets.classOf(twin)] -= own[row] * other[twin];
            }
        }
        return sums;
    }

    /** Those with the most entropy that give each class its links: the odds of a link are a product of one factor for each end. */
    private static double[][] densities(double[][] pairs, double[][] degrees) {
        double[][] odds = new double[pairs.length][degrees[1].length];
        Arrays.stream(odds).forEach(row -> Arrays.fill(row, 1));
        for (int step = 0; step < 2 * CLASS_STEPS; step++) {
            boolean first = step % 2 == 0;
            double[] own = degrees[step % 2];
            int others = degrees[1 - step % 2].length;
            for (int k = 0; k < own.length; k++) {
                double linked = 0;
                double all = 0;
                for (int l = 0; l < others; l++) {
                    double count = first ? pairs[k][l] : pairs[l][k];
                    linked += count / (1 + 1 / (first ? odds[k][l] : odds[l][k]));
                    all += count;
                }
                double slack = 1e-9 * all;
                double factor = all == 0 ? 1 : own[k] / linked * (all - linked + slack) / (all - own[k] + slack);
                for (int l = 0; l < others; l++) {
                    odds[first ? k : l][first ? l : k] *= factor;
                }
            }
        }
        Arrays.stream(odds).forEach(row -> Arrays.setAll(row, l -> 1 / (1 + 1 / row[l])));
        return odds;
    }

    /** Scales each end in turn until every node's λ add up to its strength. */
    private void fitMasses() {
        double[][] strengths = Stream.of(layer.source(), layer.target())
                .map(end -> IntStream.range(0, end.nodes().length)
                        .mapToDouble(end.links()::rowSum)
                        .toArray())
                .toArray(double[][]::new);
        Arrays.setAll(
                targets.masses,
                row -> strengths[1][row] / Math.max(1, layer.target().links().rowLength(row)));
        for (int step = 0; step < 2 * MASS_STEPS; step++) {
            boolean first = step % 2 == 0;
            Side own = side(first);
            Side other = side(!first);
            double[][] reach = reach(
                    first,
                    Arrays.stream(other.classes.sums(other.masses))
                            .mapToObj(sum -> new double[] {sum})
                            .toArray(double[][]::new));
            Arrays.fill(own.masses, 1);
            for (int row = 0; row < own.masses.length; row++) {
                double strength = strengths[step % 2][row];
                own.masses[row] = strength == 0
                        ? 0
                        : strength
                                / Math.max(
                                        1e-9 * reach[own.classOf(row)][0],
                                        reach[own.classOf(row)][0] - self(first, row));
            }
        }
        for (int row = 0; layer.symmetric() && row < sources.masses.length; row++) {
            sources.masses[row] = Math.sqrt(sources.masses[row] * targets.masses[row]);
            targets.masses[row] = sources.masses[row];
        }
    }
}
