package bcsbm.io.catalog;

import bcsbm.attribute.AttributeCollector;
import bcsbm.attribute.Origin;
import bcsbm.compute.Workers;
import bcsbm.gds.ProjectedProperty;
import bcsbm.gds.ProjectedType;
import bcsbm.gds.Projection;
import bcsbm.graph.SparseMatrix;
import bcsbm.io.Admission;
import bcsbm.store.PropertyReader;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that attributes are made of in a catalog graph: the nodes' own, and those that their neighbours hold. */
final class CatalogValues {
    private final CatalogNodes nodes;
    private final Projection graph;
    private final Workers workers;
    private final Admission admission;

    /** By type, a row for each place. GDS finds a directed relationship only from its source. */
    private final Map<String, SparseMatrix> neighbours = new HashMap<>();

    private long bytes;

    /** One origin's values. Any thread may ask. */
    interface Values {
        @Nullable
        Object of(int node);
    }

    CatalogValues(CatalogNodes nodes, Workers workers, Admission admission) {
        this.nodes = nodes;
        this.graph = nodes.graph();
        this.workers = workers;
        this.admission = admission;
    }

    /** The most heap that this has taken so far. */
    long bytes() {
        return bytes;
    }

    /** Those that some selected node has, in order. */
    List<String> names() {
        return graph.properties().entrySet().stream()
                .filter(property -> IntStream.range(0, nodes.set().size())
                        .anyMatch(node -> property.getValue().of(nodes.place(node)) != null))
                .map(Map.Entry::getKey)
                .toList();
    }

    void read(List<Origin> origins, PropertyReader.Sink sink) {
        List<Values> all = origins.stream().map(this::of).toList();
        int size = nodes.set().size();
        workers.forEachWithProgress(AttributeCollector.blockCount(size), block -> {
            int first = block * AttributeCollector.BLOCK;
            for (int node = first; node < size && node - first < AttributeCollector.BLOCK; node++) {
                workers.monitor().checkCancelled();
                for (int origin = 0; origin < all.size(); origin++) {
                    Object value = all.get(origin).of(node);
                    if (value != null) {
                        sink.accept(node, origin, value);
                    }
                }
            }
        });
    }

    /** Refuses a label or a type that the graph lacks. */
    Values of(Origin origin) {
        nodes.requireLabels("attributes", origin.labels());
        IntPredicate holds = origin.labels().isEmpty() ? place -> true : nodes.withAny(origin.labels());
        ProjectedType type = origin.relationship() == null
                ? null
                : CatalogRelationships.type(graph, "attributes", origin.relationship());
        ProjectedProperty property = graph.properties().get(origin.property());
        if (property == null) {
            return node -> null;
        }
        if (type == null) {
            return node -> holds.test(nodes.place(node)) ? property.of(nodes.place(node)) : null;
        }
        SparseMatrix rows = neighbours.computeIfAbsent(
                type.name(),
                unseen -> nodes.neighbours(List.of(type), workers, more -> {
                    admission.ofBytes(more);
                    bytes += more;
                }));
        return node -> holds.test(nodes.place(node))
                ? Origin.Several.of(Arrays.stream(rows.row(nodes.place(node)))
                        .boxed()
                        .sorted(Comparator.comparingLong(graph::id))
                        .flatMap(other -> Stream.ofNullable(property.of(other))))
                : null;
    }
}
