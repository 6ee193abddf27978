package bcsbm.config;

import bcsbm.inference.FitSettings;
import bcsbm.store.NodeWriter;
import bcsbm.store.Orientation;
import bcsbm.store.Selection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys that features and fits share.
 *
 * @param samplingSize 0 to go by the work budget
 */
public record GraphConfig(Selection selection, int samplingSize, long randomSeed, int batchSize, JobConfig job) {
    public static final List<String> KEYS = Stream.concat(
                    Stream.of(
                            "nodeLabels",
                            "relationshipTypes",
                            "relationshipWeightProperty",
                            "orientation",
                            "samplingSize",
                            "randomSeed",
                            "batchSize"),
                    JobConfig.KEYS.stream())
            .toList();

    public static GraphConfig parse(ConfigMap map) {
        long seed = FitSettings.defaults(FitSettings.Method.ANCHORED, 1).randomSeed();
        return new GraphConfig(
                selection(map),
                (int) Math.min(Integer.MAX_VALUE, map.whole("samplingSize", 0, 1, Long.MAX_VALUE)),
                map.whole("randomSeed", seed, Long.MIN_VALUE, Long.MAX_VALUE),
                map.integer("batchSize", NodeWriter.UNBATCHED, 1, Integer.MAX_VALUE),
                JobConfig.parse(map));
    }

    public static Selection selection(ConfigMap map) {
        List<String> labels = map.names("nodeLabels", Selection.ALL);
        if (labels.isEmpty()) {
            throw ConfigMap.invalid("nodeLabels", labels, "at least one label; leave it out to select all nodes");
        }
        List<String> types = map.names("relationshipTypes", Selection.ALL);
        return new Selection(
                labels.containsAll(Selection.ALL) ? Selection.ALL : labels,
                types.containsAll(Selection.ALL) ? Selection.ALL : types,
                map.choice("orientation", Orientation.UNDIRECTED),
                map.name("relationshipWeightProperty"));
    }

    GraphConfig undirected() {
        Selection plain = new Selection(
                selection.labels(), selection.types(), Orientation.UNDIRECTED, selection.weightProperty());
        return new GraphConfig(plain, samplingSize, randomSeed, batchSize, job);
    }

    /** Adds every value used. {@code sources} is the number of betweenness sources. */
    public void addTo(Map<String, @Nullable Object> map, int sources) {
        map.put("nodeLabels", selection.labels());
        map.put("relationshipTypes", selection.types());
        map.put("relationshipWeightProperty", selection.weightProperty());
        map.put("orientation", selection.orientation().name());
        map.put("samplingSize", sources == 0 ? null : Long.valueOf(sources));
        map.put("randomSeed", randomSeed);
        map.put("batchSize", batchSize == NodeWriter.UNBATCHED ? null : Long.valueOf(batchSize));
        job.addTo(map);
    }
}
