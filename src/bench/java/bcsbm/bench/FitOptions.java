package bcsbm.bench;

import bcsbm.testing.DataSet;
import bcsbm.testing.ManyGroups;
import bcsbm.testing.Planted;
import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** What the benchmarks on planted graphs let a caller change about the fit. */
final class FitOptions {
    /** How a fit reads a graph of one label. */
    static final Map<String, Object> ITEMS =
            Map.of("nodeLabels", "Item", "relationshipTypes", "LINK", "attributes", Map.of("words", "tokens"));

    @Option(names = "--batch-size", description = "The fit's batchSize. Default: one transaction.")
    private Long batchSize;

    @Option(names = "--strings", description = "Store the tokens as strings, not integers.")
    private boolean strings;

    @Option(
            names = "--cohesive",
            description = "method: 'cohesive' with no count, on graphs of many small communities.")
    private boolean cohesive;

    @Option(names = "--many", description = "Those graphs under the default method, with no count.")
    private boolean many;

    @Option(names = "--model-name", description = "The fit's modelName. Default: store no model.")
    private String modelName;

    @Option(names = "--stability-runs", description = "The fit's stabilityRuns. Default: none.")
    private Long stabilityRuns;

    DataSet graph(int nodeCount) {
        return hasManyGroups() ? ManyGroups.usual(nodeCount).generate(1) : Planted.benchmark(nodeCount, 1);
    }

    boolean stringTokens() {
        return strings;
    }

    boolean hasManyGroups() {
        return cohesive || many;
    }

    /** A configuration with further keys. */
    static Map<String, Object> with(Map<String, Object> config, Map<String, Object> more) {
        Map<String, Object> both = new HashMap<>(config);
        both.putAll(more);
        return both;
    }

    /** The configuration of a fit on a planted graph. */
    Map<String, Object> config(Object communityCount) {
        return config(ITEMS, communityCount);
    }

    /** The defaults, but for what to read, the count and the concurrency. */
    Map<String, Object> config(Map<String, Object> selection, Object communityCount) {
        Map<String, Object> config = new HashMap<>(selection);
        config.putAll(Map.of("communityCount", communityCount, "concurrency", Racer.CONCURRENCY));
        if (cohesive) {
            config.putAll(Map.of("method", "cohesive", "communityCount", "auto"));
        }
        if (many) {
            config.put("communityCount", "auto");
        }
        config.put("modelName", modelName);
        config.put("stabilityRuns", stabilityRuns);
        if (batchSize != null) {
            config.put("batchSize", batchSize);
        }
        return config;
    }
}
