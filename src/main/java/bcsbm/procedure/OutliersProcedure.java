package bcsbm.procedure;

import bcsbm.config.ConfigMap;
import bcsbm.config.FitConfig;
import bcsbm.config.JobConfig;
import bcsbm.config.ModelArguments;
import bcsbm.pipeline.Inspection;
import bcsbm.pipeline.Job;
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

/** Lists the nodes that do not fit their communities. */
public final class OutliersProcedure extends Procedures {

    private static final List<String> KEYS = Stream.concat(FitConfig.KEYS.stream(), Stream.of(ModelArguments.TOP_K))
            .toList();

    private static final int DEFAULT_TOP_K = 100;

    /** A node with its standard scores. One of links or of attributes is null where the node has none. */
    public record OutlierRow(
            @Nullable Node node,
            long nodeId,
            long communityId,
            double score,
            @Nullable Double linkScore,
            @Nullable Double attributeScore,
            String reason,
            List<String> warnings) {}

    @NotThreadSafe
    @Procedure(name = "bcsbm.outliers", mode = Mode.READ)
    @Description("Lists the topK (100) nodes whose links or attributes fit their communities worst, each with a reason."
            + " It takes the stored model modelName, or else the keys of bcsbm.stats.")
    public Stream<OutlierRow> outliers(@Name(value = "config", defaultValue = "{}") Map<String, Object> values) {
        ConfigMap map = new ConfigMap(values, KEYS);
        int topK = ModelArguments.topK(map, DEFAULT_TOP_K);
        try (Job job = start("bcsbm.outliers", JobConfig.parse(map))) {
            return Inspection.with(job, map, 0, true, result -> {
                List<Inspection.Outlier> outliers = result.outliers(topK);
                Supplier<List<String>> warnings = onFirstRow(job.warnings());
                return outliers.stream()
                        .map(each -> new OutlierRow(
                                node(job.caller(), result.presence(), each.nodeId()),
                                each.nodeId(),
                                each.communityId(),
                                each.score(),
                                each.linkScore(),
                                each.attributeScore(),
                                each.reason(),
                                warnings.get()));
            });
        }
    }
}
