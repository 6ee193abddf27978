package bcsbm.io.catalog;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.attribute.AttributeSpec;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Origin;
import bcsbm.attribute.Sample;
import bcsbm.compute.Workers;
import bcsbm.gds.Projection;
import bcsbm.store.Caller;
import bcsbm.store.Selection;
import bcsbm.store.Weighting;
import bcsbm.store.Weights;
import bcsbm.store.scan.FilterMatcher;
import bcsbm.store.scan.FilteredRelationships;
import bcsbm.store.scan.LinkScan;
import bcsbm.store.scan.PairSample;
import bcsbm.store.scan.Relationships;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.values.storable.Value;

/**
 * A stored model reads nodes from the database, by the names that its fit read. This refuses a catalog graph in which
 * those stand for something else. A projection can rename and compute anything, so it compares samples of the two.
 *
 * @param selection with its types by name
 */
record ModelCheck(Caller caller, CatalogSource source, Selection selection, Workers workers) {
    /** The share of a sample that must agree. The rest may have changed since the projection. */
    private static final double MOST = 0.75;

    /** So many values are in any sample that has them. */
    private static final int VALUES = 100;

    private static final String FILTER = "Leave out graphName and choose the relationships with relationshipFilter";

    /** GDS may hold in 32 bits what the database holds in 64. */
    private static final double ROUNDING = 1e-6;

    void require(List<AttributeSpec> attributes) {
        workers.monitor().phase("comparing with the database");
        source.catalogNodes().graph().labels().stream()
                .filter(label -> selection.reads(label) && !label.equals(Projection.UNNAMED))
                .forEach(this::requireLabel);
        requireFilter();
        requireLinks();
        attributes.forEach(this::requireAttribute);
    }

    private BcsbmException refusal(String what, String cure) {
        return new BcsbmException("modelName: a stored model reads nodes from the database, but " + what + " of graph "
                + show(source.catalogNodes().graph().name()) + " is not in the database as it is in the graph. " + cure
                + ", or leave out modelName.");
    }

    private void requireLabel(String label) {
        CatalogNodes nodes = source.catalogNodes();
        IntPredicate labelled = nodes.withAny(List.of(label));
        IntStream holders = Sample.spread(nodes.set().size())
                .filter(node -> labelled.test(nodes.place(node)))
                .limit(Sample.FEW_NODES);
        if (!most(holders, node -> caller.exists(nodes.set().id(node), List.of(label)))) {
            throw refusal("the label " + show(label), "Project it anew under its own name");
        }
    }

    private void requireFilter() {
        FilterMatcher filter = new FilterMatcher(selection.nodeFilter());
        CatalogNodes nodes = source.catalogNodes();
        IntStream some = Sample.spread(nodes.set().size())
                .filter(node -> !selection.isContext(nodes.labelsAt(nodes.place(node))))
                .limit(Sample.FEW_NODES);
        if (!most(some, node -> filter.passes(caller.node(nodes.set().id(node))))) {
            throw refusal("a property in nodeFilter", "Write it there with gds.graph.nodeProperties.write");
        }
    }

    private void requireLinks() {
        if (selection.types().contains(Projection.UNNAMED)) {
            throw refusal("the type " + show(Projection.UNNAMED), "Project the relationship types by name");
        }
        Map<String, PairSample> projected = samples(source.relationships());
        List<String> stored = selection.types().stream().filter(caller::hasType).toList();
        Map<String, PairSample> found =
                samples(new LinkScan(caller, selection.withTypes(stored), source.nodes(), workers));
        for (String type : selection.types()) {
            PairSample own = projected.getOrDefault(type, new PairSample());
            PairSample other = found.getOrDefault(type, new PairSample());
            if (own.overlap(other, false) < MOST) {
                boolean filtered = own.shareIn(other) >= MOST
                        || !selection.relationshipFilter().isEmpty()
                        || !selection.weighting().ruleOf(type).filter().isEmpty();
                throw refusal(
                        "the type " + show(type),
                        filtered
                                ? "It is filtered, and a model has to know how. " + FILTER
                                : "Write it to the database, project it anew under its own name and direction, or leave it out of"
                                        + " relationshipTypes");
            }
            if (selection.weighting().adds(type) && own.overlap(other, true) < MOST) {
                throw refusal(
                        "the weight of the type " + show(type),
                        "Project it anew under its own name, with no aggregation but SUM. If it is filtered: "
                                + FILTER);
            }
        }
    }

    /** By type. */
    private Map<String, PairSample> samples(Relationships relationships) {
        Weighting weighting = selection.weighting();
        boolean directed = selection.orientation().directed();
        Map<Integer, String> names = new HashMap<>();
        selection.types().forEach(type -> names.put(relationships.type(type), type));
        Map<String, PairSample> samples = new ConcurrentHashMap<>();
        new FilteredRelationships(relationships, selection).forEach(() -> (relationship, number, from, to) -> {
            String type = names.getOrDefault(number, "");
            String property = weighting.propertyOf(type);
            Value weight = property == null ? null : relationship.value(property);
            String splitBy = weighting.ruleOf(type).splitBy();
            Value split = splitBy == null ? null : relationship.value(splitBy);
            samples.computeIfAbsent(type, unseen -> new PairSample())
                    .add(
                            directed ? from : Math.min(from, to),
                            directed ? to : Math.max(from, to),
                            split == null ? 0 : split.hashCode(),
                            weight == null ? Weights.MISSING : Numbers.of(weight.asObject()));
        });
        return samples;
    }

    private void requireAttribute(AttributeSpec attribute) {
        Origin origin = attribute.origin();
        Sample own = source.sample(origin);
        boolean named = origin.relationship() == null || caller.hasType(origin.relationship());
        Sample other = named ? source.storedSample(origin) : new Sample(0);
        // Both visit the nodes in the same order. Of its neighbours' values, a node's first stands for all.
        Map<Integer, Object> ownValues = firstValues(own, VALUES);
        Map<Integer, Object> otherValues = firstValues(other, Integer.MAX_VALUE);
        if (!most(
                ownValues.keySet().stream().mapToInt(node -> node),
                node -> same(ownValues.get(node), otherValues.get(node)))) {
            throw refusal(
                    "the attribute " + show(attribute.name()),
                    "Write it there with gds.graph.nodeProperties.write, or project it anew under its own name and"
                            + " with no defaultValue");
        }
    }

    private static Map<Integer, Object> firstValues(Sample sample, int limit) {
        Map<Integer, Object> byNode = new HashMap<>();
        for (int i = 0; i < Math.min(limit, sample.values().size()); i++) {
            byNode.putIfAbsent(sample.node(i), sample.values().get(i));
        }
        return byNode;
    }

    private static boolean same(@Nullable Object own, @Nullable Object other) {
        double[] first = own == null ? null : Numbers.list(own);
        double[] second = other == null ? null : Numbers.list(other);
        return first != null
                && second != null
                && first.length == second.length
                && IntStream.range(0, first.length)
                        .allMatch(i -> Double.compare(first[i], second[i]) == 0
                                || (!Numbers.isWhole(first[i])
                                        && Math.abs(first[i] - second[i]) <= ROUNDING * Math.abs(first[i])));
    }

    /** Of those nodes that have not been deleted. */
    private boolean most(IntStream nodes, IntPredicate agrees) {
        return nodes.filter(node -> source.presence().isStored(source.nodes().id(node)))
                        .map(node -> agrees.test(node) ? 1 : 0)
                        .average()
                        .orElse(1)
                >= MOST;
    }
}
