package bcsbm.store.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import bcsbm.Caption;
import bcsbm.attribute.AttributeReader;
import bcsbm.graph.SparseVector;
import bcsbm.model.AttributeStats;
import bcsbm.store.Caller;
import bcsbm.store.model.format.CheckedProperties;
import bcsbm.store.model.format.Layout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.neo4j.graphdb.Node;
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
    private final Caller caller;
    private final Node model;
    private final ModelHeader header;
    private final Parts parts;
    private final Map<Long, Map<String, AttributeStats>> pages = new HashMap<>();

    AttributePages(Caller caller, Node model, ModelHeader header) {
        this.caller = caller;
        this.model = model;
        this.header = header;
        this.parts = new Parts(header, PAGE);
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
            if (attributes.get(column).isShared()) {
                columns.get((int) pageOf(header, keys.apply(column))).add(column);
            }
        }
        List<Node> tree = new ArrayList<>(List.of(model));
        for (int page = 1; page < columns.size(); page++) {
            List<AttributeStats> own =
                    columns.get(page).stream().map(attributes::get).toList();
            CheckedProperties properties = new CheckedProperties()
                    .with("keys", columns.get(page).stream().map(keys::apply).toArray(String[]::new))
                    .with("names", own.stream().map(AttributeStats::name).toArray(String[]::new))
                    .with(
                            "weights",
                            own.stream().mapToDouble(AttributeStats::weight).toArray());
            header.layout().putCounts(properties, own, header.communities().count());
            tree.add(new Parts(header, PAGE).write(transaction, tree.get((int) parentOf(page)), page, properties));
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

    /** The attribute with this key, if the fit saw it on several nodes. */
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
        Layout layout = header.layout();
        List<String> properties = new ArrayList<>(List.of("keys", "names", "weights"));
        properties.addAll(layout.pageKeys());
        CheckedProperties stored = parts.read(caller, node(page), page, properties);
        int c = header.communities().count();
        String[] keys = stored.strings("keys");
        String[] names = stored.strings("names");
        double[] weights = stored.reals("weights");
        List<SparseVector> counts = layout.counts(stored, c);
        Map<String, AttributeStats> attributes = new HashMap<>();
        for (int i = 0; i < keys.length; i++) {
            int property = AttributeReader.propertyOf(keys[i]);
            attributes.put(
                    keys[i],
                    new AttributeStats(
                            header.keepsNames()
                                    ? Caption.term(names[i])
                                    : header.reader().caption(keys[i], names[i]),
                            property,
                            header.reader().kinds(property),
                            weights[i],
                            counts.get(i),
                            layout.rates(stored, i, c)));
        }
        return attributes;
    }

    private Node node(long page) {
        return page == ROOT ? model : parts.find(() -> node(parentOf(page)), page);
    }
}
