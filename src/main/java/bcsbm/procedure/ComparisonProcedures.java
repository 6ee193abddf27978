package bcsbm.procedure;

import bcsbm.BcsbmException;
import bcsbm.config.ConfigMap;
import bcsbm.config.FitConfig;
import bcsbm.config.GraphConfig;
import bcsbm.config.JobConfig;
import bcsbm.config.SelectionConfig;
import bcsbm.model.Agreement;
import bcsbm.pipeline.Comparison;
import bcsbm.pipeline.Job;
import bcsbm.pipeline.result.Change;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** Compares two partitions that the nodes hold as properties. */
public final class ComparisonProcedures extends Procedures {
    private static final String KEYS =
            " Other keys: graphName, nodeLabels (all), nodeFilter, nodes, contextNodeLabels, concurrency, jobId.";

    /** The agreement over the nodes that have both properties. */
    public record AgreementRow(long nodeCount, double nmi, double pairwiseF, double adjustedRand, double ami) {}

    @NotThreadSafe
    @Procedure(name = "bcsbm.evaluate", mode = Mode.READ)
    @Description(
            "Compares communityProperty ('bcsbmCommunity') with truthProperty over the nodes that have both." + KEYS)
    public Stream<AgreementRow> evaluate(@Name(value = "config", defaultValue = "{}") Map<String, Object> values) {
        Comparison.Scores scores =
                read("bcsbm.evaluate", values, "communityProperty", "truthProperty", Comparison::scores);
        Agreement agreement = scores.agreement();
        return Stream.of(new AgreementRow(
                scores.nodeCount(), agreement.nmi(), agreement.pairwiseF(), agreement.adjustedRand(), scores.ami()));
    }

    @NotThreadSafe
    @Procedure(name = "bcsbm.compare", mode = Mode.READ)
    @Description("Says which communities of beforeProperty have continued, merged, split or vanished in"
            + " afterProperty ('bcsbmCommunity'), and which have appeared." + KEYS)
    public Stream<Change> compare(@Name(value = "config", defaultValue = "{}") Map<String, Object> values) {
        return read("bcsbm.compare", values, "afterProperty", "beforeProperty", Comparison::changes).stream();
    }

    /** The property under the key {@code own} is by default a fit's. The keys for links are taken too, so that a fit's selection can be passed. */
    private <T> T read(
            String procedure, Map<String, Object> values, String own, String other, Function<Comparison, T> result) {
        ConfigMap map = new ConfigMap(
                values,
                Stream.of(List.of(other, own, "graphName", "contextNodeLabels"), SelectionConfig.KEYS, JobConfig.KEYS)
                        .flatMap(List::stream)
                        .toList());
        String reference = map.name(other);
        if (reference == null) {
            throw BcsbmException.invalid(other, null, "the name of the property to compare with");
        }
        try (Job job = start(procedure, JobConfig.parse(map))) {
            return result.apply(new Comparison(
                    job,
                    GraphConfig.parse(map).undirected(),
                    new Comparison.Named(other, reference),
                    new Comparison.Named(own, map.name(own, FitConfig.DEFAULT_WRITE_PROPERTY))));
        }
    }
}
