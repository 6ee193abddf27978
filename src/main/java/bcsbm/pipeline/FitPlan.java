package bcsbm.pipeline;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.attribute.AttributePlan;
import bcsbm.attribute.AttributeSpec;
import bcsbm.attribute.Sample;
import bcsbm.config.ConfigMap;
import bcsbm.config.FitConfig;
import bcsbm.inference.CohesiveSettings;
import bcsbm.inference.FitSettings;
import bcsbm.inference.MethodSettings;
import bcsbm.inference.Seeds;
import bcsbm.io.GraphSource;
import bcsbm.io.ResultSink;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fit before anything large is read: its nodes, its seeds, and what samples tell of its attributes.
 *
 * @param config with the attribute kinds settled
 * @param attributes those of a weight above 0
 */
record FitPlan(FitConfig config, GraphSource source, List<AttributePlan> attributes, Seeds seeds) {
    static FitPlan of(Job job, FitConfig config) {
        GraphSource source = Endpoints.source(
                job, config.graph().selection(), config.seedProperty() == null ? 0 : SeedReader.BYTES_PER_NODE);
        int nodeCount = source.nodes().size();
        int count = config.settings().communityCount();
        if (count > nodeCount) {
            throw ConfigMap.invalid(
                    "communityCount", count, "an integer from 1 to " + nodeCount + ", the number of nodes");
        }
        if (config.directionIgnored()) {
            job.warn("Method 'cohesive' reads links without direction, so orientation was ignored.");
        }
        List<AttributePlan> plans = new ArrayList<>();
        List<AttributeSpec> settled = new ArrayList<>();
        for (AttributeSpec spec : config.attributes()) {
            Sample sample = source.sample(spec.property());
            if (!sample.isPresent()) {
                throw source.unknownProperty("attributes", spec.property());
            }
            if (spec.weight() > 0) {
                plans.add(new AttributePlan(spec, sample, nodeCount, source::nodeName, job::warn));
            }
            settled.add(spec.weight() > 0 ? plans.get(plans.size() - 1).spec() : spec);
        }
        Seeds seeds = SeedReader.read(config, source, job::warn);
        if (config.settings() instanceof CohesiveSettings cohesive) {
            checkSizes(cohesive, seeds, nodeCount);
        }
        return new FitPlan(config.with(settled, maxCommunityCount(config, seeds)), source, plans, seeds);
    }

    /** Refuses limits on a community's size that the count or the seeds rule out. */
    private static void checkSizes(CohesiveSettings settings, Seeds seeds, int nodeCount) {
        boolean auto = settings.communityCount() == FitSettings.AUTO;
        long count = auto ? settings.maxCommunityCount() : settings.communityCount();
        String communities =
                " for " + nodeCount + " nodes with " + (auto ? "maxCommunityCount " : "communityCount ") + count;
        int most = settings.maxCommunitySize();
        if (count * most < nodeCount) {
            throw ConfigMap.invalid(
                    "maxCommunitySize", most, "at least " + (nodeCount + count - 1) / count + communities);
        }
        if (!auto && count * settings.minCommunitySize() > nodeCount) {
            throw ConfigMap.invalid(
                    "minCommunitySize", settings.minCommunitySize(), "at most " + nodeCount / count + communities);
        }
        int[] sizes = seeds.sizes();
        for (int r = 0; r < sizes.length; r++) {
            if (sizes[r] > most) {
                throw ConfigMap.invalid(
                        "maxCommunitySize",
                        most,
                        "at least " + sizes[r] + ", the number of nodes with the seed " + seeds.id(r));
            }
        }
    }

    /** Unless the user set it, the end of the search leaves room beyond the seeded communities. */
    private static int maxCommunityCount(FitConfig config, Seeds seeds) {
        MethodSettings settings = config.settings();
        int seeded = seeds.communityCount();
        boolean auto = settings.communityCount() == FitSettings.AUTO;
        int most = config.maxCountGiven()
                ? settings.maxCommunityCount()
                : Math.max(settings.maxCommunityCount(), (int) Math.min(FitSettings.MAX_COMMUNITIES, seeded * 5L / 4));
        int limit = auto ? most : settings.communityCount();
        if (seeded > limit) {
            throw new BcsbmException((auto ? "maxCommunityCount" : "communityCount") + " is " + limit
                    + ", but seedProperty " + show(config.seedProperty()) + " names " + seeded
                    + " communities. Raise it, or seed fewer.");
        }
        return most;
    }

    MemoryEstimate need(AttributePlan.Size size, @Nullable ResultSink sink, int concurrency) {
        return new MemoryEstimate(config, source.nodes().size(), size, sink, concurrency);
    }

    AttributePlan.Size attributeSize() {
        return attributes.stream().map(AttributePlan::size).reduce(AttributePlan.Size.NONE, AttributePlan.Size::plus);
    }
}
