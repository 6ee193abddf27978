package bcsbm.io;

import bcsbm.BcsbmException;
import bcsbm.attribute.Sample;
import bcsbm.graph.Graph;
import bcsbm.store.NodeSet;
import bcsbm.store.PropertyReader;
import java.util.List;
import java.util.function.Consumer;

/** Where a run reads its graph. The selected nodes are listed already; links and properties are read on request. */
public interface GraphSource {
    NodeSet nodes();

    /** How an error names a node. Any thread may call it. */
    String nodeName(int node);

    /** An upper bound on {@link #countRelationships}, known at once. */
    long mostRelationships();

    /** The selected relationships, with repeats and self-loops. This may pass over them, but holds none. */
    long countRelationships();

    Graph readLinks(Consumer<String> warnings);

    /** Values from all over the selection, until the sample is full. */
    Sample sample(String property);

    /** Passes on every value of some distinct properties. */
    void readProperties(List<String> properties, PropertyReader.Sink values);

    /** The error for a property that no selected node has, which the configuration names under {@code key}. */
    BcsbmException unknownProperty(String key, String property);
}
