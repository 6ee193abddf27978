package bcsbm.testing;

import bcsbm.model.Agreement;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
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
        Path folder = Path.of(DataSet.folder(), "property-graphs", name);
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
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        DataSet.rows(folder.resolve("relationships.csv"))
                .forEach(row -> graph.link(numbers.get(row[0]), row[1], numbers.get(row[2])));
        return graph;
    }

    private static Object value(JsonNode value) {
        if (value.isArray()) {
            return IntStream.range(0, value.size())
                    .mapToLong(i -> value.get(i).asLong())
                    .toArray();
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

    /** Against the classes. */
    public double nmi(int[] found) {
        return nmi(found, Item::group);
    }

    /** Over the nodes that have both a community and a truth. */
    public double nmi(int[] found, Function<Item, Object> truth) {
        int[] scored = IntStream.range(0, found.length)
                .filter(node -> found[node] >= 0 && truth.apply(nodes.get(node)) != null)
                .toArray();
        Map<Object, Integer> numbers = new HashMap<>();
        return Agreement.of(
                        Arrays.stream(scored).map(node -> found[node]).toArray(),
                        Arrays.stream(scored)
                                .map(node ->
                                        numbers.computeIfAbsent(truth.apply(nodes.get(node)), unseen -> numbers.size()))
                                .toArray())
                .nmi();
    }
}
