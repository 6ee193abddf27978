package bcsbm.config;

import bcsbm.inference.FitSettings;
import bcsbm.store.Orientation;
import bcsbm.store.Selection;
import bcsbm.store.write.NodeWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys that features and fits share.
 *
 * @param graphName that of a graph in GDS's catalog, or null to read the database
 * @param nodes the ids or element ids of the only nodes that may get a result, or null for any
 * @param asProjected whether such a graph settles the orientation
 * @param samplingSize 0 to go by the work budget
 */
public record GraphConfig(
        @Nullable String graphName,
        Selection selection,
        @Nullable List<Object> nodes,
        boolean asProjected,
        int samplingSize,
        long randomSeed,
        int batchSize,
        JobConfig job) {
    /** A returned configuration repeats its samplingSize under this key if the budget chose it, and then it chooses anew. */
    static final String BUDGETED = "budgetedSamplingSize";

    public static final List<String> KEYS = Stream.of(
                    List.of("graphName"),
                    SelectionConfig.KEYS,
                    List.of("samplingSize", BUDGETED, "randomSeed", "batchSize"),
                    JobConfig.KEYS)
            .flatMap(List::stream)
            .toList();

    public static GraphConfig parse(ConfigMap map) {
        long seed = FitSettings.defaults(FitSettings.Method.ANCHORED, 1).randomSeed();
        long sources = map.whole("samplingSize", 0, 1, Long.MAX_VALUE);
        return new GraphConfig(
                map.name("graphName"),
                SelectionConfig.parse(map, false),
                ModelArguments.references("nodes", map.get("nodes")),
                map.get("orientation") == null,
                sources == map.whole(BUDGETED, 0, 1, Long.MAX_VALUE) ? 0 : (int) Math.min(Integer.MAX_VALUE, sources),
                map.whole("randomSeed", seed, Long.MIN_VALUE, Long.MAX_VALUE),
                map.integer("batchSize", NodeWriter.UNBATCHED, 1, Integer.MAX_VALUE),
                JobConfig.parse(map));
    }

    public GraphConfig with(Selection other) {
        return new GraphConfig(graphName, other, nodes, asProjected, samplingSize, randomSeed, batchSize, job);
    }

    /** Whatever the user and the graph say. */
    public GraphConfig undirected() {
        return new GraphConfig(
                graphName,
                selection.with(Orientation.UNDIRECTED),
                nodes,
                false,
                samplingSize,
                randomSeed,
                batchSize,
                job);
    }

    /** Adds every value used. {@code sources} is the number of betweenness sources. */
    public void addTo(Map<String, @Nullable Object> map, int sources) {
        map.put("graphName", graphName);
        map.put("nodes", nodes);
        SelectionConfig.addTo(map, selection);
        map.put("samplingSize", sources == 0 ? null : Long.valueOf(Math.max(sources, samplingSize)));
        map.put(BUDGETED, sources == 0 || samplingSize != 0 ? null : Long.valueOf(sources));
        map.put("randomSeed", randomSeed);
        map.put("batchSize", batchSize == NodeWriter.UNBATCHED ? null : Long.valueOf(batchSize));
        job.addTo(map);
    }
}
