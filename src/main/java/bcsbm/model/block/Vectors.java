package bcsbm.model.block;

import bcsbm.model.Memberships;
import bcsbm.model.Side;

/** Arithmetic on vectors with a value per community. */
final class Vectors {
    private Vectors() {}

    /** Scales non-negative values in place to sum to 1, unless all are 0. */
    static double[] normalise(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        for (int r = 0; sum > 0 && r < values.length; r++) {
            values[r] /= sum;
        }
        return values;
    }

    static double[] softmax(double[] scores) {
        double best = scores[Memberships.argmax(scores, 0, scores.length)];
        double[] shares = new double[scores.length];
        for (int r = 0; r < scores.length; r++) {
            shares[r] = Math.exp(scores[r] - best);
        }
        return normalise(shares);
    }

    static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int r = 0; r < first.length; r++) {
            sum += first[r] * second[r];
        }
        return sum;
    }

    static void addScaled(double[] sum, double factor, double[] values) {
        for (int r = 0; r < sum.length; r++) {
            sum[r] += factor * values[r];
        }
    }

    /** For each community r, the sum over s of the table's cell on that side of r, times {@code values[s]}. */
    static double[] times(double[] table, Side side, double[] values) {
        int c = values.length;
        double[] product = new double[c];
        for (int s = 0; s < c; s++) {
            for (int r = 0; values[s] != 0 && r < c; r++) {
                product[r] += table[side.cell(r, s, c)] * values[s];
            }
        }
        return product;
    }
}
