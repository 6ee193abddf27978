package bcsbm.pipeline;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.attribute.Lists;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Origin;
import bcsbm.config.FitConfig;
import bcsbm.config.OutputConfig;
import bcsbm.inference.Seeds;
import bcsbm.io.GraphSource;
import bcsbm.store.model.ModelCatalog;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads {@code seedProperty} and {@code startProperty}, with the hierarchy above the latter. */
final class SeedReader {
    /** The most heap per node for each of the two. */
    static final int BYTES_PER_NODE = 24;

    /** The largest integer that a float, and so a JavaScript client, holds exactly. */
    private static final long LARGEST_ID = (1L << 53) - 1;

    private SeedReader() {}

    /** A property of community ids, and how messages speak of it. */
    private record Key(String name, @Nullable String property, String value, String ifEmpty) {}

    static Seeds read(FitConfig config, GraphSource source, Job job) {
        Consumer<String> warnings = job::warn;
        Seeds seeds = read(
                new Key("seedProperty", config.seedProperty(), "a seed", "ran without seeds"),
                config,
                source,
                warnings);
        Seeds start = read(
                new Key("startProperty", config.startProperty(), "a community id", "started afresh"),
                config,
                source,
                warnings);
        return start.isEmpty() ? seeds : seeds.after(start.under(paths(config, source, start, job)));
    }

    /** By an earlier community's id, its ids on all levels: from the nodes' hierarchy, or else from the model that is replaced. */
    private static Map<Long, long[]> paths(FitConfig config, GraphSource source, Seeds start, Job job) {
        OutputConfig output = config.output();
        Map<Long, long[]> paths = new ConcurrentHashMap<>();
        if (output.hierarchyProperty() != null && source.stored().isPresent()) {
            source.stored()
                    .orElseThrow()
                    .read(List.of(Origin.own(output.hierarchyProperty())), (node, position, value) -> {
                        int own = start.community(node);
                        if (value instanceof long[] path
                                && path.length > 0
                                && own != Seeds.FREE
                                && path[0] == start.id(own)) {
                            // Where people have edited them, the choice must not depend on the order of reading.
                            paths.merge(path[0], path, BinaryOperator.minBy(Arrays::compare));
                        }
                    });
        }
        if (paths.isEmpty() && output.modelName() != null) {
            new ModelCatalog(job.caller())
                    .header(output.modelName())
                    .filter(header ->
                            Objects.equals(header.configuration().get("writeProperty"), config.startProperty()))
                    .map(header -> header.communities().hierarchy())
                    .ifPresent(hierarchy -> IntStream.range(0, hierarchy.communityCount(0))
                            .mapToObj(hierarchy::path)
                            .forEach(path -> paths.put(path[0], path)));
        }
        return paths;
    }

    private static Seeds read(Key key, FitConfig config, GraphSource source, Consumer<String> warnings) {
        String property = key.property;
        if (property == null) {
            return Seeds.NONE;
        }
        long[] ids = new long[source.nodes().size()];
        Arrays.fill(ids, Seeds.FREE);
        source.readProperties(List.of(Origin.own(property)), (node, position, value) -> {
            double id = Numbers.of(value);
            // A Cypher projection cannot hold null, so in a catalog graph a negative id stands for none.
            if (Lists.isMissing(value) || (id < 0 && config.graph().graphName() != null)) {
                return;
            }
            if (!Numbers.isWhole(id) || id < 0 || id > LARGEST_ID) {
                throw new BcsbmException(
                        "Property " + show(property) + " of " + source.nodeName(node) + " is " + show(value)
                                + ", but " + key.value + " must be an integer from 0 to " + LARGEST_ID
                                + ". Where the community is not known, "
                                + (config.graph().graphName() == null ? "remove the property." : "project -1."));
            }
            ids[node] = (long) id;
        });
        Seeds seeds = Seeds.of(ids);
        if (seeds.isEmpty()) {
            // The first of a series of refits finds no ids yet.
            if (property.equals(config.output().writeProperty()) ? source.omits(property) : !source.has(property)) {
                throw source.unknownProperty(key.name, Origin.own(property));
            }
            warnings.accept("No selected node has " + key.value + " in " + show(property) + ", so the fit "
                    + key.ifEmpty + ".");
        }
        return seeds;
    }
}
