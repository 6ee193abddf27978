package bcsbm.procedure;

import bcsbm.model.BlockModel;
import bcsbm.pipeline.FitRun;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The row of {@code fit} and {@code stats}. Its lists follow the order of a membership vector. */
public record FitSummary(
        long nodeCount,
        long relationshipCount,
        long attributeCount,
        long communityCount,
        List<Long> communityIds,
        List<Long> communitySizes,
        double logLikelihood,
        long ranIterations,
        boolean didConverge,
        List<List<Double>> blockMatrix,
        String structure,
        long betweennessSources,
        List<String> warnings,
        long nodePropertiesWritten,
        long preProcessingMillis,
        long computeMillis,
        long writeMillis,
        Map<String, @Nullable Object> configuration) {

    static FitSummary of(FitRun run, List<String> warnings, long propertiesWritten, long writeMillis) {
        BlockModel model = run.fit().model();
        int c = model.communityCount();
        return new FitSummary(
                run.nodes().size(),
                run.graph().links().linkCount(),
                run.encoding().size(),
                c,
                Arrays.stream(model.ids()).boxed().toList(),
                Arrays.stream(model.sizes()).boxed().toList(),
                run.fit().logLikelihood(),
                run.fit().iterations(),
                run.fit().converged(),
                IntStream.range(0, c)
                        .mapToObj(r -> Arrays.stream(model.linkShares(), r * c, (r + 1) * c)
                                .boxed()
                                .toList())
                        .toList(),
                model.structure().label(),
                run.betweennessSources(),
                warnings,
                propertiesWritten,
                run.preProcessingMillis(),
                run.computeMillis(),
                writeMillis,
                run.configuration());
    }
}
