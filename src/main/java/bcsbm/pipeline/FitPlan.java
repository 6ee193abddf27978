package bcsbm.pipeline;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.attribute.AttributePlan;
import bcsbm.config.FitConfig;
import bcsbm.config.OutputConfig;
import bcsbm.graph.Kinds;
import bcsbm.inference.CohesiveSettings;
import bcsbm.inference.FitSettings;
import bcsbm.inference.MethodSettings;
import bcsbm.inference.Seeds;
import bcsbm.io.GraphSource;
import bcsbm.io.ResultSink;
import bcsbm.pipeline.heap.Shape;
import bcsbm.pipeline.result.Replacement;
import bcsbm.store.PropertyReader;
import bcsbm.store.Selection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fit before anything large is read: its nodes, its seeds, and what samples tell of its attributes.
 *
 * @param config with the attribute kinds settled
 * @param attributes those of a weight above 0
 */
record FitPlan(FitConfig config, GraphSource source, Kinds kinds, List<AttributePlan> attributes, Seeds seeds) {
    static FitPlan of(Job job, FitConfig config) {
        GraphSource source = Endpoints.source(
                job,
                config.graph(),
                Integer.BYTES
                        + (config.seedProperty() == null ? 0 : SeedReader.BYTES_PER_NODE)
                        + (config.startProperty() == null ? 0 : SeedReader.BYTES_PER_NODE));
        int nodeCount = source.nodes().size();
        checkCount(config, Seeds.NONE, nodeCount);
        config.ignored().forEach(job::warn);
        checkNames(source, config.output().nameProperties());
        Kinds kinds = source.readKinds();
        AttributePlanner.Planned attributes = AttributePlanner.plan(job, config, source);
        Seeds seeds = SeedReader.read(config, source, job);
        checkCount(config, seeds, nodeCount);
        return new FitPlan(
                config.with(source.selection(), attributes.specs(), maxCommunityCount(config, seeds)),
                source,
                kinds,
                attributes.plans(),
                seeds);
    }

    /** Refuses a {@code nameProperty} that no node has. Names are read from the database, whatever the source. */
    static void checkNames(GraphSource source, List<String> properties) {
        List<String> known = properties.isEmpty()
                ? List.of()
                : source.stored().map(PropertyReader::names).orElse(List.of());
        for (String property : properties) {
            if (!known.contains(property)) {
                throw BcsbmException.unknownProperty(OutputConfig.NAME_PROPERTY, "node", property, known, "");
            }
        }
    }

    /** Refuses a count or sizes that so many nodes cannot have. */
    static void checkCount(FitConfig config, Seeds seeds, int nodeCount) {
        int count = config.settings().communityCount();
        if (count > nodeCount) {
            throw BcsbmException.invalid(
                    "communityCount", count, "an integer from 1 to " + nodeCount + ", the number of nodes");
        }
        if (config.settings() instanceof CohesiveSettings cohesive) {
            checkSizes(cohesive, seeds, nodeCount);
        }
    }

    /** Refuses limits on a community's size that the count or the seeds rule out. */
    private static void checkSizes(CohesiveSettings settings, Seeds seeds, int nodeCount) {
        boolean auto = settings.communityCount() == FitSettings.AUTO;
        long count = auto ? settings.maxCommunityCount() : settings.communityCount();
        String communities =
                " for " + nodeCount + " nodes with " + (auto ? "maxCommunityCount " : "communityCount ") + count;
        int most = settings.maxCommunitySize();
        if (count * most < nodeCount) {
            throw BcsbmException.invalid(
                    "maxCommunitySize", most, "at least " + (nodeCount + count - 1) / count + communities);
        }
        if (!auto && count * settings.minCommunitySize() > nodeCount) {
            throw BcsbmException.invalid(
                    "minCommunitySize", settings.minCommunitySize(), "at most " + nodeCount / count + communities);
        }
        int[] sizes = seeds.sizes();
        for (int r = 0; r < sizes.length; r++) {
            if (sizes[r] > most) {
                throw BcsbmException.invalid(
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

    /** Before the links are read. */
    MemoryEstimate need(AttributePlan.Size size, @Nullable ResultSink sink, int concurrency) {
        int nodeCount = source.nodes().size();
        Selection selection = config.graph().selection();
        int kindCount = selection.layered() ? kinds.count() : 1;
        int types = selection.layered()
                ? source.relationships().typeCount() + selection.weighting().splitCount()
                : 1;
        return new MemoryEstimate(
                config,
                nodeCount,
                source.heldBytes()
                        + (sink == null || config.output().mutates()
                                ? 0
                                : (long) Replacement.BYTES_PER_NODE
                                        * sink.nodes().size()),
                size,
                links -> Shape.foreseen(nodeCount, links, size.entries(), kindCount, types),
                sink,
                concurrency);
    }

    AttributePlan.Size attributeSize() {
        return attributes.stream().map(AttributePlan::size).reduce(AttributePlan.Size.NONE, AttributePlan.Size::plus);
    }
}
