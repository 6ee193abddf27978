package bcsbm.store.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import bcsbm.model.AttributeStats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Transaction;

/**
 * A model's attributes, hashed by key into pages. The pages hang from the model's node in a tree, so that one attribute
 * is found in O(log K), without an index and without reading the rest.
 */
final class AttributePages {
    private static final int MEAN_PAGE_SIZE = 32;
    private static final int FAN_OUT = 32;
    private static final int ROOT = 0;
    private static final String PAGE = "page";
    private static final List<String> KEYS =
            List.of(ModelNodes.MODEL_NAME, ModelHeader.STAMP, PAGE, "keys", "names", "weights", "counts", "rates");

    private final ModelHeader header;
    private final Map<Long, Node> nodes = new HashMap<>();
    private final Map<Long, Map<String, AttributeStats>> pages = new HashMap<>();

    AttributePages(Node model, ModelHeader header) {
        this.header = header;
        nodes.put((long) ROOT, model);
    }

    static void write(
            Transaction transaction,
            Node model,
            ModelHeader header,
            List<AttributeStats> attributes,
            IntFunction<String> keys) {
        List<List<Integer>> columns = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(1 + pageCount(header))
                .toList();
        for (int column = 0; column < attributes.size(); column++) {
            columns.get((int) pageOf(header, keys.apply(column))).add(column);
        }
        List<Node> tree = new ArrayList<>(List.of(model));
        for (int page = 1; page < columns.size(); page++) {
            List<AttributeStats> own =
                    columns.get(page).stream().map(attributes::get).toList();
            Node node = transaction.createNode(ModelNodes.PART);
            new CheckedProperties()
                    .with(ModelNodes.MODEL_NAME, header.name())
                    .with(ModelHeader.STAMP, header.stamp())
                    .with(PAGE, (long) page)
                    .with("keys", columns.get(page).stream().map(keys::apply).toArray(String[]::new))
                    .with("names", own.stream().map(AttributeStats::name).toArray(String[]::new))
                    .with(
                            "weights",
                            own.stream().mapToDouble(AttributeStats::weight).toArray())
                    .with(
                            "counts",
                            own.stream()
                                    .flatMapToLong(a -> Arrays.stream(a.counts()))
                                    .toArray())
                    .with(
                            "rates",
                            own.stream()
                                    .flatMapToDouble(a -> Arrays.stream(a.rates()))
                                    .toArray())
                    .writeTo(node);
            tree.get((int) parentOf(page))
                    .createRelationshipTo(node, ModelNodes.HAS_PART)
                    .setProperty(PAGE, (long) page);
            tree.add(node);
        }
    }

    private static long pageCount(ModelHeader header) {
        return (header.attributeCount() + MEAN_PAGE_SIZE - 1) / MEAN_PAGE_SIZE;
    }

    private static long pageOf(ModelHeader header, String key) {
        CRC32C hash = new CRC32C();
        hash.update(key.getBytes(UTF_8));
        return 1 + hash.getValue() % pageCount(header);
    }

    private static long parentOf(long page) {
        return (page - 1) / FAN_OUT;
    }

    /** The attribute with this key, if the fit saw it. */
    Optional<AttributeStats> find(String key) {
        return header.attributeCount() == 0
                ? Optional.empty()
                : Optional.ofNullable(
                        pages.computeIfAbsent(pageOf(header, key), this::read).get(key));
    }

    List<AttributeStats> all() {
        List<AttributeStats> attributes = new ArrayList<>();
        for (long page = 1; page <= pageCount(header); page++) {
            attributes.addAll(read(page).values());
        }
        return attributes;
    }

    private Map<String, AttributeStats> read(long page) {
        CheckedProperties stored = CheckedProperties.read(node(page), KEYS, "its part " + page);
        Inconsistency.unless(
                stored.whole(ModelHeader.STAMP) == header.stamp()
                        && stored.whole(PAGE) == page
                        && stored.string(ModelNodes.MODEL_NAME).equals(header.name()),
                "its part " + page + " belongs elsewhere");
        int c = header.communities().count();
        String[] keys = stored.strings("keys");
        String[] names = stored.strings("names");
        double[] weights = stored.reals("weights");
        long[] counts = stored.wholes("counts");
        double[] rates = stored.reals("rates");
        Map<String, AttributeStats> attributes = new HashMap<>();
        for (int i = 0; i < keys.length; i++) {
            attributes.put(
                    keys[i],
                    new AttributeStats(
                            names[i],
                            weights[i],
                            Arrays.copyOfRange(counts, i * c, (i + 1) * c),
                            Arrays.copyOfRange(rates, i * c, (i + 1) * c)));
        }
        return attributes;
    }

    private Node node(long page) {
        if (!nodes.containsKey(page)) {
            try (ResourceIterable<Relationship> children =
                    node(parentOf(page)).getRelationships(Direction.OUTGOING, ModelNodes.HAS_PART)) {
                for (Relationship child : children) {
                    if (child.getProperty(PAGE, null) instanceof Long number) {
                        nodes.putIfAbsent(number, child.getEndNode());
                    }
                }
            }
        }
        Node node = nodes.get(page);
        if (node == null) {
            throw new Inconsistency("its part " + page + " is missing");
        }
        return node;
    }
}
