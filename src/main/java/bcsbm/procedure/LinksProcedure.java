package bcsbm.procedure;

import bcsbm.config.ConfigMap;
import bcsbm.config.ModelArguments;
import bcsbm.config.SelectionConfig;
import bcsbm.model.Side;
import bcsbm.store.Caller;
import bcsbm.store.Selection;
import bcsbm.store.model.MissingLinks;
import bcsbm.store.model.ModelCatalog;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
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
    private static final List<String> KEYS =
            List.of(ModelArguments.TOP_K, "direction", "candidates", "relationshipTypes", "nodeLabels");

    /** The other end of a missing link, the link's expected weight in units of the mean link, and its type. */
    public record LinkRow(
            Node node, long nodeId, double score, @Nullable String relationshipType, List<String> warnings) {}

    @NotThreadSafe
    @Procedure(name = "bcsbm.links", mode = Mode.READ)
    @Description("Returns the likeliest links that a node does not have. Keys: topK (10), direction ('OUT', or 'IN'"
            + " in a directed model), candidates (all fitted nodes), relationshipTypes (all), nodeLabels (all).")
    public Stream<LinkRow> links(
            @Name("modelName") @Nullable String modelName,
            @Name("node") @Nullable Object node,
            @Name(value = "config", defaultValue = "{}") Map<String, Object> values) {
        Caller caller = caller();
        long id = ModelArguments.node(caller, "node", node);
        ConfigMap map = new ConfigMap(values, KEYS);
        List<String> labels = SelectionConfig.namesOrAll(map, "nodeLabels");
        caller.requireLabels("nodeLabels", labels.equals(Selection.ALL) ? List.of() : labels);
        MissingLinks.Wanted wanted = new MissingLinks.Wanted(
                map.choice("direction", Side.OUT),
                ModelArguments.topK(map),
                SelectionConfig.namesOrAll(map, "relationshipTypes"),
                labels);
        Object given = map.get("candidates");
        List<Long> candidates = given == null ? null : ModelArguments.nodes(caller, "candidates", given);
        return new ModelCatalog(caller)
                        .read(ModelArguments.name(modelName), model -> {
                            MissingLinks links = new MissingLinks(model, id, wanted);
                            Supplier<List<String>> warnings = onFirstRow(warningsOfGuesses(
                                    model.fitted(id).isEmpty()
                                                    && model.evidence(id).isEmpty()
                                            ? 1
                                            : 0));
                            return (candidates == null ? links.amongFitted() : links.among(candidates))
                                    .stream()
                                            .map(link -> new LinkRow(
                                                    caller.node(link.other().node()),
                                                    link.other().node(),
                                                    link.other().score(),
                                                    link.type(),
                                                    warnings.get()))
                                            .toList();
                        })
                        .stream();
    }
}
