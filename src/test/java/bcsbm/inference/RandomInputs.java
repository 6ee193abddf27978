package bcsbm.inference;

import bcsbm.Tasks;
import bcsbm.compute.Monitor;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.compute.Workers;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.GraphBuilder;
import bcsbm.graph.Kind;
import bcsbm.graph.Kinds;
import bcsbm.graph.Schema.Relation;
import bcsbm.graph.SparseMatrix;
import bcsbm.graph.TypedLinks;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Inputs for tests of single stages. */
public final class RandomInputs {
    /** Runs on the caller's thread. */
    public static final Sweep INLINE = new Sweep(Workers.open(1, Monitor.NONE), 1);

    private RandomInputs() {}

    /** Up to 40 nodes, some isolated and some without attributes, with uneven attribute weights. */
    public static AttributedGraph graph(SplittableRandom random, boolean directed, boolean weighted) {
        int n = random.nextInt(2, 41);
        GraphBuilder links = new GraphBuilder(n, directed, weighted);
        for (int link = random.nextInt(5 * n); link > 0; link--) {
            links.add(random.nextInt(n), random.nextInt(n), weighted ? random.nextDouble(0.1, 9) : 1);
        }
        int vocabulary = random.nextInt(1, 150);
        int[][] words = new int[n][];
        Arrays.setAll(words, i -> random.ints(random.nextInt(4) * vocabulary / 3, 0, vocabulary)
                .toArray());
        double[] weights = new double[vocabulary];
        Arrays.setAll(weights, k -> weighted && k < vocabulary / 2 ? 0.3 : 1);
        return new AttributedGraph(links.build(), new AttributeMatrix(SparseMatrix.ofRows(vocabulary, words), weights));
    }

    /** Up to 40 nodes of three kinds, with links of three types and two properties. */
    public static AttributedGraph layered(SplittableRandom random, boolean directed, boolean weighted) {
        int n = random.nextInt(6, 41);
        Kinds kinds = Kinds.of(
                Stream.of("A", "B", "C")
                        .map(label -> new Kind(List.of(label), false))
                        .toList(),
                IntStream.range(0, n).map(node -> node % 3).toArray());
        TypedLinks links = new TypedLinks(kinds, directed, weighted);
        for (int link = random.nextInt(n, 5 * n); link > 0; link--) {
            links.add(
                    random.nextInt(n), random.nextInt(n), random.nextInt(3), weighted ? random.nextDouble(0.1, 9) : 1);
        }
        TypedLinks.Built built = links.build(
                type -> new TypedLinks.Type(Relation.of("T" + type), 1, weighted), true, Tasks.inTurn(() -> {}));
        int[][] words = new int[n][];
        Arrays.setAll(words, i -> random.ints(random.nextInt(6), 0, 12).toArray());
        double[] weights =
                IntStream.range(0, 12).mapToDouble(k -> k < 4 ? 1.5 : 1).toArray();
        return new AttributedGraph(
                built.whole(),
                new AttributeMatrix(SparseMatrix.ofRows(12, words), weights, new int[] {0, 4, 12}),
                built.layers());
    }

    public static Observations observations(SplittableRandom random, boolean directed, boolean weighted) {
        double attributeWeight = random.nextInt(4) * 0.7;
        return Observations.of(graph(random, directed, weighted), attributeWeight);
    }

    public static Partition partition(Observations data, int count, SplittableRandom random) {
        return new Partition(random.ints(data.nodeCount(), 0, count).toArray(), count);
    }

    /** Each node has {@code confidence} in its own community, and the rest spread evenly. */
    public static Table probabilities(Partition partition, double confidence) {
        Table table = new Table(partition.labels().length, partition.count());
        for (int node = 0; node < table.rows(); node++) {
            for (int r = 0; r < table.width(); r++) {
                table.set(
                        node,
                        r,
                        (1 - confidence) / table.width() + (r == partition.labels()[node] ? confidence : 0));
            }
        }
        return table;
    }

    public static Table probabilities(Observations data, int count, SplittableRandom random) {
        return probabilities(partition(data, count, random), random.nextBoolean() ? 1 : 0.5);
    }
}
