package bcsbm.procedure;

import bcsbm.graph.Layer;
import bcsbm.graph.Schema;
import bcsbm.model.Detection;
import bcsbm.pipeline.FitRun;
import bcsbm.pipeline.Job;
import bcsbm.pipeline.result.Change;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The row of {@code fit}, {@code mutate} and {@code stats}. Its lists follow the order of a membership vector. */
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
        List<Long> levelCommunityCounts,
        List<Map<String, @Nullable Object>> layers,
        long contextNodeCount,
        long unplacedCount,
        List<Map<String, Object>> countSearch,
        Map<String, Map<String, Double>> attributeRelevance,
        List<String> notes,
        long mutateMillis,
        List<Map<String, @Nullable Object>> changes,
        long movedCount,
        double modularity,
        @Nullable Double stability) {

    static FitSummary of(FitRun run, Job job, long propertiesWritten, long millis) {
        boolean mutated = run.config().output().mutates();
        Detection found = run.detection();
        Detection.Blocks blocks = found.blocks();
        int c = found.partition().count();
        int selected = run.graph().layers().kinds().selectedCount();
        return new FitSummary(
                selected,
                run.graph().layers().linkCount(),
                run.encoding().distinctCount(),
                c,
                Arrays.stream(found.hierarchy().ids(0)).boxed().toList(),
                Arrays.stream(found.sizes()).boxed().toList(),
                found.course().logLikelihood(),
                found.course().iterations(),
                found.course().converged(),
                matrix(blocks.shares(), c, false),
                blocks.structure().label(),
                run.betweennessSources(),
                job.warnings(),
                propertiesWritten,
                run.preProcessingMillis(),
                run.computeMillis(),
                mutated ? 0 : millis,
                run.configuration(),
                Arrays.stream(found.hierarchy().communityCounts()).boxed().toList(),
                IntStream.range(
                                0,
                                run.graph().layers().linkCount() == 0
                                        ? 0
                                        : run.graph().layers().list().size())
                        .mapToObj(layer -> layer(run, layer, blocks))
                        .toList(),
                run.readKinds().ofNode().length - run.readKinds().selectedCount(),
                run.unplacedCount(),
                found.course().countSearch().entrySet().stream()
                        .map(tried -> Map.<String, Object>of(
                                "communityCount", (long) tried.getKey(), "natsSaved", tried.getValue()))
                        .toList(),
                run.parts().stream()
                        .collect(Collectors.toMap(
                                FitRun.Part::property,
                                part -> Map.of("weight", part.weight(), "agreement", part.agreement()))),
                job.report().notes(),
                mutated ? millis : 0,
                run.drift().changes().stream().map(Change::toMap).toList(),
                run.drift().movedCount(),
                run.modularity(job),
                run.stability() == null ? null : run.stability().ofAnswer());
    }

    private static Map<String, @Nullable Object> layer(FitRun run, int number, Detection.Blocks whole) {
        Schema schema = run.graph().layers().schema();
        Layer layer = run.graph().layers().list().get(number);
        Detection.Blocks blocks =
                run.graph().layers().layered() ? run.detection().blocks(number) : whole;
        List<String> types = schema.types(number);
        boolean backward = schema.runsBackward(number);
        Map<String, @Nullable Object> map = new TreeMap<>();
        map.put("type", types.size() == 1 ? types.get(0) : null);
        map.put("types", types);
        map.put("name", schema.layerName(number));
        map.put("negative", schema.isNegative(number));
        map.put(
                "labels",
                (backward ? IntStream.of(1, 0) : IntStream.of(0, layer.ends().size() - 1))
                        .mapToObj(end -> schema.name(schema.kindsAt(2 * number + end)))
                        .toList());
        map.put("linkCount", (long) layer.linkCount());
        map.put(
                "blockMatrix",
                matrix(blocks.shares(), run.detection().partition().count(), backward));
        map.put("structure", blocks.structure().label());
        return map;
    }

    private static @Nullable List<List<Double>> matrix(double @Nullable [] shares, int c, boolean transposed) {
        return shares == null
                ? null
                : IntStream.range(0, c)
                        .mapToObj(r -> IntStream.range(0, c)
                                .mapToObj(s -> shares[transposed ? s * c + r : r * c + s])
                                .toList())
                        .toList();
    }
}
