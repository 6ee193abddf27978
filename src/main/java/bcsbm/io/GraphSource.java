package bcsbm.io;

import static bcsbm.Wording.show;
import static bcsbm.Wording.suggest;

import bcsbm.BcsbmException;
import bcsbm.Report;
import bcsbm.Wording;
import bcsbm.attribute.Origin;
import bcsbm.attribute.Sample;
import bcsbm.graph.Kinds;
import bcsbm.store.LinkReader;
import bcsbm.store.NodeSet;
import bcsbm.store.PropertyReader;
import bcsbm.store.scan.Relationships;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Where a run reads its graph. The selected nodes are listed already; links and properties are read on request. */
public interface GraphSource {
    NodeSet nodes();

    /** How an error names a node. Any thread may call it. */
    String nodeName(int node);

    Relationships relationships();

    Kinds readKinds();

    LinkReader.Links readLinks(Kinds kinds, Report report);

    /** Those that some selected node has, in order. */
    List<String> propertyNames();

    /** The properties that earlier fits are known to have written. */
    Set<String> resultProperties();

    /** Values from all over the selection, until the sample is full. */
    Sample sample(Origin origin);

    /** Those of some properties that a few nodes from all over the selection have, by name. */
    List<Map<String, Object>> glance(List<String> properties);

    /** Whether any selected node has a property. */
    default boolean has(String property) {
        return sample(Origin.own(property)).isPresent();
    }

    /** Passes on every value from some origins. */
    void readProperties(List<Origin> origins, PropertyReader.Sink values);

    /** The error for a property that no selected node has, which the configuration names under {@code key}. */
    default BcsbmException unknownProperty(String key, Origin origin) {
        String nodes = origin.labels().isEmpty()
                ? "selected node"
                : origin.labels().stream()
                        .map(Wording::show)
                        .collect(Collectors.joining(" or ", "selected node with the label ", ""));
        String property = "the property " + show(origin.property()) + ".";
        if (origin.relationship() != null) {
            return new BcsbmException(
                    key + ": no " + nodes + " has a neighbour by " + show(origin.relationship()) + " with " + property);
        }
        List<String> others = propertyNames().stream()
                .filter(name -> !name.equals(origin.property()))
                .toList();
        return new BcsbmException(key + ": no " + nodes + " has " + property + suggest(origin.property(), others));
    }
}
