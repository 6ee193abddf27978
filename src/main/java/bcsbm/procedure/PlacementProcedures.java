package bcsbm.procedure;

import bcsbm.config.ModelArguments;
import bcsbm.config.OutputConfig;
import bcsbm.diagnostics.describe.Explanation;
import bcsbm.graph.SparseVector;
import bcsbm.model.Communities;
import bcsbm.model.Evidence;
import bcsbm.model.FittedNode;
import bcsbm.model.Placer;
import bcsbm.pipeline.heap.HeapGuard;
import bcsbm.pipeline.result.Shares;
import bcsbm.store.Caller;
import bcsbm.store.model.ModelCatalog;
import bcsbm.store.model.ModelHeader;
import bcsbm.store.model.StoredModel;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** Places nodes in a stored model, and says why. */
public final class PlacementProcedures extends Procedures {
    /** The heap of a row, apart from its membership. */
    private static final int ROW_BYTES = 120;
    /** A boxed value in a list. */
    private static final int VALUE_BYTES = 28;

    /** A node's place, with the number of known attributes and of links to fitted nodes that it rests on. */
    public record PredictionRow(
            Node node,
            long nodeId,
            long communityId,
            List<Double> membership,
            long attributeCount,
            long neighbourCount,
            @Nullable List<Long> membershipIds,
            List<Long> hierarchy,
            List<String> warnings) {
        PredictionRow with(List<String> others) {
            return new PredictionRow(
                    node,
                    nodeId,
                    communityId,
                    membership,
                    attributeCount,
                    neighbourCount,
                    membershipIds,
                    hierarchy,
                    others);
        }
    }

    /** What speaks for a node's community over the runner-up, as logarithms of likelihood ratios. */
    public record ExplanationRow(
            long communityId,
            List<Double> membership,
            @Nullable Long runnerUpId,
            List<Map<String, Object>> attributes,
            List<Map<String, Object>> neighbours,
            double prior,
            boolean fitted,
            @Nullable List<Long> membershipIds,
            List<String> warnings) {}

    @NotThreadSafe
    @Procedure(name = "bcsbm.predict", mode = Mode.READ)
    @Description("Places new or changed nodes in a stored model, by their attributes and their fitted neighbours."
            + " nodes is a node or a list of nodes, as themselves, ids or element ids.")
    public Stream<PredictionRow> predict(
            @Name("modelName") @Nullable String modelName, @Name("nodes") @Nullable Object nodes) {
        Caller caller = caller();
        List<Long> ids = ModelArguments.nodes(caller, "nodes", nodes);
        HeapGuard heap = new HeapGuard();
        try {
            List<PredictionRow> rows = new ModelCatalog(caller).read(ModelArguments.name(modelName), model -> {
                long rowBytes = ROW_BYTES + VALUE_BYTES * valuesPerRow(model);
                heap.reserve(ids.size() * rowBytes, "about", "Pass fewer nodes at a time");
                Placer placer = model.communities().placer();
                return ids.stream()
                        .map(id -> predict(caller, model, placer, id))
                        .toList();
            });
            Supplier<List<String>> warnings = onFirstRow(warningsOfGuesses(rows.stream()
                    .filter(row -> row.attributeCount() + row.neighbourCount() == 0)
                    .count()));
            return rows.stream().map(row -> row.with(warnings.get()));
        } finally {
            heap.release();
        }
    }

    private static long valuesPerRow(StoredModel model) {
        long count = model.communities().count();
        int topK = OutputConfig.membershipTopK(model.header());
        return model.communities().hierarchy().levelCount()
                + (topK == OutputConfig.DENSE ? count : 2 * Math.min(count, topK));
    }

    private static Shares shares(StoredModel model, SparseVector membership) {
        return Shares.of(membership, model.communities().ids(), OutputConfig.membershipTopK(model.header()));
    }

    private static PredictionRow predict(Caller caller, StoredModel model, Placer placer, long id) {
        Evidence evidence = model.evidence(id);
        SparseVector membership = placer.place(evidence);
        Shares shares = shares(model, membership);
        return new PredictionRow(
                caller.node(id),
                id,
                model.communities().idOf(membership),
                shares.valueList(),
                evidence.values().size(),
                evidence.links().stream()
                        .mapToLong(Evidence.Link::neighbour)
                        .distinct()
                        .count(),
                shares.idList(),
                Arrays.stream(model.communities().hierarchy().path(membership.argmax()))
                        .boxed()
                        .toList(),
                List.of());
    }

    @NotThreadSafe
    @Procedure(name = "bcsbm.explain", mode = Mode.READ)
    @Description("Says which of a node's attributes and neighbours speak for its community over the runner-up.")
    public Stream<ExplanationRow> explain(
            @Name("modelName") @Nullable String modelName, @Name("node") @Nullable Object node) {
        Caller caller = caller();
        long id = ModelArguments.node(caller, "node", node);
        ExplanationRow row =
                new ModelCatalog(caller).read(ModelArguments.name(modelName), model -> explain(caller, model, id));
        return Stream.of(row);
    }

    private static ExplanationRow explain(Caller caller, StoredModel model, long id) {
        Communities communities = model.communities();
        Placer placer = communities.placer();
        Optional<FittedNode> fitted = model.fitted(id);
        Evidence all = model.evidence(id);
        Evidence evidence =
                fitted.map(node -> all.withoutOwnCounts(node.community())).orElse(all);
        SparseVector membership = fitted.map(FittedNode::membership).orElseGet(() -> placer.place(all));
        Shares shares = shares(model, membership);
        Explanation explanation = Explanation.of(placer, evidence, membership);
        return new ExplanationRow(
                communities.idOf(membership),
                shares.valueList(),
                explanation.runnerUp() == Placer.NONE ? null : communities.ids()[explanation.runnerUp()],
                explanation.attributes().stream()
                        .map(reason -> Map.<String, Object>of(
                                "attribute", reason.subject().name(), "evidence", reason.evidence()))
                        .toList(),
                explanation.links().stream()
                        .map(reason -> neighbour(caller, model.header(), reason))
                        .toList(),
                explanation.prior(),
                fitted.isPresent(),
                shares.idList(),
                warningsOfGuesses(fitted.isEmpty() && all.isEmpty() ? 1 : 0));
    }

    private static Map<String, Object> neighbour(
            Caller caller, ModelHeader header, Explanation.Reason<Evidence.Link> reason) {
        Communities communities = header.communities();
        Evidence.Link link = reason.subject();
        return Map.of(
                "node",
                caller.node(link.neighbour()),
                "communityId",
                communities.idOf(link.membership()),
                "direction",
                communities.directed() ? link.side().name() : "BOTH",
                "relationshipType",
                link.relation().type(),
                "weight",
                (link.relation().negative() ? -1 : 1)
                        * link.weight()
                        * communities.weightUnit()
                        * header.selection().weighting().unitOf(link.relation().type()),
                "evidence",
                reason.evidence());
    }
}
