package bcsbm.inference;

import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.SparseMatrix;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The attributes of a fit, and sums over them.
 *
 * @param rows without columns if {@code weight} is 0
 * @param weights each attribute's own weight
 * @param starts the first column of each property, and then the number of columns
 * @param properties each attribute's property
 * @param runEnds for each attribute, the first column after it with another property or another weight
 * @param masses each node's summed {@code weights}
 * @param holders for each attribute, how many nodes have it
 * @param surprisals for each attribute, its weighted nats as a draw from its property's distribution in the whole graph
 * @param weight how much attributes count against links
 * @param graphStarts the {@code starts} of the attributes that the graph has, be they weighed or not
 * @param graphColumns for each attribute, the one of the graph that it stands for
 * @param graphBins the attributes of the graph that are the bins of a number
 */
public record ObservedAttributes(
        SparseMatrix rows,
        double[] weights,
        int[] starts,
        int[] properties,
        int[] runEnds,
        double[] masses,
        int[] holders,
        double[] surprisals,
        double weight,
        int[] graphStarts,
        int[] graphColumns,
        BitSet graphBins) {
    static ObservedAttributes of(AttributeMatrix matrix, double weight) {
        AttributeMatrix used =
                weight > 0 ? matrix : AttributeMatrix.none(matrix.rows().rowCount());
        return of(
                used,
                weight,
                matrix.drawStarts(),
                IntStream.range(0, used.attributeCount()).toArray(),
                matrix.bins());
    }

    private static ObservedAttributes of(
            AttributeMatrix used, double weight, int[] graphStarts, int[] graphColumns, BitSet graphBins) {
        double[] masses = new double[used.rows().rowCount()];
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
        int[] holders = used.rows().columnLengths();
        long[] totals = new Partition(properties, starts.length - 1)
                .sums(Arrays.stream(holders).asLongStream().toArray());
        double[] surprisals = new double[weights.length];
        Arrays.setAll(
                surprisals,
                k -> holders[k] == 0 ? 0 : weight * weights[k] * Math.log((double) totals[properties[k]] / holders[k]));
        return new ObservedAttributes(
                used.rows(),
                weights,
                starts,
                properties,
                runEnds,
                masses,
                holders,
                surprisals,
                weight,
                graphStarts,
                graphColumns,
                graphBins);
    }

    /**
     * With some attributes taken out of their properties. Each class of nodes gets a further property with a copy of those
     * that it has.
     */
    ObservedAttributes given(Partition classes, BitSet chosen) {
        // A column's place is its copy, and then its attribute. Copy 0 has those that were not chosen.
        int[] places = new int[rows.entryCount()];
        for (int node = 0; node < rows.rowCount(); node++) {
            for (int entry = rows.offsets()[node]; entry < rows.offsets()[node + 1]; entry++) {
                int k = rows.columns()[entry];
                places[entry] = k + (chosen.get(k) ? 1 + classes.labels()[node] : 0) * count();
            }
            Arrays.sort(places, rows.offsets()[node], rows.offsets()[node + 1]);
        }
        Partition placed = new Partition(places, Math.multiplyExact(count(), 1 + classes.count()));
        Partition columns = placed.compact();
        int[] used = columns.parentsIn(placed).labels();
        int[] copies = IntStream.rangeClosed(0, used.length)
                .filter(k -> k == 0
                        || k == used.length
                        || used[k] / count() != used[k - 1] / count()
                        || properties[used[k] % count()] != properties[used[k - 1] % count()])
                .toArray();
        AttributeMatrix matrix = new AttributeMatrix(
                new SparseMatrix(used.length, rows.offsets(), columns.labels(), null),
                Arrays.stream(used)
                        .mapToDouble(place -> weights[place % count()])
                        .toArray(),
                copies);
        return of(
                matrix,
                weight,
                graphStarts,
                Arrays.stream(used).map(place -> graphColumns[place % count()]).toArray(),
                graphBins);
    }

    /** With the weight of each property multiplied by a factor above 0. */
    public ObservedAttributes scaled(double[] factors) {
        return Arrays.stream(factors).allMatch(factor -> factor == 1)
                ? this
                : of(
                        new AttributeMatrix(rows, weights, starts).scaled(factors),
                        weight,
                        graphStarts,
                        graphColumns,
                        graphBins);
    }

    /** With all of them counting so many times as much against the links. */
    public ObservedAttributes times(double factor) {
        double[] scaled = Arrays.stream(surprisals).map(each -> factor * each).toArray();
        return new ObservedAttributes(
                rows,
                weights,
                starts,
                properties,
                runEnds,
                masses,
                holders,
                scaled,
                factor * weight,
                graphStarts,
                graphColumns,
                graphBins);
    }

    /** A row per community of how many of its nodes have each attribute. */
    public int[][] countsIn(Partition partition) {
        int[][] counts = new int[partition.count()][count()];
        int[] columns = rows.columns();
        for (int node = 0; node < rows.rowCount(); node++) {
            int[] row = counts[partition.labels()[node]];
            for (int entry = rows.offsets()[node], end = rows.offsets()[node + 1]; entry < end; entry++) {
                row[columns[entry]]++;
            }
        }
        return counts;
    }

    /** The property of the graph that an attribute is of. */
    int graphProperty(int attribute) {
        return (int) Arrays.stream(graphStarts)
                        .filter(start -> start <= graphColumns[attribute])
                        .count()
                - 1;
    }

    public boolean isBin(int attribute) {
        return graphBins.get(graphColumns[attribute]);
    }

    public int count() {
        return weights.length;
    }

    public int propertyCount() {
        return starts.length - 1;
    }
}
