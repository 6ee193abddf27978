package bcsbm.bench;

import bcsbm.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.QueryExecutionException;
import org.neo4j.graphdb.Transaction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the default call on long values and on many properties, beside a tenth of that input, and then past the limits. */
@Command(name = "limits", description = "Long lists, long texts and many properties, each beside a tenth as much.")
final class LimitsBenchmark implements Callable<Integer> {
    private static final String CALL = "CALL bcsbm.stats({nodeLabels: $label, attributes: '*'})";
    private static final int GROUPS = 4;

    @Option(names = "--only", description = "A part of the titles of the rows to run.")
    private String only = "";

    private final TestDatabase database = TestDatabase.shared();
    private final SplittableRandom random = new SplittableRandom(1);

    /** Gives a node its properties, at some size of the input. */
    private interface Filler {
        void fill(Node node, int number, int size);
    }

    private record Shape(String title, int nodes, int size, Filler filler) {}

    private List<Shape> shapes() {
        return List.of(
                new Shape(
                        "strings in one node's list",
                        40,
                        250_000,
                        (node, number, size) ->
                                node.setProperty("tags", strings(number == 7 ? size : 3, i -> "s" + i))),
                new Shape(
                        "strings in every list",
                        12,
                        250_000,
                        (node, number, size) ->
                                node.setProperty("tags", strings(size, i -> "s" + random.nextInt(50_000)))),
                new Shape(
                        "numbers in every list",
                        12,
                        250_000,
                        (node, number, size) ->
                                node.setProperty("vector", random.doubles(size).toArray())),
                new Shape(
                        "characters of prose",
                        8,
                        5_000_000,
                        (node, number, size) -> node.setProperty("text", text(size, 50_000, " "))),
                new Shape(
                        "characters of lists left as strings",
                        8,
                        5_000_000,
                        (node, number, size) -> node.setProperty("text", text(size, 500_000, ","))),
                wide("categories", 1000, group -> "v" + (random.nextInt(10) == 0 ? group : random.nextInt(5))),
                wide("numbers", 1000, group -> 0.1 * group + random.nextGaussian()),
                wide("flags", 1000, group -> random.nextInt(20 + group) == 0),
                wide("categories", 5000, group -> "v" + (random.nextInt(10) == 0 ? group : random.nextInt(5))));
    }

    private static Shape wide(String kind, int count, IntFunction<Object> ofGroup) {
        return new Shape("properties that are " + kind, 400, count, (node, number, size) -> IntStream.range(0, size)
                .forEach(p -> node.setProperty("p" + p, ofGroup.apply(number % GROUPS))));
    }

    private static String[] strings(int count, IntFunction<String> element) {
        return IntStream.range(0, count).mapToObj(element).toArray(String[]::new);
    }

    /** Of words of four letters. */
    private String text(int characters, int vocabulary, String separator) {
        return random.ints(characters / 5, 0, vocabulary)
                .mapToObj(word -> Integer.toString(500_000 + word, 36))
                .collect(Collectors.joining(separator));
    }

    @Override
    public Integer call() {
        Table table = new Table(
                "Median seconds of bcsbm.stats", List.of("input", "nodes", "size", "a tenth", "whole", "ratio"));
        for (Shape shape : shapes()) {
            if (shape.title.contains(only)) {
                database.wipe();
                List<DoubleSupplier> timers =
                        List.of(create("Tenth", shape, shape.size / 10), create("Whole", shape, shape.size));
                Stream<String> cells;
                try {
                    double[] seconds = Turns.medians(3, timers);
                    cells = DoubleStream.of(seconds[0], seconds[1], seconds[1] / seconds[0])
                            .mapToObj(value -> Table.format("%.2f", value));
                } catch (QueryExecutionException e) {
                    if (!e.getMessage().contains("Not enough heap")) {
                        throw e;
                    }
                    cells = Stream.of("", "not enough heap", "");
                }
                table.add(Table.line(
                        shape.title,
                        Stream.concat(Stream.of("" + shape.nodes, Table.format("%,d", shape.size)), cells)));
            }
        }
        table.print();

        Table refusals = new Table("Seconds to the refusal", List.of("input", "nodes", "size", "seconds"));
        for (Shape shape : List.of(
                new Shape("strings in every list", 100, 400_000, shapes().get(1).filler),
                new Shape("characters of prose", 8, 20_000_000, shapes().get(3).filler),
                wide("flags", 6000, group -> true))) {
            if (shape.title.contains(only)) {
                database.wipe();
                create("Whole", shape, shape.size);
                long start = System.nanoTime();
                if (!database.failure(CALL, Map.of("label", "Whole")).contains("Too large")) {
                    throw new IllegalStateException("The call failed for another reason");
                }
                refusals.add(
                        shape.title,
                        "" + shape.nodes,
                        Table.format("%,d", shape.size),
                        Table.format("%.2f", (System.nanoTime() - start) / 1e9));
            }
        }
        refusals.print();
        return 0;
    }

    /** Makes four groups that link inward, and returns a timer of the call on them. */
    private DoubleSupplier create(String label, Shape shape, int size) {
        System.err.println(shape.title + ": " + size);
        for (int number = 0; number < shape.nodes; number++) {
            try (Transaction transaction = database.service().beginTx()) {
                Node node = transaction.createNode(Label.label(label));
                shape.filler.fill(node, number, size);
                transaction.commit();
            }
        }
        database.run("""
                MATCH (n:$($label)) WITH n ORDER BY id(n) WITH collect(n) AS nodes
                UNWIND range(0, size(nodes) - 1) AS i UNWIND [1, 2, 5, 9] AS step
                WITH nodes[i] AS a, nodes[(i + step * $groups) % size(nodes)] AS b CREATE (a)-[:LINK]->(b)""", Map.of("label", label, "groups", GROUPS));
        return () -> {
            long start = System.nanoTime();
            database.run(CALL, Map.of("label", label));
            return (System.nanoTime() - start) / 1e9;
        };
    }
}
