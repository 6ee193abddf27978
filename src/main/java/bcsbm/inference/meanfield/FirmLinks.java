package bcsbm.inference.meanfield;

import bcsbm.graph.SparseMatrix;
import bcsbm.inference.ObservedLinks;
import bcsbm.partition.Chance;
import java.util.Arrays;

/**
 * The links of one end of a layer that carry votes, and not messages.
 *
 * @param facing for each entry, the row that its node has at the other end
 * @param selves for each row with links, the link to itself that chance predicts. A node is given that, or the lack of it
 *     would count against its own community.
 */
public record FirmLinks(SparseMatrix rows, int[] facing, float[] selves) {
    static FirmLinks of(ObservedLinks links, int number, SparseMatrix rows) {
        ObservedLinks.End end = links.ends().get(number);
        int other = links.otherEnd(number);
        Chance chance = links.chances().get(end.layer());
        float[] selves = new float[rows.rowCount()];
        for (int row = 0; row < selves.length; row++) {
            int twin = rows.rowLength(row) == 0 ? -1 : chance.side(end.first()).twins()[row];
            selves[row] = twin < 0 ? 0 : (float) chance.self(end.first(), row);
        }
        return new FirmLinks(rows, facing(rows, links.ends().get(other).nodes()), selves);
    }

    private static int[] facing(SparseMatrix rows, int[] nodes) {
        if (nodes.length == rows.columnCount()) {
            return rows.columns();
        }
        int[] rowOf = new int[rows.columnCount()];
        for (int row = 0; row < nodes.length; row++) {
            rowOf[nodes[row]] = row;
        }
        int[] facing = new int[rows.entryCount()];
        Arrays.setAll(facing, entry -> rowOf[rows.columns()[entry]]);
        return facing;
    }
}
