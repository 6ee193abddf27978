package bcsbm.inference.meanfield;

import static bcsbm.inference.meanfield.MeanFieldParameters.MEAN_FIELD;

import bcsbm.graph.Layers;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedLinks;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The links of the nodes that have little else to go on. Under mean field such a node would hand its neighbour's own
 * vote back to it, and neither could ever move. So these links carry messages, and only the others votes.
 *
 * @param slight the nodes with few links and attributes
 * @param firm for each end of each layer, its rows without the echoing links
 * @param nodes the first node of each link, layer after layer, and then the second of each. Message h goes to {@code nodes[h]}.
 * @param weights that of each link
 * @param layerStarts the first link of each layer, and then the number of links
 * @param inboxes a row per node: the messages that go to it
 */
public record Echoes(
        BitSet slight, List<SparseMatrix> firm, int[] nodes, float[] weights, int[] layerStarts, SparseMatrix inboxes) {

    /** The most messages for each node of the graph, which bounds their heap and their time. */
    public static final int MESSAGES_PER_NODE = 3;

    public static Echoes of(Observations data) {
        return of(data, slight(data.links().layers(), data.attributes().rows()).nodes());
    }

    public static Echoes none(Observations data) {
        return of(data, new BitSet());
    }

    private static Echoes of(Observations data, BitSet slight) {
        IntStream.Builder firsts = IntStream.builder();
        IntStream.Builder seconds = IntStream.builder();
        DoubleStream.Builder found = DoubleStream.builder();
        int[] layerStarts = new int[data.links().layerCount() + 1];
        List<SparseMatrix> firm = new ArrayList<>();

        int count = 0;
        for (ObservedLinks.End end : data.links().ends()) {
            SparseMatrix links = end.links();
            boolean symmetric = data.links().layer(end.layer()).symmetric();
            BitSet echoing = new BitSet();
            for (int row = 0; row < links.rowCount() && !slight.isEmpty(); row++) {
                int node = end.nodes()[row];
                for (int entry = links.offsets()[row]; entry < links.offsets()[row + 1]; entry++) {
                    int other = links.columns()[entry];
                    if (slight.get(node) || slight.get(other)) {
                        echoing.set(entry);
                        if (end.first() && (!symmetric || node < other)) {
                            firsts.add(node);
                            seconds.add(other);
                            found.add(links.weight(entry));
                            count++;
                        }
                    }
                }
            }
            firm.add(echoing.isEmpty() ? links : links.without(echoing));
            layerStarts[end.layer() + 1] = count;
        }
        double[] exact = found.build().toArray();
        float[] weights = new float[count];
        for (int link = 0; link < count; link++) {
            weights[link] = (float) exact[link];
        }
        int[] receivers = IntStream.concat(firsts.build(), seconds.build()).toArray();
        return new Echoes(
                slight, firm, receivers, weights, layerStarts, new Partition(receivers, data.nodeCount()).members());
    }

    /** The nodes with the least evidence, as far as there is room for their messages. */
    private static Slight slight(Layers layers, SparseMatrix attributes) {
        int[] degrees = new int[attributes.rowCount()];
        layers.list().stream().flatMap(layer -> layer.ends().stream()).forEach(end -> {
            for (int row = 0; row < end.nodes().length; row++) {
                degrees[end.nodes()[row]] += end.links().rowLength(row);
            }
        });
        BitSet slight = new BitSet();
        long room = (long) MESSAGES_PER_NODE * degrees.length;
        long ends = 2 * layers.linkCount();
        long messages = 0;
        for (int evidence = 1; evidence <= MEAN_FIELD.slightEvidence(); evidence++) {
            BitSet next = new BitSet();
            long more = 0;
            for (int node = 0; node < degrees.length; node++) {
                if (degrees[node] > 0 && degrees[node] + attributes.rowLength(node) == evidence) {
                    next.set(node);
                    more += 2L * degrees[node];
                }
            }
            if (Math.min(messages + more, ends) > room) {
                break;
            }
            slight.or(next);
            messages += more;
        }
        return layers.layered() || slight.cardinality() >= MEAN_FIELD.treeLike() * degrees.length
                ? new Slight(slight, Math.min(messages, ends))
                : new Slight(new BitSet(), 0);
    }

    private record Slight(BitSet nodes, long mostMessages) {}

    /** An upper bound, which allocates little. */
    public static long mostMessages(Layers layers, SparseMatrix attributes) {
        return slight(layers, attributes).mostMessages();
    }

    public int linkCount() {
        return weights.length;
    }
}
