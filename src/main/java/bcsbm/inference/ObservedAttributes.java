package bcsbm.inference;

import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;

/**
 * The attributes of a fit, and sums over them.
 *
 * @param rows without columns if {@code weight} is 0
 * @param weights each attribute's own weight
 * @param masses each node's summed {@code weights}
 * @param weight how much attributes count against links
 * @param graphCount the attributes that the graph has, be they weighed or not
 */
public record ObservedAttributes(SparseMatrix rows, double[] weights, double[] masses, double weight, int graphCount) {
    static ObservedAttributes of(AttributeMatrix matrix, double weight) {
        double[] masses = new double[matrix.rows().rowCount()];
        AttributeMatrix used = weight > 0 ? matrix : AttributeMatrix.none(masses.length);
        Arrays.setAll(masses, used::mass);
        return new ObservedAttributes(used.rows(), used.weights(), masses, weight, matrix.attributeCount());
    }

    public int count() {
        return weights.length;
    }
}
