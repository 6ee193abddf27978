package bcsbm.bench;

import bcsbm.testing.DataSet;
import bcsbm.testing.ManyGroups;
import bcsbm.testing.Planted;
import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** What the benchmarks on planted graphs let a caller change about the fit. */
final class FitOptions {
    @Option(names = "--batch-size", description = "The fit's batchSize. Default: one transaction.")
    private Long batchSize;

    @Option(names = "--strings", description = "Store the tokens as strings, not integers.")
    private boolean strings;

    @Option(
            names = "--cohesive",
            description = "method: 'cohesive' with no count, on graphs of many small communities.")
    private boolean cohesive;

    @Option(names = "--model-name", description = "The fit's modelName. Default: store no model.")
    private String modelName;

    DataSet graph(int nodeCount) {
        return cohesive ? ManyGroups.usual(nodeCount).generate(1) : Planted.benchmark(nodeCount, 1);
    }

    boolean stringTokens() {
        return strings;
    }

    /** The configuration of a fit: the defaults, but for the count and the concurrency. */
    Map<String, Object> config(Object communityCount) {
        Map<String, Object> config = new HashMap<>(Map.of(
                "nodeLabels",
                "Item",
                "relationshipTypes",
                "LINK",
                "attributes",
                Map.of("words", "tokens"),
                "communityCount",
                communityCount,
                "concurrency",
                Racer.CONCURRENCY));
        if (cohesive) {
            config.putAll(Map.of("method", "cohesive", "communityCount", "auto"));
        }
        config.put("modelName", modelName);
        if (batchSize != null) {
            config.put("batchSize", batchSize);
        }
        return config;
    }
}
