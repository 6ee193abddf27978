package bcsbm.io;

import bcsbm.Report;
import bcsbm.attribute.Origin;
import bcsbm.attribute.Sample;
import bcsbm.compute.Workers;
import bcsbm.graph.Kinds;
import bcsbm.store.Caller;
import bcsbm.store.LinkReader;
import bcsbm.store.NodeScan;
import bcsbm.store.NodeSet;
import bcsbm.store.PropertyReader;
import bcsbm.store.Selection;
import bcsbm.store.model.ModelCatalog;
import bcsbm.store.scan.KindReader;
import bcsbm.store.scan.LinkScan;
import bcsbm.store.scan.Relationships;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;

/** The database, as the caller's transaction sees it. */
public record DatabaseSource(
        NodeSet nodes,
        KindReader kinds,
        ModelCatalog models,
        Relationships relationships,
        LinkReader links,
        PropertyReader properties)
        implements GraphSource {
    /** Lists the nodes, unless {@code admit} throws at the most that there can be. */
    public static DatabaseSource open(Caller caller, Selection selection, Workers workers, LongConsumer admit) {
        NodeScan scan = new NodeScan(caller, selection);
        admit.accept(scan.mostNodes());
        NodeSet nodes = scan.read();
        LinkScan relationships = new LinkScan(caller, selection, nodes, workers);
        return new DatabaseSource(
                nodes,
                new KindReader(caller, selection, nodes, workers),
                new ModelCatalog(caller),
                relationships,
                new LinkReader(relationships, selection, workers),
                new PropertyReader(caller, nodes, workers));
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
    public LinkReader.Links readLinks(Kinds known, Report report) {
        return links.read(known, report);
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
    public Sample sample(Origin origin) {
        return properties.sample(origin);
    }

    @Override
    public List<Map<String, Object>> glance(List<String> names) {
        return properties.glance(names);
    }

    @Override
    public void readProperties(List<Origin> origins, PropertyReader.Sink values) {
        properties.read(origins, values);
    }
}
