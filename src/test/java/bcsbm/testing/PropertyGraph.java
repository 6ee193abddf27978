package bcsbm.testing;

import bcsbm.model.Agreement;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/** A graph with labels and types, with nodes numbered from 0. Classes are for scoring, and never reach the database. */
public final class PropertyGraph {
    private final List<Item> nodes = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private long[] ids;

    /** {@code labels} are joined by colons. {@code group} is null for a node that is not scored. */
    public record Item(String labels, Object group, Map<String, Object> properties) {}

    public record Link(int source, String type, int target, Map<String, Object> properties) {}

    /** One of the data folder's. Without such a folder the calling test is skipped. */
    public static PropertyGraph shared(String name) {
        return DataSet.NAMES.contains(name) ? of(DataSet.shared(name)) : read(folderOf(name));
    }

    /** The keys that a user would pass for one of the data folder's. */
    public static Map<String, Object> callOf(String name) {
        if (DataSet.NAMES.contains(name) || name.equals("acm")) {
            return Map.of("attributes", Map.of("words", "tokens"));
        }
        Path file = folderOf(name).resolve("call.json");
        try {
            return Files.exists(file) ? new ObjectMapper().readerFor(Map.class).readValue(file.toFile()) : Map.of();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path folderOf(String name) {
        return Stream.of("property-graphs", "scoreboard", "unlabelled", "")
                .map(shelf -> Path.of(DataSet.folder(), shelf, name))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("The data folder has no graph " + name));
    }

    /** As {@code (:Item {words})-[:LINK]->(:Item)}. */
    public static PropertyGraph of(DataSet set) {
        PropertyGraph graph = new PropertyGraph();
        graph.nodes(set.nodeCount(), "Item", node -> set.classes()[node]);
        for (int node = 0; node < set.nodeCount(); node++) {
            graph.set(
                    node,
                    "words",
                    Arrays.stream(set.words()[node]).asLongStream().toArray());
        }
        for (int link = 0; link < set.sources().length; link++) {
            graph.link(set.sources()[link], "LINK", set.targets()[link]);
        }
        return graph;
    }

    private static PropertyGraph read(Path folder) {
        PropertyGraph graph = new PropertyGraph();
        Map<String, Integer> numbers = new HashMap<>();
        try (MappingIterator<JsonNode> lines = new ObjectMapper()
                .readerFor(JsonNode.class)
                .readValues(folder.resolve("nodes.jsonl").toFile())) {
            lines.forEachRemaining(line -> {
                int node = graph.node(
                        line.get("label").asText(), line.path("class").asText(null));
                numbers.put(line.get("id").asText(), node);
                line.get("properties")
                        .properties()
                        .forEach(each -> graph.set(node, each.getKey(), value(each.getValue())));
            });
            List<String> rows = Files.readAllLines(folder.resolve("relationships.csv"));
            String[] columns = rows.get(0).split(",", -1);
            for (String line : rows.subList(1, rows.size())) {
                String[] row = line.split(",", -1);
                Link link = graph.link(numbers.get(row[0]), row[1], numbers.get(row[2]));
                for (int column = 3; column < columns.length; column++) {
                    link.properties().put(columns[column], value(columns[column], row[column]));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return graph;
    }

    private static Object value(String column, String text) {
        return switch (column) {
            case "role" -> text;
            case "at" -> LocalDate.parse(text);
            default -> Double.valueOf(text);
        };
    }

    private static Object value(JsonNode value) {
        if (value.isArray()) {
            IntStream places = IntStream.range(0, value.size());
            if (value.path(0).isTextual()) {
                return places.mapToObj(i -> value.get(i).asText()).toArray(String[]::new);
            }
            return value.path(0).isFloatingPointNumber()
                    ? places.mapToDouble(i -> value.get(i).asDouble()).toArray()
                    : places.mapToLong(i -> value.get(i).asLong()).toArray();
        }
        if (value.isNumber()) {
            return value.isIntegralNumber() ? (Object) value.asLong() : (Object) value.asDouble();
        }
        return value.isBoolean() ? (Object) value.asBoolean() : value.asText();
    }

    public int node(String labels, Object group) {
        nodes.add(new Item(labels, group, new HashMap<>()));
        return nodes.size() - 1;
    }

    /** Adds nodes with a class for each, and returns the first. */
    public int nodes(int count, String labels, IntFunction<Object> group) {
        IntStream.range(0, count).forEach(i -> node(labels, group.apply(i)));
        return nodes.size() - count;
    }

    public void set(int node, String property, Object value) {
        nodes.get(node).properties().put(property, value);
    }

    public Link link(int source, String type, int target) {
        links.add(new Link(source, type, target, new HashMap<>()));
        return links.get(links.size() - 1);
    }

    public List<Item> nodes() {
        return nodes;
    }

    /** They may be removed before the graph is loaded. */
    public List<Link> links() {
        return links;
    }

    /** With one label and one type, and no properties. A node without a class has its labels as one. */
    public DataSet flattened(String name) {
        return new DataSet(
                name,
                nodes.stream()
                        .map(node -> Objects.toString(node.group(), node.labels()))
                        .toArray(String[]::new),
                new int[nodes.size()][0],
                links.stream().mapToInt(Link::source).toArray(),
                links.stream().mapToInt(Link::target).toArray());
    }

    /** Adds the graph to the database, with ids in the order of the nodes. */
    @SuppressWarnings("removal")
    public PropertyGraph load(TestDatabase database) {
        try (Transaction transaction = database.service().beginTx()) {
            Node[] created =
                    Stream.generate(transaction::createNode).limit(nodes.size()).toArray(Node[]::new);
            Arrays.sort(created, Comparator.comparingLong(Node::getId));
            for (int i = 0; i < created.length; i++) {
                for (String label : nodes.get(i).labels().split(":")) {
                    created[i].addLabel(Label.label(label));
                }
                nodes.get(i).properties().forEach(created[i]::setProperty);
            }
            links.forEach(link -> link.properties()
                    .forEach(created[link.source()].createRelationshipTo(
                            created[link.target()], RelationshipType.withName(link.type()))::setProperty));
            ids = Arrays.stream(created).mapToLong(Node::getId).toArray();
            transaction.commit();
        }
        return this;
    }

    /** A loaded node's id. */
    public long id(int node) {
        return ids[node];
    }

    /** The number of the loaded node with this id. */
    public int number(Object id) {
        return Arrays.binarySearch(ids, (Long) id);
    }

    /** Each node's {@code communityId} in rows that have its {@code nodeId}; -1 without a row. */
    public int[] communities(List<Map<String, Object>> rows) {
        int[] found = new int[nodes.size()];
        Arrays.fill(found, -1);
        rows.forEach(row -> found[number(row.get("nodeId"))] = ((Long) row.get("communityId")).intValue());
        return found;
    }

    /** Each node's community in a fit. */
    public int[] communities(Cypher database, Map<String, Object> config) {
        return communities(database.run(
                "CALL bcsbm.stream($config) YIELD nodeId, communityId RETURN nodeId, communityId",
                Map.of("config", config)));
    }

    /** The same on each level, finest first. */
    public List<int[]> levels(Cypher database, Map<String, Object> config) {
        List<Map<String, Object>> rows = database.run(
                "CALL bcsbm.stream($config) YIELD nodeId, hierarchy RETURN nodeId, hierarchy",
                Map.of("config", config));
        return IntStream.range(0, ((List<?>) rows.get(0).get("hierarchy")).size())
                .mapToObj(level -> communities(rows.stream()
                        .map(row -> Map.of(
                                "nodeId",
                                row.get("nodeId"),
                                "communityId",
                                ((List<?>) row.get("hierarchy")).get(level)))
                        .toList()))
                .toList();
    }

    /** Against the classes. */
    public double nmi(int[] found) {
        return nmi(found, Item::group);
    }

    public double ami(int[] found) {
        return agreement(found, Item::group, Agreement::ami);
    }

    public long classCount() {
        return nodes.stream()
                .map(Item::group)
                .filter(Objects::nonNull)
                .distinct()
                .count();
    }

    public double nmi(int[] found, Function<Item, Object> truth) {
        return agreement(
                found, truth, (first, second) -> Agreement.of(first, second).nmi());
    }

    /** Over the nodes that have both a community and a truth. */
    private double agreement(int[] found, Function<Item, Object> truth, ToDoubleBiFunction<int[], int[]> measure) {
        int[] scored = IntStream.range(0, found.length)
                .filter(node -> found[node] >= 0 && truth.apply(nodes.get(node)) != null)
                .toArray();
        Map<Object, Integer> numbers = new HashMap<>();
        return measure.applyAsDouble(
                Arrays.stream(scored).map(node -> found[node]).toArray(),
                Arrays.stream(scored)
                        .map(node -> numbers.computeIfAbsent(truth.apply(nodes.get(node)), unseen -> numbers.size()))
                        .toArray());
    }
}
