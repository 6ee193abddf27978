package bcsbm.inference.links;

import bcsbm.graph.Layer;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.ObservedLinks;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What the links of a node count for if it is linked to many of the others. Its <i>room</i> is the share of its possible links
 * that it lacks, over that of the mean node.
 *
 * <p>As in a dense layer, its links vary less than Poisson counts would, and so say more about it. But a node with next to no room has
 * its links whatever its community is. At full weight they would blur that community's rates, and it would leave for one of its own.
 */
public final class Hubs {
    /** Added to each share of missing links, so that every node has some room. */
    private static final double SLACK = 0.05;

    /** A node with less room than this is a hub. */
    private static final double HUB = 0.9;

    /** And with less than this, its links are as good as certain. */
    private static final double CERTAIN = 0.3;

    private final ObservedLinks links;

    /** For each end of each layer, by row; empty if the end has no hub. */
    private final List<float[]> rooms;

    Hubs(ObservedLinks links) {
        this.links = links;
        this.rooms = IntStream.range(0, links.ends().size())
                .mapToObj(end -> rooms(
                        links.ends().get(end).links(),
                        links.ends().get(links.otherEnd(end)).links()))
                .toList();
    }

    private static float[] rooms(SparseMatrix own, SparseMatrix other) {
        double partners = linked(other);
        double usual = 1 + SLACK - own.entryCount() / partners / linked(own);
        IntToDoubleFunction room = row -> (1 + SLACK - own.rowLength(row) / partners) / usual;
        boolean any = IntStream.range(0, own.rowCount()).mapToDouble(room).anyMatch(each -> each < HUB);
        float[] rooms = new float[any ? own.rowCount() : 0];
        for (int row = 0; row < rooms.length; row++) {
            rooms[row] = (float) room.applyAsDouble(row);
        }
        return rooms;
    }

    private static long linked(SparseMatrix links) {
        return Math.max(
                1,
                IntStream.range(0, links.rowCount())
                        .filter(row -> links.rowLength(row) > 0)
                        .count());
    }

    /** What a node's links count for to all nodes: above 0, and at most 1. */
    public float trust(int end, int row) {
        float room = room(end, row);
        return room < CERTAIN ? room : 1;
    }

    /** How many times more they say about the node itself. */
    public float sharpness(int end, int row) {
        float room = room(end, row);
        return room >= CERTAIN && room < HUB ? 1 / room : 1;
    }

    private float room(int end, int row) {
        return rooms.get(end).length == 0 ? 1 : rooms.get(end)[row];
    }

    private boolean trustsAll(int end) {
        return IntStream.range(0, rooms.get(end).length).allMatch(row -> trust(end, row) == 1);
    }

    /** The links of an end, each times the trust of both its nodes. */
    SparseMatrix links(int end) {
        SparseMatrix given = links.ends().get(end).links();
        int otherEnd = links.otherEnd(end);
        if (trustsAll(end) && trustsAll(otherEnd)) {
            return given;
        }
        Layer.End other = links.ends().get(otherEnd).rows();
        float[] weights = new float[given.entryCount()];
        for (int row = 0; row < given.rowCount(); row++) {
            for (int entry = given.offsets()[row]; entry < given.offsets()[row + 1]; entry++) {
                weights[entry] =
                        given.weight(entry) * trust(end, row) * trust(otherEnd, other.firstRow(given.columns()[entry]));
            }
        }
        return new SparseMatrix(given.columnCount(), given.offsets(), given.columns(), weights);
    }
}
