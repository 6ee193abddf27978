package bcsbm.inference.spectral;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import java.util.List;

/**
 * Coordinates under which nodes that are alike lie near each other.
 *
 * @param parts tables of singular vectors, largest first: one, or the left and the right ones of directed links
 */
record Embedding(List<Table> parts) {
    int rank() {
        return parts.get(0).width();
    }

    /** The leading columns of each part side by side, in rows of unit length. */
    Table points(int columns, Sweep sweep) {
        int rank = Math.min(columns, rank());
        Table points = new Table(parts.get(0).rows(), rank * parts.size());
        sweep.over(points.rows(), (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                double squares = 0;
                for (int part = 0; part < parts.size(); part++) {
                    Table vectors = parts.get(part);
                    for (int column = 0; column < rank; column++) {
                        double value = vectors.get(node, column);
                        points.set(node, part * rank + column, value);
                        squares += value * value;
                    }
                }
                points.scaleRow(node, squares > 1e-60 ? (float) (1 / Math.sqrt(squares)) : 0);
            }
        });
        return points;
    }
}
