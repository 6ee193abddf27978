package bcsbm.inference.mdl;

import static bcsbm.inference.mdl.ObjectiveParameters.OBJECTIVE;

import bcsbm.graph.Layer;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Observations;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the nodes that are linked to nearly all others, in a layer where that is unusual. Such a node has its links whatever
 * its community is. They would blur that community's rates, and the node would leave for a community of its own.
 */
public final class Hubs {
    private Hubs() {}

    /** The same observations without the links of such nodes. */
    public static Observations leftOutOf(Observations data) {
        List<Layer> layers = data.links().layers().list();
        List<BitSet> hubs = layers.stream().map(Hubs::in).toList();
        return hubs.stream().allMatch(BitSet::isEmpty)
                ? data
                : data.with(IntStream.range(0, layers.size())
                        .mapToObj(i -> layers.get(i).withoutNodes(hubs.get(i)))
                        .toList());
    }

    private static BitSet in(Layer layer) {
        BitSet hubs = new BitSet();
        for (Layer.End end : layer.ends()) {
            SparseMatrix links = end.links();
            double partners = linked(end.equals(layer.source()) ? layer.target() : layer.source());
            double all = 1 + OBJECTIVE.hubSlack();
            double usuallyMissing = all - links.entryCount() / partners / linked(end);
            IntStream.range(0, links.rowCount())
                    .filter(row -> all - links.rowLength(row) / partners < OBJECTIVE.hubMissing() * usuallyMissing)
                    .forEach(row -> hubs.set(end.nodes()[row]));
        }
        return hubs;
    }

    private static long linked(Layer.End end) {
        return Math.max(
                1,
                IntStream.range(0, end.nodes().length)
                        .filter(row -> end.links().rowLength(row) > 0)
                        .count());
    }
}
