package bcsbm.graph;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A graph's links by layer, and its nodes by kind. Weights are in the unit of the whole graph.
 *
 * @param list at least one, as the schema numbers them
 */
public record Layers(Schema schema, Kinds kinds, List<Layer> list) {

    /** One kind of node and one layer. */
    public static Layers of(Graph graph) {
        return new Layers(Schema.NONE, Kinds.one(Kind.ANY, graph.nodeCount()), List.of(Layer.of(graph)));
    }

    /** The distinct links of each layer, summed. */
    public long linkCount() {
        return list.stream().mapToLong(Layer::linkCount).sum();
    }

    /** The summed weight of each node's links in all layers, the negative ones too. */
    public double[] strengths() {
        double[] strengths = new double[kinds.ofNode().length];
        list.stream().flatMap(layer -> layer.ends().stream()).forEach(end -> {
            for (int row = 0; row < end.nodes().length; row++) {
                strengths[end.nodes()[row]] += end.links().rowSum(row);
            }
        });
        return strengths;
    }

    /** The rows of all ends of all layers. */
    public long rowCount() {
        return list.stream()
                .flatMap(layer -> layer.ends().stream())
                .mapToLong(end -> end.nodes().length)
                .sum();
    }

    /** Whether the links are anything but one layer of positive links among nodes that are alike. */
    public boolean layered() {
        return list.size() > 1 || schema.layered();
    }

    /** The numbers of the ends that the layers have, ascending. A symmetric layer has only its first. */
    public int[] endNumbers() {
        return IntStream.range(0, 2 * list.size())
                .filter(end -> end % 2 == 0 || !list.get(end / 2).symmetric())
                .toArray();
    }

    /** An end as the {@link Schema} numbers them. */
    public Layer.End end(int number) {
        return number % 2 == 0
                ? list.get(number / 2).source()
                : list.get(number / 2).target();
    }

    /** Each layer as two without weights: its lighter links, and its heavier ones. */
    public Layers byWeight() {
        return new Layers(schema, kinds, list.stream().flatMap(Layer::byWeight).toList());
    }
}
