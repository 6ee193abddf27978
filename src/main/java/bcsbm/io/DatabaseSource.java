package bcsbm.io;

import bcsbm.BcsbmException;
import bcsbm.attribute.Sample;
import bcsbm.compute.Workers;
import bcsbm.graph.Graph;
import bcsbm.store.Caller;
import bcsbm.store.LinkReader;
import bcsbm.store.NodeScan;
import bcsbm.store.NodeSet;
import bcsbm.store.PropertyReader;
import bcsbm.store.Selection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** The database, as the caller's transaction sees it. */
public record DatabaseSource(NodeSet nodes, LinkReader links, PropertyReader properties) implements GraphSource {
    /** Lists the nodes, unless {@code admit} throws at the most that there can be. */
    public static DatabaseSource open(Caller caller, Selection selection, Workers workers, LongConsumer admit) {
        NodeScan scan = new NodeScan(caller, selection);
        admit.accept(scan.mostNodes());
        NodeSet nodes = scan.read();
        return new DatabaseSource(
                nodes, new LinkReader(caller, selection, nodes, workers), new PropertyReader(caller, nodes, workers));
    }

    @Override
    public String nodeName(int node) {
        return properties.nodeName(node);
    }

    @Override
    public long mostRelationships() {
        return links.mostRelationships();
    }

    @Override
    public long countRelationships() {
        return links.countRelationships();
    }

    @Override
    public Graph readLinks(Consumer<String> warnings) {
        return links.read(warnings);
    }

    @Override
    public Sample sample(String property) {
        return properties.sample(property);
    }

    @Override
    public void readProperties(List<String> names, PropertyReader.Sink values) {
        properties.read(names, values);
    }

    @Override
    public BcsbmException unknownProperty(String key, String property) {
        return properties.unknown(key, property);
    }
}
