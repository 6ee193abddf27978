package bcsbm.io.catalog;

import static bcsbm.Wording.count;
import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.Report;
import bcsbm.attribute.Origin;
import bcsbm.attribute.Sample;
import bcsbm.compute.Workers;
import bcsbm.gds.Catalog;
import bcsbm.gds.Gds;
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
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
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
    private final PropertyReader stored;
    private final Admission admission;
    private final Report report;
    private @Nullable Presence presence;

    /**
     * Lists the nodes.
     *
     * @param asProjected whether the graph settles the orientation, in place of the selection
     */
    public CatalogSource(
            Caller caller,
            String graphName,
            Selection asked,
            @Nullable NodeSet listed,
            boolean asProjected,
            Workers workers,
            Admission admission,
            Report report) {
        this.caller = caller;
        this.graph = open(caller, graphName);
        this.workers = workers;
        this.nodes = new CatalogNodes(caller, graph, asked, listed, admission, report);
        this.selection = asked.with(orientation(asked, asProjected, report));
        this.relationships = new CatalogRelationships(nodes, selection, workers);
        this.values = new CatalogValues(nodes, workers, admission);
        this.stored = new PropertyReader(caller, nodes.set(), workers, admission::ofBytes);
        this.admission = admission;
        this.report = report;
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
                .filter(node -> graph.hasDatabaseIds())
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
    public void forEachRejected(LongConsumer ids) {
        nodes.forEachRejected(ids);
    }

    @Override
    public Presence presence() {
        if (presence == null) {
            BitSet gone = graph.hasDatabaseIds() ? Departures.of(caller, nodes, workers, admission) : new BitSet();
            boolean expected = graph.hasDatabaseIds() && gone.cardinality() < nodes().size();
            if (!gone.isEmpty()) {
                report.warn("Skipped " + count(gone.cardinality(), "node") + " of graph " + show(graph.name())
                        + ": deleted since the projection, or no longer with the labels or links that were projected.");
            }
            // The rows that ask this may outlive the call, and need none of the values.
            NodeSet set = nodes.set();
            Caller database = caller;
            presence = new Presence(
                    expected,
                    id -> (set.indexOf(id) == NodeSet.ABSENT || !gone.get(set.indexOf(id))) && database.exists(id));
        }
        return presence;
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
    public Optional<PropertyReader> stored() {
        return Optional.of(stored).filter(any -> graph.hasDatabaseIds());
    }

    @Override
    public void sample(List<Origin> origins, List<Sample> samples) {
        for (int i = 0; i < origins.size(); i++) {
            CatalogValues.Values own = values.of(origins.get(i));
            Sample sample = samples.get(i);
            Sample.spread(nodes().size()).takeWhile(node -> !sample.isFull()).forEach(node -> {
                workers.monitor().checkCancelled();
                sample.visit();
                Optional.ofNullable(own.of(node)).ifPresent(value -> sample.add(node, value));
            });
        }
    }

    /** A sample of what the same nodes hold in the database. */
    Sample storedSample(Origin origin) {
        Sample sample = new Sample(nodes().size());
        stored.sample(List.of(origin), List.of(sample));
        return sample;
    }

    @Override
    public void readProperties(List<Origin> origins, PropertyReader.Sink sink) {
        values.read(origins, sink);
    }

    @Override
    public @Nullable Object filler(String property) {
        return graph.givenDefault(property);
    }

    @Override
    public boolean omits(String property) {
        return graph.hasDatabaseIds()
                && !graph.properties().containsKey(property)
                && storedSample(Origin.own(property)).isPresent();
    }

    @Override
    public String whyLacking() {
        return holdsOnly(graph);
    }
}
