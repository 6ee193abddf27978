package bcsbm.procedure;

import bcsbm.config.ConfigMap;
import bcsbm.config.ModelArguments;
import bcsbm.model.ScoredNode;
import bcsbm.model.Side;
import bcsbm.store.Caller;
import bcsbm.store.model.MissingLinks;
import bcsbm.store.model.ModelCatalog;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** Suggests links from a stored model. */
public final class LinksProcedure extends Procedures {
    private static final List<String> KEYS = List.of(ModelArguments.TOP_K, "direction", "candidates");

    /** The other end of a missing link, and the link's expected weight in units of the mean link. */
    public record LinkRow(Node node, long nodeId, double score) {}

    @NotThreadSafe
    @Procedure(name = "bcsbm.links", mode = Mode.READ)
    @Description("Returns the likeliest links that a node does not have. Keys: topK (10), direction ('OUT', or 'IN'"
            + " in a directed model), candidates (all fitted nodes).")
    public Stream<LinkRow> links(
            @Name("modelName") @Nullable String modelName,
            @Name("node") @Nullable Object node,
            @Name(value = "config", defaultValue = "{}") Map<String, Object> values) {
        Caller caller = caller();
        long id = ModelArguments.node(caller, "node", node);
        ConfigMap map = new ConfigMap(values, KEYS);
        int topK = ModelArguments.topK(map);
        Side side = map.choice("direction", Side.OUT);
        Object given = map.get("candidates");
        List<Long> candidates = given == null ? null : ModelArguments.nodes(caller, "candidates", given);
        List<ScoredNode> best = new ModelCatalog(caller).read(ModelArguments.name(modelName), model -> {
            MissingLinks links = new MissingLinks(model, id, side, topK);
            return candidates == null ? links.amongFitted() : links.among(candidates);
        });
        return best.stream().map(link -> new LinkRow(caller.node(link.node()), link.node(), link.score()));
    }
}
