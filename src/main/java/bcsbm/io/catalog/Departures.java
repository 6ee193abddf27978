package bcsbm.io.catalog;

import bcsbm.attribute.Sample;
import bcsbm.compute.Workers;
import bcsbm.gds.ProjectedType;
import bcsbm.gds.Projection;
import bcsbm.graph.SparseMatrix;
import bcsbm.io.Admission;
import bcsbm.store.Caller;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the nodes of a catalog graph that the database no longer has. Neo4j gives a deleted node's id to a later node,
 * and GDS keeps only the id, so the newcomer is told apart by lacking the labels or the links that were projected.
 * Nodes go by their {@link CatalogNodes place} here.
 */
final class Departures {
    /** A node that still has this many of its links is the same node, however many it had. */
    private static final int ENOUGH_LINKS = 5;

    private final Caller caller;
    private final CatalogNodes nodes;
    private final Projection graph;
    private final int placeCount;

    private Departures(Caller caller, CatalogNodes nodes) {
        this.caller = caller;
        this.nodes = nodes;
        this.graph = nodes.graph();
        this.placeCount = (int) graph.nodeCount();
    }

    /** Returns the numbers of the selected nodes that are gone. */
    static BitSet of(Caller caller, CatalogNodes nodes, Workers workers, Admission admission) {
        workers.monitor().phase("comparing with the database");
        Departures departures = new Departures(caller, nodes);
        BitSet gone = departures.byLabels();
        List<ProjectedType> types =
                nodes.graph().types().stream().filter(departures::isStored).toList();
        gone.or(departures.byLinks(nodes.neighbours(types, workers, admission::ofBytes), gone));
        BitSet selected = new BitSet();
        gone.stream().map(nodes::at).filter(node -> node >= 0).forEach(selected::set);
        return selected;
    }

    /** Those that do not exist, or have none of their labels that come from the database. */
    private BitSet byLabels() {
        Map<String, String> storedNames = graph.labels().stream()
                .filter(label -> graph.storedLabel(label) != null || isStored(label))
                .collect(Collectors.toMap(
                        label -> label, label -> Objects.requireNonNullElse(graph.storedLabel(label), label)));
        return where(place -> !caller.exists(
                graph.id(place),
                nodes.labelsAt(place).stream()
                        .filter(storedNames::containsKey)
                        .map(storedNames::get)
                        .toList()));
    }

    /** A Cypher projection may have made a label up, so most of its nodes must have it. */
    private boolean isStored(String label) {
        IntPredicate labelled = nodes.withAny(List.of(label));
        int[] holders = Sample.few(placeCount, place -> labelled.test(place) && caller.exists(graph.id(place)));
        return 2
                        * Arrays.stream(holders)
                                .filter(place -> caller.exists(graph.id(place), List.of(label)))
                                .count()
                > holders.length;
    }

    /** A Cypher projection or an algorithm may have made a type up, so most of a sample must be in the database. */
    private boolean isStored(ProjectedType type) {
        String stored = graph.storedType(type.name());
        if (stored != null) {
            return caller.hasType(stored);
        }
        if (!type.name().equals(Projection.UNNAMED) && !caller.hasType(type.name())) {
            return false;
        }
        Map<Integer, Set<Integer>> targets = new HashMap<>();
        IntConsumer reader = type.reader(
                false, (source, target, values) -> targets.computeIfAbsent(source, unseen -> new HashSet<>())
                        .add(target));
        Sample.spread(placeCount)
                .takeWhile(place -> targets.size() < Sample.FEW_NODES)
                .forEach(reader);
        long found = targets.entrySet().stream()
                .mapToLong(each -> linked(
                        each.getKey(),
                        each.getValue()::contains,
                        each.getValue().size()))
                .sum();
        return 2 * found > targets.values().stream().mapToLong(Set::size).sum();
    }

    /**
     * A node is in doubt if it lacks half of its links to the nodes that are left. Its neighbours may be the ones that
     * were replaced, so it is cleared by one link to a node that is not in doubt.
     */
    private BitSet byLinks(SparseMatrix links, BitSet gone) {
        BitSet doubtful = where(place -> {
            if (gone.get(place) || nodes.at(place) < 0) {
                return false;
            }
            long due = Arrays.stream(links.row(place))
                    .filter(other -> !gone.get(other))
                    .count();
            long enough = Math.min(ENOUGH_LINKS, (due + 1) / 2);
            return linked(place, other -> links.contains(place, other), enough) < enough;
        });
        return where(place -> doubtful.get(place)
                && linked(place, other -> !doubtful.get(other) && !gone.get(other) && links.contains(place, other), 1)
                        == 0);
    }

    /** Counts those of some other nodes that the database links a node to, until there are enough. */
    private int linked(int place, IntPredicate others, long enough) {
        Set<Integer> found = new HashSet<>();
        caller.forEachNeighbour(graph.id(place), id -> {
            int other = graph.place(id);
            if (other >= 0 && others.test(other)) {
                found.add(other);
            }
            return found.size() < enough;
        });
        return found.size();
    }

    private BitSet where(IntPredicate test) {
        BitSet places = new BitSet();
        IntStream.range(0, placeCount).forEach(place -> {
            caller.checkRunning();
            places.set(place, test.test(place));
        });
        return places;
    }
}
