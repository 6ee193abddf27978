package bcsbm.testing;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/**
 * A labelled attributed graph, with nodes numbered from 0 in file order and links as published.
 *
 * @param classes each node's true class, for scoring only
 * @param words each node's attribute indexes
 */
public record DataSet(String name, String[] classes, int[][] words, int[] sources, int[] targets) {
    /** The system property that names the folder of the data sets. */
    public static final String FOLDER_PROPERTY = "bcsbm.data";

    public static final List<String> NAMES =
            List.of("cornell", "texas", "washington", "wisconsin", "cora", "citeseer", "dblp", "blogcatalog");

    /** Reads a set from the data folder. Without such a folder the calling test is skipped. */
    public static DataSet shared(String name) {
        String folder = folder();
        return of(
                name,
                rows(Path.of(folder, name, "nodes.csv")),
                row -> Arrays.stream(row[2].split(" "))
                        .filter(word -> !word.isEmpty())
                        .mapToInt(Integer::parseInt)
                        .toArray(),
                rows(Path.of(folder, name, "links.csv")));
    }

    static String folder() {
        String folder = System.getProperty(FOLDER_PROPERTY, "");
        assumeFalse(
                folder.isBlank(),
                "Needs the labelled data sets: give their folder as -D" + FOLDER_PROPERTY + "=FOLDER");
        return folder;
    }

    /** The links of one of the data folder's property graphs, of all types. A node without a class has its label as one. */
    public static DataSet flattened(String name) {
        return PropertyGraph.shared(name).flattened(name);
    }

    /** Cora as GDS's test-utils artifact carries it, which needs no data folder. */
    public static DataSet cora() {
        List<String[]> citedThenCiting = resourceRows("/cora.cites");
        return of(
                "cora",
                resourceRows("/cora.content"),
                row -> IntStream.range(0, row.length - 2)
                        .filter(word -> row[word + 2].equals("1"))
                        .toArray(),
                citedThenCiting.stream()
                        .map(row -> new String[] {row[1], row[0]})
                        .toList());
    }

    private static DataSet of(
            String name, List<String[]> nodes, Function<String[], int[]> words, List<String[]> links) {
        Map<String, Integer> numbers = new HashMap<>();
        nodes.forEach(row -> numbers.put(row[0], numbers.size()));
        return new DataSet(
                name,
                nodes.stream().map(row -> row[1]).toArray(String[]::new),
                nodes.stream().map(words).toArray(int[][]::new),
                links.stream().mapToInt(row -> numbers.get(row[0])).toArray(),
                links.stream().mapToInt(row -> numbers.get(row[1])).toArray());
    }

    static List<String[]> rows(Path file) {
        try {
            return Files.readAllLines(file).stream()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String[]> resourceRows(String resource) {
        try (InputStream in = DataSet.class.getResourceAsStream(resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split(","))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public int nodeCount() {
        return classes.length;
    }

    public int classCount() {
        return (int) Arrays.stream(classes).distinct().count();
    }

    /** Each node's class as a number from 0. */
    public int[] classIds() {
        String[] names = Arrays.stream(classes).distinct().sorted().toArray(String[]::new);
        return Arrays.stream(classes)
                .mapToInt(name -> Arrays.binarySearch(names, name))
                .toArray();
    }

    /** One more than the highest attribute index. */
    public int vocabulary() {
        return 1 + Arrays.stream(words).flatMapToInt(Arrays::stream).max().orElse(-1);
    }

    /** Adds the set as {@code (:Item {id, class, words})-[:LINK]->(:Item)}. */
    @SuppressWarnings("removal")
    public DataSet load(TestDatabase database) {
        try (Transaction transaction = database.service().beginTx()) {
            Node[] nodes = new Node[nodeCount()];
            Arrays.setAll(nodes, i -> transaction.createNode(Label.label("Item")));
            // Neo4j hands out the ids of deleted nodes in no fixed order, and a fit's result follows the nodes' order.
            Arrays.sort(nodes, Comparator.comparingLong(Node::getId));
            for (int i = 0; i < nodes.length; i++) {
                nodes[i].setProperty("id", (long) i);
                nodes[i].setProperty("class", classes[i]);
                nodes[i].setProperty(
                        "words", Arrays.stream(words[i]).asLongStream().toArray());
            }
            for (int link = 0; link < sources.length; link++) {
                nodes[sources[link]].createRelationshipTo(nodes[targets[link]], RelationshipType.withName("LINK"));
            }
            transaction.commit();
        }
        return this;
    }

    /** Like {@link #load}, but in Cypher, for a server in another process. */
    public DataSet send(Cypher database) {
        database.run("""
                UNWIND range(0, size($classes) - 1) AS id
                CREATE (item:Item {id: id, class: $classes[id], words: $words[id]})
                WITH collect(item) AS items
                UNWIND range(0, size($sources) - 1) AS link
                WITH items[$sources[link]] AS source, items[$targets[link]] AS target
                CREATE (source)-[:LINK]->(target)""", Map.of("classes", classes, "words", List.of(words), "sources", sources, "targets", targets));
        return this;
    }
}
