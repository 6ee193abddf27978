package bcsbm.procedure;

import bcsbm.config.ConfigMap;
import bcsbm.config.FitConfig;
import bcsbm.config.JobConfig;
import bcsbm.config.ModelArguments;
import bcsbm.model.Communities;
import bcsbm.model.LastingModel;
import bcsbm.model.Leaders;
import bcsbm.model.Profile;
import bcsbm.model.Side;
import bcsbm.model.Trait;
import bcsbm.pipeline.FitPipeline;
import bcsbm.pipeline.FitRun;
import bcsbm.pipeline.Job;
import bcsbm.store.Caller;
import bcsbm.store.model.ModelCatalog;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** Says what each community is about. */
public final class CommunitiesProcedure extends Procedures {
    private static final List<String> KEYS = Stream.concat(FitConfig.KEYS.stream(), Stream.of(ModelArguments.TOP_K))
            .toList();

    /** A community. Both lists of shares follow the order of a membership vector, and so of these rows. */
    public record CommunityRow(
            long communityId,
            String name,
            long size,
            List<String> topAttributes,
            List<Map<String, Object>> attributeDetails,
            List<Node> topNodes,
            List<Double> linkShares,
            List<Double> incomingLinkShares,
            String structure,
            String description) {}

    @NotThreadSafe
    @Procedure(name = "bcsbm.communities", mode = Mode.READ)
    @Description(
            "Describes each community of the stored model modelName, or else of a fit with the keys of bcsbm.stats."
                    + " topK (10) limits the attributes and nodes of a row.")
    public Stream<CommunityRow> communities(@Name(value = "config", defaultValue = "{}") Map<String, Object> values) {
        ConfigMap map = new ConfigMap(values, KEYS);
        int topK = ModelArguments.topK(map);
        String modelName = map.name("modelName");
        try (Job job = start("bcsbm.communities", JobConfig.parse(map))) {
            return (modelName == null ? ofNewFit(job, map, topK) : ofStored(job, modelName, map, topK)).stream();
        }
    }

    private static List<CommunityRow> ofNewFit(Job job, ConfigMap map, int topK) {
        FitRun run = FitPipeline.compute(job, FitConfig.parse(map));
        job.logWarningCount("bcsbm.stats");
        LastingModel model = run.describe(job);
        Leaders leaders = new Leaders(model.communities().count(), topK);
        for (int node = 0; node < run.nodes().size(); node++) {
            job.checkCancelled();
            leaders.offer(run.node(node), run.nodes().id(node));
        }
        return rows(job, model, leaders, topK);
    }

    private static List<CommunityRow> ofStored(Job job, String modelName, ConfigMap map, int topK) {
        job.phase("describing communities");
        return new ModelCatalog(job.caller()).read(modelName, model -> {
            ModelArguments.requireAgreement(map, model.header());
            Leaders leaders = new Leaders(model.communities().count(), topK);
            model.forEachFitted(leaders::offer);
            return rows(job, model.whole(), leaders, topK);
        });
    }

    private static List<CommunityRow> rows(Job job, LastingModel model, Leaders leaders, int topK) {
        Caller caller = job.caller();
        Communities communities = model.communities();
        List<Profile> profiles = Profile.allOf(model, topK, job);
        return IntStream.range(0, communities.count())
                .mapToObj(r -> {
                    Profile profile = profiles.get(r);
                    return new CommunityRow(
                            profile.id(),
                            profile.name(),
                            profile.size(),
                            profile.traits().stream().map(Trait::attribute).toList(),
                            profile.traits().stream()
                                    .map(CommunitiesProcedure::details)
                                    .toList(),
                            leaders.of(r).stream()
                                    .filter(caller::exists)
                                    .map(caller::node)
                                    .toList(),
                            Arrays.stream(communities.links().spread(r, Side.OUT))
                                    .boxed()
                                    .toList(),
                            Arrays.stream(communities.links().spread(r, Side.IN))
                                    .boxed()
                                    .toList(),
                            profile.structure().label(),
                            profile.description());
                })
                .toList();
    }

    private static Map<String, Object> details(Trait trait) {
        return Map.of(
                "attribute",
                trait.attribute(),
                "count",
                trait.count(),
                "support",
                trait.support(),
                "lift",
                trait.lift());
    }
}
