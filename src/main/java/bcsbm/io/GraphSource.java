package bcsbm.io;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.Report;
import bcsbm.Wording;
import bcsbm.attribute.Origin;
import bcsbm.attribute.Sample;
import bcsbm.compute.Workers;
import bcsbm.graph.Kinds;
import bcsbm.store.LinkReader;
import bcsbm.store.NodeSet;
import bcsbm.store.PropertyReader;
import bcsbm.store.Selection;
import bcsbm.store.scan.FilteredRelationships;
import bcsbm.store.scan.Relationships;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where a run reads its graph. The selected nodes are listed already; links and properties are read on request. */
public interface GraphSource {
    /** With what the graph has settled. */
    Selection selection();

    NodeSet nodes();

    /** Passes on the ids of the nodes that would get a result but for the filter. */
    void forEachRejected(LongConsumer ids);

    /** The first call may pass over the links, and warns of the nodes that are gone. */
    Presence presence();

    /** The properties that these nodes have in the database, unless they are not its nodes. */
    Optional<PropertyReader> stored();

    /** How an error names a node. Any thread may call it. */
    String nodeName(int node);

    /** The heap that the source takes beside its {@link #nodes}, once the attributes have been sampled. */
    default long heldBytes() {
        return 0;
    }

    Relationships relationships();

    /** Those that pass the filters, with repeats and self-loops. This may pass over them, but holds none. */
    default long relationshipCount() {
        return new FilteredRelationships(relationships(), selection()).count();
    }

    Kinds readKinds();

    default LinkReader.Links readLinks(Kinds kinds, boolean signed, Workers workers, Report report) {
        return new LinkReader(relationships(), selection(), workers).read(kinds, signed, report);
    }

    /** Those that some selected node has, in order. */
    List<String> propertyNames();

    /** The properties that earlier fits are known to have written. */
    Set<String> resultProperties();

    /** Fills a sample for each origin with values from all over the selection. */
    void sample(List<Origin> origins, List<Sample> samples);

    default Sample sample(Origin origin) {
        Sample sample = new Sample(nodes().size());
        sample(List.of(origin), List.of(sample));
        return sample;
    }

    /** Whether any selected node has a property. */
    default boolean has(String property) {
        return sample(Origin.own(property)).isPresent();
    }

    /** Passes on every value from some origins. */
    void readProperties(List<Origin> origins, PropertyReader.Sink values);

    /** The value that nodes have here in place of none, which cannot be told from their own; as a rule there is none. */
    default @Nullable Object filler(String property) {
        return null;
    }

    /** Whether the nodes have a property in the database, and not here. */
    default boolean omits(String property) {
        return false;
    }

    /** A sentence, after a space, on why a property may be lacking; empty if there is nothing to say. */
    default String whyLacking() {
        return "";
    }

    /** The error for a property that no selected node has, which the configuration names under {@code key}. */
    default BcsbmException unknownProperty(String key, Origin origin) {
        String nodes = origin.labels().isEmpty()
                ? "node"
                : origin.labels().stream()
                        .map(Wording::show)
                        .collect(Collectors.joining(" or ", "node with the label ", ""));

        if (origin.relationship() != null) {
            return new BcsbmException(
                    key + ": no selected " + nodes + " has a neighbour by " + show(origin.relationship())
                            + " with the property " + show(origin.property()) + "." + whyLacking());
        }
        return BcsbmException.unknownProperty(key, nodes, origin.property(), propertyNames(), whyLacking());
    }
}
