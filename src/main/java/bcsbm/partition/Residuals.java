package bcsbm.partition;

import bcsbm.graph.Layer;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;

/** How far a layer's links stray from what {@link Chance} predicts with these densities. */
record Residuals(Layer layer, Chance chance, double[][] densities) {
    /** Without weights, the few missing links of a nearly complete layer are too rare for a variance to describe. */
    private static final double SHARPEST_PLAIN = 5;

    private static final double SHARPEST_WEIGHTED = 1e5;

    /** There are no more classes than a long has bits. */
    private static final long CLASS = Long.SIZE - 1;

    /** As {@link Chance#sharpness}, from the pairs between each two classes of degrees, and each class's links at either end. */
    double sharpness(double[][] pairs, double[][] degrees) {
        SparseMatrix links = layer.source().links();
        // How much more a sum of weights varies than a count of links does.
        double dispersion = links.meanWeight(2) / links.meanWeight(1);
        double sharpest = links.weights() == null ? SHARPEST_PLAIN : SHARPEST_WEIGHTED;
        return Math.max(
                1, dispersion / Math.max(dispersion / sharpest, residualDispersion(dispersion, pairs, degrees)));
    }

    /**
     * Σ (a − λ)² / Σ a over all pairs, or what the pairs that are left to chance should give if that is more. The links of a
     * node that is linked to all are certain, which must not make the others seem so. Tails that are heavier than
     * the normal distribution's raise it.
     */
    private double residualDispersion(double dispersion, double[][] pairs, double[][] degrees) {
        Chance.Side sources = chance.side(true);
        Chance.Side targets = chance.side(false);
        double[][] firsts = chance.overPairs(row -> sources.masses()[row], row -> targets.masses()[row]);
        double[][] seconds = chance.overPairs(
                row -> sources.masses()[row] * sources.masses()[row],
                row -> targets.masses()[row] * targets.masses()[row]);
        double[][] repeats = {repeats(sources, degrees[0], layer.target()), repeats(targets, degrees[1], layer.source())
        };
        double misfit = 0;
        double variance = 0;
        double weighted = 0;
        for (int k = 0; k < pairs.length; k++) {
            for (int l = 0; l < pairs[k].length; l++) {
                double sum = firsts[k][l] * densities[k][l];
                if (pairs[k][l] > 0 && sum > 0) {
                    double squares = seconds[k][l] * densities[k][l] * densities[k][l];
                    double own = Math.max(0, dispersion - squares / sum * repeats[0][k] * repeats[1][l]);
                    misfit += squares;
                    variance += sum * own;
                    weighted += sum * own * own;
                }
            }
        }
        SparseMatrix links = layer.source().links();
        // By node, its mass as a target, with its class in the last bits, so that both cost one cache miss.
        long[] ends = new long[links.columnCount()];
        for (int row = 0; row < targets.masses().length; row++) {
            ends[layer.target().nodes()[row]] =
                    (Double.doubleToRawLongBits(targets.masses()[row]) & ~CLASS) | targets.classOf(row);
        }
        double total = 0;
        double second = 0;
        double fourth = 0;
        for (int row = 0; row < links.rowCount(); row++) {
            double mass = sources.masses()[row];
            double[] own = densities[sources.classOf(row)];
            for (int entry = links.offsets()[row]; entry < links.offsets()[row + 1]; entry++) {
                long other = ends[links.columns()[entry]];
                double predicted = mass * Double.longBitsToDouble(other & ~CLASS) * own[(int) (other & CLASS)];
                double square = (links.weight(entry) - predicted) * (links.weight(entry) - predicted);
                misfit += square - predicted * predicted;
                second += square;
                fourth += square * square;
                total += links.weight(entry);
            }
        }
        double kurtosis = second > 0 ? fourth * links.entryCount() / (second * second) : 0;
        return total == 0
                ? dispersion
                : Math.max(misfit / total, variance > 0 ? weighted / variance : 0)
                        * Math.sqrt(Math.max(1, kurtosis / 3));
    }

    /** For each class, the share of a node's links that could repeat a given one: none if it has only that, and all if it is linked to all. */
    private double[] repeats(Chance.Side side, double[] degrees, Layer.End other) {
        int[] sizes = side.classes().sizes();
        double partners = Math.max(2, other.nodes().length - (layer.twoSided() ? 0 : 1));
        double[] repeats = new double[sizes.length];
        Arrays.setAll(repeats, k -> degrees[k] == 0 ? 0 : (1 - sizes[k] / degrees[k]) / (1 - 1 / partners));
        return repeats;
    }
}
