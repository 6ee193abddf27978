package bcsbm.inference.meanfield;

import static bcsbm.inference.meanfield.MeanFieldParameters.MEAN_FIELD;

import bcsbm.graph.Layers;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedLinks;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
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
 * @param starts the first message that each node sends, and then the number of messages
 * @param replies for each message, the one that comes back along its link
 * @param ends the end of a layer from which each is sent
 * @param weights that of each message's link
 * @param counted one message of each link, whose sender counts the link: the node with fewer messages, whose community the other's tells most about
 */
public record Echoes(
        BitSet slight,
        List<SparseMatrix> firm,
        int[] starts,
        int[] replies,
        int[] ends,
        float[] weights,
        BitSet counted) {

    /** The most messages for each node of the graph, which bounds their heap and their time. */
    public static final int MESSAGES_PER_NODE = 3;

    /** The heap that so many messages take. The links are held again without those that carry them. */
    public static long heldBytes(long rows, long links, long messages) {
        return messages == 0 ? 0 : 8 * (messages + rows + links);
    }

    public static Echoes of(Observations data) {
        return of(data, slight(data.links().layers(), data.attributes().rows()).nodes());
    }

    public static Echoes none(Observations data) {
        return of(data, new BitSet());
    }

    private static Echoes of(Observations data, BitSet slight) {
        IntStream.Builder senders = IntStream.builder();
        IntStream.Builder sentFrom = IntStream.builder();
        DoubleStream.Builder found = DoubleStream.builder();
        List<SparseMatrix> firm = new ArrayList<>();
        for (ObservedLinks.End end : data.links().ends()) {
            SparseMatrix links = end.links();
            int otherEnd = data.links().otherEnd(firm.size());
            BitSet echoing = new BitSet();
            for (int row = 0; row < links.rowCount() && !slight.isEmpty(); row++) {
                int node = end.nodes()[row];
                for (int entry = links.offsets()[row]; entry < links.offsets()[row + 1]; entry++) {
                    int other = links.columns()[entry];
                    if (slight.get(node) || slight.get(other)) {
                        echoing.set(entry);
                        if (end.first() && (otherEnd != firm.size() || node < other)) {
                            senders.add(node).add(other);
                            sentFrom.add(firm.size()).add(otherEnd);
                            found.add(links.weight(entry));
                        }
                    }
                }
            }
            firm.add(echoing.isEmpty() ? links : links.without(echoing));
        }
        // Here the two messages of a link are next to each other. They are then numbered by their senders.
        Partition bySender = new Partition(senders.build().toArray(), data.nodeCount());
        int[] numbers = bySender.inOrder().labels();
        int[] endOf = sentFrom.build().toArray();
        double[] weightOf = found.build().toArray();
        Echoes echoes = new Echoes(
                slight,
                firm,
                bySender.members().offsets(),
                new int[numbers.length],
                new int[numbers.length],
                new float[numbers.length],
                new BitSet());
        int[] sizes = bySender.sizes();
        for (int i = 0; i < numbers.length; i++) {
            echoes.replies[numbers[i]] = numbers[i ^ 1];
            echoes.ends[numbers[i]] = endOf[i];
            int lead = sizes[bySender.labels()[i]] - sizes[bySender.labels()[i ^ 1]];
            echoes.counted.set(numbers[i], lead == 0 ? i % 2 == 0 : lead < 0);
            echoes.weights[numbers[i]] = (float) weightOf[i / 2];
        }
        return echoes;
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

    /** Whether a node has a link that carries messages. */
    boolean reach(int node) {
        return starts[node] < starts[node + 1];
    }

    /** For each message, the value of the node that sends it. */
    int[] ofSenders(int[] values) {
        int[] sent = new int[replies.length];
        for (int node = 0; node < values.length; node++) {
            Arrays.fill(sent, starts[node], starts[node + 1], values[node]);
        }
        return sent;
    }
}
