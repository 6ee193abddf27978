package bcsbm.inference;

import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;

/**
 * The attributes of a fit, and sums over them.
 *
 * @param rows without columns if {@code weight} is 0
 * @param weights each attribute's own weight
 * @param starts the first column of each property, and then the number of columns
 * @param properties each attribute's property
 * @param runEnds for each attribute, the first column after it with another property or another weight
 * @param masses each node's summed {@code weights}
 * @param weight how much attributes count against links
 * @param graphStarts the {@code starts} of the attributes that the graph has, be they weighed or not
 */
public record ObservedAttributes(
        SparseMatrix rows,
        double[] weights,
        int[] starts,
        int[] properties,
        int[] runEnds,
        double[] masses,
        double weight,
        int[] graphStarts) {

    static ObservedAttributes of(AttributeMatrix matrix, double weight) {
        double[] masses = new double[matrix.rows().rowCount()];
        AttributeMatrix used = weight > 0 ? matrix : AttributeMatrix.none(masses.length);
        Arrays.setAll(masses, used::mass);
        int[] starts = used.drawStarts();
        int[] properties = new int[used.attributeCount()];
        for (int property = 0; property < starts.length - 1; property++) {
            Arrays.fill(properties, starts[property], starts[property + 1], property);
        }
        double[] weights = used.weights();
        int[] runEnds = new int[weights.length];
        for (int k = weights.length - 1; k >= 0; k--) {
            boolean goesOn = k + 1 < starts[properties[k] + 1] && weights[k + 1] == weights[k];
            runEnds[k] = goesOn ? runEnds[k + 1] : k + 1;
        }
        return new ObservedAttributes(
                used.rows(), weights, starts, properties, runEnds, masses, weight, matrix.drawStarts());
    }

    public int count() {
        return weights.length;
    }

    public int propertyCount() {
        return starts.length - 1;
    }
}
