package bcsbm.gds;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.gds.NodeLabel;
import org.neo4j.gds.api.GraphStore;
import org.neo4j.gds.api.IdMap;
import org.neo4j.gds.config.GraphProjectConfig;
import org.neo4j.gds.config.GraphProjectFromGraphConfig;
import org.neo4j.gds.config.GraphSampleProcConfig;
import org.neo4j.gds.core.loading.GraphStoreCatalog;
import org.neo4j.gds.core.loading.GraphStoreCatalogEntry;

/**
 * A graph of GDS's catalog, with the types and properties that it had when it was opened, whatever is dropped later.
 * Its nodes are numbered from 0, in an order of GDS's own. Any thread may read it.
 */
public final class Projection {
    /** The label of nodes, and the type of relationships, that were projected without one. */
    public static final String UNNAMED = "__ALL__";

    private final String name;
    private final GraphStore store;
    private final IdMap nodes;
    private final List<String> labels;
    private final Map<NodeLabel, Integer> labelNumbers = new HashMap<>();
    private final Map<String, Object> configuration;
    private final List<ProjectedType> types;
    private final NavigableMap<String, ProjectedProperty> properties = new TreeMap<>();

    Projection(GraphStoreCatalogEntry entry) {
        this.name = entry.config().graphName();
        this.store = entry.graphStore();
        this.nodes = store.nodes();
        this.labels = nodes.availableNodeLabels().stream()
                .map(NodeLabel::name)
                .sorted()
                .toList();
        labels.forEach(label -> labelNumbers.put(NodeLabel.of(label), labelNumbers.size()));
        this.configuration = origin(entry.config()).asProcedureResultConfigurationField();
        this.types = store.relationshipTypes().stream()
                .map(type -> new ProjectedType(store, type))
                .sorted(Comparator.comparing(ProjectedType::name))
                .toList();
        store.nodePropertyKeys().forEach(key -> properties.put(key, new ProjectedProperty(store, key)));
    }

    /** How the graph was projected that this one was filtered or sampled from, or else this one itself. */
    private static GraphProjectConfig origin(GraphProjectConfig config) {
        if (config instanceof GraphProjectFromGraphConfig filtered) {
            return origin(filtered.originalConfig());
        }
        return config instanceof GraphSampleProcConfig sampled ? origin(sampled.originalConfig()) : config;
    }

    public String name() {
        return name;
    }

    public long nodeCount() {
        return nodes.nodeCount();
    }

    /** The id that a node was projected with. */
    public long id(int node) {
        return nodes.toOriginalNodeId(node);
    }

    /** The node that was projected with an id, or a negative number. */
    public int place(long id) {
        return (int) nodes.safeToMappedNodeId(id);
    }

    /** Whether the ids are those of the database's nodes, and not generated or computed by a query. */
    public boolean hasDatabaseIds() {
        return store.capabilities().canWriteToLocalDatabase();
    }

    /** In order. */
    public List<String> labels() {
        return labels;
    }

    /** The positions of a node's labels among the {@link #labels}. */
    public int[] labelsOf(int node) {
        IntStream.Builder own = IntStream.builder();
        nodes.forEachNodeLabel(node, label -> {
            Integer number = labelNumbers.get(label);
            if (number != null) {
                own.add(number);
            }
            return true;
        });
        return own.build().toArray();
    }

    /** The database's label that a label's nodes were found by; null unless a native projection names one. */
    public @Nullable String storedLabel(String label) {
        return storedName("nodeProjection", label, "label");
    }

    /** The same for a type of relationship. */
    public @Nullable String storedType(String type) {
        return storedName("relationshipProjection", type, "type");
    }

    /** The value that the user had a native projection give to nodes without a property, if any. */
    public @Nullable Object givenDefault(String property) {
        return labels.stream()
                .flatMap(label ->
                        Stream.ofNullable(setting("nodeProjection", label, "properties", property, "defaultValue")))
                .findFirst()
                .orElse(null);
    }

    private @Nullable String storedName(String part, String name, String key) {
        return setting(part, name, key) instanceof String stored && !stored.equals("*") ? stored : null;
    }

    private @Nullable Object setting(String... path) {
        Object setting = configuration;
        for (String key : path) {
            setting = setting instanceof Map<?, ?> map ? map.get(key) : null;
        }
        return setting;
    }

    /** In the order of their names. */
    public List<ProjectedType> types() {
        return types;
    }

    /** Those of the nodes, by name. */
    public NavigableMap<String, ProjectedProperty> properties() {
        return properties;
    }

    /** Whether the graph has a property of the nodes now. */
    public boolean hasProperty(String key) {
        synchronized (store) {
            return store.hasNodeProperty(key);
        }
    }

    /** Whether its name no longer stands for this graph. */
    public boolean isDropped() {
        return GraphStoreCatalog.getAllGraphStores()
                .noneMatch(each -> each.catalogEntry().config().graphName().equals(name)
                        && each.catalogEntry().graphStore().equals(store));
    }

    /** Gives the nodes of some labels all of these properties, or none. {@code check} throws to refuse them. */
    public void add(Collection<String> someLabels, Map<String, NewProperty> added, Runnable check) {
        Set<NodeLabel> holders = someLabels.stream().map(NodeLabel::of).collect(Collectors.toSet());
        synchronized (store) {
            check.run();
            List<String> begun = new ArrayList<>();
            try {
                added.forEach((key, property) -> {
                    begun.add(key);
                    store.addNodeProperty(holders, key, property.values());
                });
            } catch (RuntimeException | Error e) {
                begun.forEach(store::removeNodeProperty);
                throw e;
            }
        }
    }
}
