package bcsbm.inference.multilevel;

import bcsbm.graph.AttributeMatrix;
import java.util.Arrays;

/**
 * The columns in which a {@link Network} counts attributes: one per attribute, and after those one per property for the
 * total of its attributes.
 *
 * @param properties each column's property
 * @param shares each attribute's share of its property's entries in the whole graph; 1 for a total
 * @param weights how much each property counts beside links
 */
public record Vocabulary(int[] properties, double[] shares, double[] weights) {
    static Vocabulary of(AttributeMatrix matrix, int[] holders, double weight) {
        int[] starts = matrix.propertyStarts();
        int count = starts.length - 1;
        int[] properties = new int[holders.length + count];
        double[] shares = new double[properties.length];
        double[] weights = new double[count];
        for (int p = 0; p < count; p++) {
            double entries =
                    Math.max(1, Arrays.stream(holders, starts[p], starts[p + 1]).sum());
            for (int k = starts[p]; k < starts[p + 1]; k++) {
                properties[k] = p;
                shares[k] = Math.max(1, holders[k]) / entries;
                weights[p] = weight * matrix.weights()[k];
            }
            properties[holders.length + p] = p;
            shares[holders.length + p] = 1;
        }
        return new Vocabulary(properties, shares, weights);
    }

    int columnCount() {
        return properties.length;
    }

    public int attributeCount() {
        return properties.length - weights.length;
    }

    /** The property's weight, which counts against a total. */
    double signedWeight(int column) {
        return column < attributeCount() ? weights[properties[column]] : -weights[properties[column]];
    }
}
