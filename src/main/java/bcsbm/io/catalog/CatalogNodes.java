package bcsbm.io.catalog;

import static bcsbm.Wording.show;
import static bcsbm.Wording.suggest;

import bcsbm.BcsbmException;
import bcsbm.Report;
import bcsbm.compute.Workers;
import bcsbm.gds.ProjectedType;
import bcsbm.gds.Projection;
import bcsbm.graph.GraphBuilder;
import bcsbm.graph.SparseMatrix;
import bcsbm.io.Admission;
import bcsbm.store.Caller;
import bcsbm.store.NodeScan;
import bcsbm.store.NodeSet;
import bcsbm.store.Selection;
import bcsbm.store.model.ModelCatalog;
import bcsbm.store.scan.FilterMatcher;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.Values;

/**
 * The selected nodes of a catalog graph. As in the database they are numbered in the order of their ids, so that the way
 * of projecting leaves no trace in a result. A node's number in the graph is its <i>place</i>.
 */
final class CatalogNodes {
    private final Caller caller;
    private final Projection graph;
    private final NodeSet set;
    private final int[] places;
    private final int[] numbers;

    /** The places of the nodes that the filter has left out. */
    private final BitSet rejected = new BitSet();

    CatalogNodes(
            Caller caller,
            Projection graph,
            Selection selection,
            @Nullable NodeSet listed,
            Admission admission,
            Report report) {
        this.caller = caller;
        this.graph = graph;
        requireLabels("contextNodeLabels", selection.contextLabels());
        requireLabels("nodeLabels", selection.allLabels() ? List.of() : selection.nodeLabels());
        admission.ofNodes(graph.nodeCount());
        IntPredicate wanted = selection.allLabels() ? place -> true : withAny(selection.labels());
        // A projection of all labels takes in the nodes of stored models and of other tools.
        IntPredicate ofOthers = withAny(graph.labels().stream()
                .filter(label -> Selection.MODEL_LABELS.contains(label) || selection.leavesAlone(label))
                .toList());
        Set<Long> others = new HashSet<>();
        if (graph.hasDatabaseIds()) {
            others.addAll(new ModelCatalog(caller).nodeIds());
            NodeScan.forEachOfTools(caller, selection, others::add);
        }
        FilterMatcher filter = new FilterMatcher(selection.nodeFilter());
        this.places = IntStream.range(0, (int) graph.nodeCount())
                .filter(place -> {
                    caller.checkRunning();
                    return wanted.test(place)
                            && !ofOthers.test(place)
                            && (others.isEmpty() || !others.contains(graph.id(place)));
                })
                .filter(place -> isInSubset(place, selection, listed, filter))
                .toArray();
        filter.check(
                "node",
                graph.properties()::containsKey,
                graph.properties()::keySet,
                CatalogSource.holdsOnly(graph),
                report);
        if (places.length == 0) {
            throw new BcsbmException("Graph " + show(graph.name()) + " has no nodes to read"
                    + (listed == null ? "" : " among those in nodes")
                    + (selection.allLabels() ? "." : " with the labels in nodeLabels."));
        }
        this.set = NodeSet.of(Arrays.stream(places).mapToLong(graph::id).toArray());
        this.numbers = new int[(int) graph.nodeCount()];
        Arrays.fill(numbers, NodeSet.ABSENT);
        for (int place : places) {
            numbers[place] = set.indexOf(graph.id(place));
        }
        for (int place = 0; place < numbers.length; place++) {
            if (numbers[place] != NodeSet.ABSENT) {
                places[numbers[place]] = place;
            }
        }
    }

    private boolean isInSubset(int place, Selection selection, @Nullable NodeSet listed, FilterMatcher filter) {
        if (!selection.contextLabels().isEmpty() && selection.isContext(labelsAt(place))) {
            return true;
        }
        if (listed != null && listed.indexOf(graph.id(place)) == NodeSet.ABSENT) {
            return false;
        }
        rejected.set(place, !filter.passes(property -> Optional.ofNullable(
                        graph.properties().get(property))
                .map(values -> values.of(place))
                .map(Values::of)
                .orElse(null)));
        return !rejected.get(place);
    }

    void forEachRejected(LongConsumer ids) {
        rejected.stream().mapToLong(graph::id).forEach(ids);
    }

    /** Refuses a label that the graph lacks, which the configuration names under {@code key}. */
    void requireLabels(String key, List<String> labels) {
        Selection.refuseModelLabels(key, labels);
        for (String label : labels) {
            if (!graph.labels().contains(label)) {
                throw new BcsbmException(key + ": no node has the label " + show(label) + " in graph "
                        + show(graph.name()) + "."
                        + (isUnlabelled() ? " It was projected without labels." : suggest(label, graph.labels())));
            }
        }
    }

    boolean isUnlabelled() {
        return graph.labels().equals(List.of(Projection.UNNAMED));
    }

    /** Whether the node at a place has one of these labels. */
    IntPredicate withAny(List<String> labels) {
        if (labels.containsAll(graph.labels())) {
            return place -> true;
        }
        if (labels.stream().noneMatch(graph.labels()::contains)) {
            return place -> false;
        }
        return place -> labelsAt(place).stream().anyMatch(labels::contains);
    }

    List<String> labelsAt(int place) {
        return Arrays.stream(graph.labelsOf(place))
                .mapToObj(graph.labels()::get)
                .toList();
    }

    Projection graph() {
        return graph;
    }

    NodeSet set() {
        return set;
    }

    int place(int node) {
        return places[node];
    }

    /** The number of the node at a place, or {@link NodeSet#ABSENT}. */
    int at(int place) {
        return numbers[place];
    }

    long bytes() {
        return (long) Integer.BYTES * places.length + (long) Integer.BYTES * numbers.length;
    }

    /** A row for each place, with the links of some types that have a selected end, without their direction. */
    SparseMatrix neighbours(List<ProjectedType> types, Workers workers, LongConsumer reserve) {
        LongAdder count = new LongAdder();
        forEachLink(types, (source, target, values) -> count.increment());
        reserve.accept(GraphBuilder.peakBytes(numbers.length, count.sum(), false));
        GraphBuilder links = new GraphBuilder(numbers.length, false, false);
        forEachLink(types, (source, target, values) -> links.add(source, target));
        return links.build(workers).out();
    }

    private void forEachLink(List<ProjectedType> types, ProjectedType.Visitor visitor) {
        for (ProjectedType type : types) {
            IntConsumer reader = type.reader(false, (source, target, values) -> {
                boolean selected = numbers[source] != NodeSet.ABSENT || numbers[target] != NodeSet.ABSENT;
                if (selected && !(type.isUndirected() && target < source)) {
                    visitor.visit(source, target, values);
                }
            });
            for (int place = 0; place < numbers.length; place++) {
                caller.checkRunning();
                reader.accept(place);
            }
        }
    }

    /** How an error names a node. Any thread may call it. */
    String name(int node) {
        return graph.hasDatabaseIds() ? caller.nodeName(set.id(node)) : "node " + set.id(node);
    }
}
