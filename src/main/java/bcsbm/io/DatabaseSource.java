package bcsbm.io;

import bcsbm.Report;
import bcsbm.attribute.Origin;
import bcsbm.attribute.Sample;
import bcsbm.compute.Workers;
import bcsbm.graph.Kinds;
import bcsbm.store.Caller;
import bcsbm.store.NodeScan;
import bcsbm.store.NodeSet;
import bcsbm.store.PropertyReader;
import bcsbm.store.Selection;
import bcsbm.store.model.ModelCatalog;
import bcsbm.store.scan.KindReader;
import bcsbm.store.scan.LinkScan;
import bcsbm.store.scan.Relationships;
import bcsbm.store.scan.StoredLabels;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The database, as the caller's transaction sees it. */
public record DatabaseSource(
        Selection selection,
        NodeScan scan,
        NodeSet nodes,
        Presence presence,
        KindReader kinds,
        ModelCatalog models,
        Relationships relationships,
        PropertyReader properties)
        implements GraphSource {
    /** Lists the nodes. Only those that are {@code listed}, if any are, may get a result. */
    public static DatabaseSource open(
            Caller caller,
            Selection selection,
            @Nullable NodeSet listed,
            Workers workers,
            Admission admission,
            Report report) {
        NodeScan scan = new NodeScan(caller, selection, listed);
        NodeSet nodes = scan.read(admission::ofNodes, report);
        return new DatabaseSource(
                selection,
                scan,
                nodes,
                new Presence(true, caller::exists),
                new KindReader(new StoredLabels(caller.kernel(), nodes, workers), selection, nodes.size()),
                new ModelCatalog(caller),
                new LinkScan(caller, selection, nodes, workers),
                new PropertyReader(caller, nodes, workers, admission::ofBytes));
    }

    @Override
    public void forEachRejected(LongConsumer ids) {
        scan.forEachRejected(nodes, ids);
    }

    @Override
    public String nodeName(int node) {
        return properties.nodeName(node);
    }

    @Override
    public Kinds readKinds() {
        return kinds.read();
    }

    @Override
    public List<String> propertyNames() {
        return properties.names();
    }

    @Override
    public Set<String> resultProperties() {
        return models.writtenProperties();
    }

    @Override
    public Optional<PropertyReader> stored() {
        return Optional.of(properties);
    }

    @Override
    public void sample(List<Origin> origins, List<Sample> samples) {
        properties.sample(origins, samples);
    }

    @Override
    public void readProperties(List<Origin> origins, PropertyReader.Sink values) {
        properties.read(origins, values);
    }
}
