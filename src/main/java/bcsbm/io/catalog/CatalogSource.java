package bcsbm.io.catalog;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.Report;
import bcsbm.attribute.Origin;
import bcsbm.attribute.Sample;
import bcsbm.compute.Workers;
import bcsbm.gds.Catalog;
import bcsbm.gds.Gds;
import bcsbm.gds.ProjectedProperty;
import bcsbm.gds.ProjectedType;
import bcsbm.gds.Projection;
import bcsbm.graph.Kinds;
import bcsbm.io.Admission;
import bcsbm.io.GraphSource;
import bcsbm.io.Presence;
import bcsbm.store.Caller;
import bcsbm.store.NodeSet;
import bcsbm.store.Orientation;
import bcsbm.store.PropertyReader;
import bcsbm.store.Selection;
import bcsbm.store.model.ModelCatalog;
import bcsbm.store.scan.KindReader;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A graph of GDS's catalog, as it was when the call began. */
public final class CatalogSource implements GraphSource {
    private final Caller caller;
    private final Projection graph;
    private final Selection selection;
    private final Workers workers;
    private final CatalogNodes nodes;
    private final CatalogRelationships relationships;
    private final CatalogValues values;

    /**
     * Lists the nodes.
     *
     * @param asProjected whether the graph settles the orientation, in place of the selection
     */
    public CatalogSource(
            Caller caller,
            String graphName,
            Selection asked,
            boolean asProjected,
            Workers workers,
            Admission admission,
            Report report) {
        this.caller = caller;
        this.graph = open(caller, graphName);
        this.workers = workers;
        this.nodes = new CatalogNodes(caller, graph, asked, workers.monitor(), admission);
        this.selection = asked.with(orientation(asked, asProjected, report));
        this.relationships = new CatalogRelationships(nodes, selection, workers);
        this.values = new CatalogValues(nodes, workers, admission);
        if (selection.layered() && nodes.isUnlabelled() && hasSeveralStoredLabels()) {
            report.warn("Graph " + show(graph.name()) + " was projected without labels, so nodes of different labels"
                    + " were read as alike, and the communities may follow those. Project the labels and types by name,"
                    + " or pass schema: 'ignore'.");
        }
    }

    private static Projection open(Caller caller, String name) {
        Gds.require();
        try {
            return new Catalog(caller.kernel().securityContext(), caller.databaseName()).open(name);
        } catch (LinkageError e) {
            throw Gds.unusable(e.toString());
        }
    }

    private Orientation orientation(Selection asked, boolean asProjected, Report report) {
        List<ProjectedType> types = CatalogRelationships.types(graph, asked);
        List<String> directed = types.stream()
                .filter(type -> !type.isUndirected())
                .map(ProjectedType::name)
                .toList();
        if (!asProjected) {
            if (asked.orientation().directed() && directed.isEmpty() && !types.isEmpty()) {
                throw new BcsbmException("orientation is "
                        + show(asked.orientation().name()) + ", but graph "
                        + show(graph.name()) + " has the selected relationships as UNDIRECTED, and so without their"
                        + " direction. Leave out orientation, or project them as NATURAL.");
            }
            return asked.orientation();
        }
        if (!directed.isEmpty() && directed.size() < types.size()) {
            report.warn("Graph " + show(graph.name()) + " has directed types, such as " + show(directed.get(0))
                    + ", beside undirected ones, so all were read without direction."
                    + " To choose, pass orientation: 'UNDIRECTED' or 'NATURAL'.");
        }
        return !directed.isEmpty() && directed.size() == types.size() ? Orientation.NATURAL : Orientation.UNDIRECTED;
    }

    /** Whether some nodes have no label in common, in the database. */
    private boolean hasSeveralStoredLabels() {
        List<List<String>> sets = Sample.spread(nodes().size())
                .limit(Sample.FEW_NODES)
                .filter(nodes::isStored)
                .mapToObj(node -> caller.labels(nodes().id(node)))
                .filter(labels -> !labels.isEmpty())
                .toList();
        return !sets.isEmpty()
                && sets.get(0).stream().noneMatch(label -> sets.stream().allMatch(set -> set.contains(label)));
    }

    static String holdsOnly(Projection graph) {
        return " Graph " + show(graph.name()) + " has only the properties that were projected or added to it.";
    }

    CatalogNodes catalogNodes() {
        return nodes;
    }

    @Override
    public Selection selection() {
        return selection;
    }

    @Override
    public NodeSet nodes() {
        return nodes.set();
    }

    @Override
    public Presence presence() {
        // The rows that ask this may outlive the call, and need none of the values.
        CatalogNodes known = nodes;
        return new Presence(
                graph.hasDatabaseIds() && IntStream.range(0, nodes().size()).anyMatch(known::isStored),
                id -> known.isStored(known.set().indexOf(id)));
    }

    @Override
    public String nodeName(int node) {
        return nodes.name(node);
    }

    @Override
    public long heldBytes() {
        return nodes.bytes() + values.bytes();
    }

    @Override
    public CatalogRelationships relationships() {
        return relationships;
    }

    @Override
    public Kinds readKinds() {
        KindReader.Labels labels = new KindReader.Labels() {
            @Override
            public void forEach(int tasks, KindReader.Task task) {
                workers.forEach(tasks, number -> task.run(number, node -> graph.labelsOf(nodes.place(node))));
            }

            @Override
            public List<String> names(List<Integer> set) {
                return set.stream()
                        .map(graph.labels()::get)
                        .filter(label -> !label.equals(Projection.UNNAMED))
                        .toList();
            }
        };
        return new KindReader(labels, selection, nodes().size()).read();
    }

    @Override
    public List<String> propertyNames() {
        return values.names();
    }

    @Override
    public Set<String> resultProperties() {
        Set<String> results = new HashSet<>(new ModelCatalog(caller).writtenProperties());
        graph.properties().forEach((name, property) -> {
            if (property.isResult()) {
                results.add(name);
            }
        });
        return results;
    }

    @Override
    public Sample sample(Origin origin) {
        CatalogValues.Values own = values.of(origin);
        return Sample.of(nodes().size(), node -> {
            workers.monitor().checkCancelled();
            return own.of(node);
        });
    }

    @Override
    public void readProperties(List<Origin> origins, PropertyReader.Sink sink) {
        values.read(origins, sink);
    }

    @Override
    public @Nullable Object filler(String property) {
        ProjectedProperty projected = graph.properties().get(property);
        return projected == null ? null : projected.givenDefault();
    }

    @Override
    public boolean omits(String property) {
        return graph.hasDatabaseIds()
                && !graph.properties().containsKey(property)
                && new PropertyReader(caller, nodes(), workers).has(property);
    }

    @Override
    public String whyLacking() {
        return holdsOnly(graph);
    }
}
