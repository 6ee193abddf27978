package bcsbm.procedure;

import bcsbm.config.ConfigMap;
import bcsbm.config.FitConfig;
import bcsbm.config.GraphConfig;
import bcsbm.config.JobConfig;
import bcsbm.model.Agreement;
import bcsbm.pipeline.Evaluation;
import bcsbm.pipeline.Job;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** Compares two partitions that the nodes hold as properties. */
public final class EvaluateProcedure extends Procedures {
    private static final List<String> KEYS = Stream.concat(
                    Stream.of("graphName", "nodeLabels", "communityProperty", "truthProperty"), JobConfig.KEYS.stream())
            .toList();

    /** The agreement over the nodes that have both properties. */
    public record AgreementRow(long nodeCount, double nmi, double pairwiseF, double adjustedRand, double ami) {}

    @NotThreadSafe
    @Procedure(name = "bcsbm.evaluate", mode = Mode.READ)
    @Description("Compares communityProperty ('bcsbmCommunity') with truthProperty over the nodes that have both."
            + " Other keys: graphName, nodeLabels (all), concurrency, jobId.")
    public Stream<AgreementRow> evaluate(@Name(value = "config", defaultValue = "{}") Map<String, Object> values) {
        ConfigMap map = new ConfigMap(values, KEYS);
        String community = map.name("communityProperty", FitConfig.DEFAULT_WRITE_PROPERTY);
        String truth = map.name("truthProperty");
        if (truth == null) {
            throw ConfigMap.invalid("truthProperty", null, "the name of the property to compare with");
        }
        try (Job job = start("bcsbm.evaluate", JobConfig.parse(map))) {
            Evaluation evaluation = Evaluation.of(job, GraphConfig.parse(map).undirected(), community, truth);
            Agreement agreement = evaluation.agreement();
            return Stream.of(new AgreementRow(
                    evaluation.nodeCount(),
                    agreement.nmi(),
                    agreement.pairwiseF(),
                    agreement.adjustedRand(),
                    evaluation.ami()));
        }
    }
}
