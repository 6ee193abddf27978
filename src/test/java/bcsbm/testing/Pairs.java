package bcsbm.testing;

import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** Graphs in which every pair of nodes draws its own weight, as {@code (:Item)-[:LINK {weight}]->(:Item)}. */
public final class Pairs {
    /** A weight of 0 is no link. */
    public interface Draw {
        double of(int first, int second, SplittableRandom random);
    }

    private Pairs() {}

    /** A node's class is its number divided by {@code size}. */
    public static PropertyGraph of(int nodes, int size, long seed, Draw draw) {
        SplittableRandom random = new SplittableRandom(seed);
        PropertyGraph graph = new PropertyGraph();
        graph.nodes(nodes, "Item", node -> node / size);
        for (int first = 0; first < nodes; first++) {
            for (int second = first + 1; second < nodes; second++) {
                double weight = draw.of(first, second, random);
                if (weight > 0) {
                    graph.link(first, "LINK", second).properties().put("weight", weight);
                }
            }
        }
        return graph;
    }

    /** Groups with these mean degrees inside and outside, and weights that have nothing to do with them. */
    public static PropertyGraph groups(
            int count, int size, double inside, double outside, long seed, ToDoubleFunction<SplittableRandom> weights) {
        return of(
                count * size,
                size,
                seed,
                (a, b, random) -> random.nextDouble()
                                < (a / size == b / size ? inside / (size - 1) : outside / (count - 1) / size)
                        ? weights.applyAsDouble(random)
                        : 0);
    }
}
