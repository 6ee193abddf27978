package bcsbm.procedure;

import bcsbm.pipeline.Detection;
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
        @Nullable List<List<Double>> blockMatrix,
        String structure,
        long betweennessSources,
        List<String> warnings,
        long nodePropertiesWritten,
        long preProcessingMillis,
        long computeMillis,
        long writeMillis,
        Map<String, @Nullable Object> configuration,
        List<Long> levelCommunityCounts) {

    static FitSummary of(FitRun run, List<String> warnings, long propertiesWritten, long writeMillis) {
        Detection found = run.detection();
        int c = found.sizes().length;
        double[] shares = found.linkShares();
        return new FitSummary(
                run.nodes().size(),
                run.graph().links().linkCount(),
                run.encoding().size(),
                c,
                Arrays.stream(found.hierarchy().finestIds()).boxed().toList(),
                Arrays.stream(found.sizes()).boxed().toList(),
                found.logLikelihood(),
                found.iterations(),
                found.converged(),
                shares == null
                        ? null
                        : IntStream.range(0, c)
                                .mapToObj(r -> Arrays.stream(shares, r * c, (r + 1) * c)
                                        .boxed()
                                        .toList())
                                .toList(),
                found.structure().label(),
                run.betweennessSources(),
                warnings,
                propertiesWritten,
                run.preProcessingMillis(),
                run.computeMillis(),
                writeMillis,
                run.configuration(),
                Arrays.stream(found.hierarchy().communityCounts()).boxed().toList());
    }
}
