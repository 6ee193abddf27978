package bcsbm.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Which node has which attribute, and how much each attribute counts. */
public final class AttributeMatrix {
    private final SparseMatrix rows;
    private final double[] weights;
    private final int[] propertyStarts;
    private final int[] drawStarts;
    private final int[] spreads;
    private final BitSet bins;

    /**
     * Takes over a 0/1 matrix with a row per node, and a positive weight per column. The kernels are fastest when
     * columns of equal weight are next to each other.
     */
    public AttributeMatrix(SparseMatrix rows, double[] weights) {
        this(rows, weights, runsOf(weights), new int[] {0, weights.length}, new int[0], new BitSet());
    }

    /** As above, with the first column of each property and then the number of columns. A property has one weight. */
    public AttributeMatrix(SparseMatrix rows, double[] weights, int[] propertyStarts) {
        this(rows, weights, propertyStarts, new int[0]);
    }

    /** As above, with each property's {@link #spread}. */
    public AttributeMatrix(SparseMatrix rows, double[] weights, int[] propertyStarts, int[] spreads) {
        this(rows, weights, propertyStarts, propertyStarts, spreads, new BitSet());
    }

    private AttributeMatrix(
            SparseMatrix rows, double[] weights, int[] propertyStarts, int[] drawStarts, int[] spreads, BitSet bins) {
        if (weights.length != rows.columnCount()) {
            throw new IllegalArgumentException(rows.columnCount() + " attributes, but " + weights.length + " weights");
        }
        this.rows = rows;
        this.weights = weights;
        this.propertyStarts = propertyStarts;
        this.drawStarts = drawStarts;
        this.spreads = spreads;
        this.bins = bins;
    }

    private static int[] runsOf(double[] weights) {
        return IntStream.rangeClosed(0, weights.length)
                .filter(k -> k == 0 || k == weights.length || weights[k] != weights[k - 1])
                .toArray();
    }

    /** Every attribute has weight 1. */
    public static AttributeMatrix of(SparseMatrix rows) {
        double[] weights = new double[rows.columnCount()];
        Arrays.fill(weights, 1);
        return new AttributeMatrix(rows, weights);
    }

    public static AttributeMatrix none(int nodeCount) {
        return of(new SparseMatrix(0, new int[nodeCount + 1], new int[0], null));
    }

    public SparseMatrix rows() {
        return rows;
    }

    /** One weight per attribute; shared, so not to be written. */
    public double[] weights() {
        return weights;
    }

    /** That of the attributes of a property; 1 if it has none. */
    public double weight(int property) {
        return propertyStarts[property] == propertyStarts[property + 1] ? 1 : weights[propertyStarts[property]];
    }

    /** The first column of each property, and then the number of columns; shared, so not to be written. */
    public int[] propertyStarts() {
        return propertyStarts;
    }

    /** As {@link #propertyStarts}, for the runs of columns that share one distribution in a community. */
    public int[] drawStarts() {
        return drawStarts;
    }

    /** How many of a node's attributes of a property together count as one, as the overlapping ranges of a number do. */
    public int spread(int property) {
        return property < spreads.length ? spreads[property] : 1;
    }

    /** The columns that are the bins of a number. They come first in their property, and ascend. Not to be written. */
    public BitSet bins() {
        return bins;
    }

    public AttributeMatrix withBins(BitSet columns) {
        return new AttributeMatrix(rows, weights, propertyStarts, drawStarts, spreads, columns);
    }

    /** With all attributes drawn from one distribution, whatever their properties. */
    public AttributeMatrix pooled() {
        return new AttributeMatrix(rows, weights, propertyStarts, new int[] {0, weights.length}, spreads, new BitSet());
    }

    /** With the weight of each property multiplied by a factor above 0. */
    public AttributeMatrix scaled(double[] factors) {
        double[] scaled = weights.clone();
        for (int property = 0; property < factors.length; property++) {
            for (int k = propertyStarts[property]; k < propertyStarts[property + 1]; k++) {
                scaled[k] *= factors[property];
            }
        }
        return new AttributeMatrix(rows, scaled, propertyStarts, drawStarts, spreads, bins);
    }

    /** The same attributes, as other rows have them. */
    AttributeMatrix with(SparseMatrix others) {
        return new AttributeMatrix(others, weights, propertyStarts, drawStarts, spreads, bins);
    }

    public int attributeCount() {
        return weights.length;
    }

    /** The summed weight of a node's attributes. */
    public double mass(int node) {
        double sum = 0;
        for (int entry = rows.offsets()[node]; entry < rows.offsets()[node + 1]; entry++) {
            sum += weights[rows.columns()[entry]];
        }
        return sum;
    }
}
