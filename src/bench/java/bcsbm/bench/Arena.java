package bcsbm.bench;

import bcsbm.bench.Contender.Outcome;
import bcsbm.testing.DataSet;
import bcsbm.testing.TestDatabase;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One data set in the database, on which methods are run and scored. */
final class Arena {
    /** The attributes as GDS needs them: a dense TF-IDF vector of unit length. */
    static final String VECTOR = "vector";

    private static final String GRAPH = "arena";
    private static final String FOUND = "found";
    private static final String EMBEDDING = "embedding";

    private final TestDatabase database;
    private final DataSet set;
    private final boolean vectors;
    private boolean projected;

    /** Only with {@code vectors} does GDS get the attributes. */
    Arena(TestDatabase database, DataSet set, boolean vectors) {
        this.vectors = vectors;
        this.database = database.wipe();
        this.set = set.load(database);
    }

    int classCount() {
        return set.classCount();
    }

    /** Fits through Cypher, with the count given unless the settings say otherwise. The merit is the likelihood. */
    Outcome fit(Map<String, Object> settings, long seed) {
        Map<String, Object> config = new HashMap<>(Map.of(
                "nodeLabels",
                "Item",
                "attributes",
                "words",
                "communityCount",
                classCount(),
                "randomSeed",
                seed,
                "writeProperty",
                FOUND));
        config.put("membershipProperty", null);
        config.putAll(settings);
        Map<String, Object> summary = database.single("CALL bcsbm.fit($config)", Map.of("config", config));
        return score(summary).withMerit((double) summary.get("logLikelihood"));
    }

    /** Runs a GDS procedure that writes communities, on one thread so that its seed holds. The merit is the NMI. */
    Outcome gds(String call, Map<String, Object> settings) {
        Map<String, Object> summary = onProjection(call, settings, "writeProperty", FOUND);
        return score(summary);
    }

    /** That of the communities found last. */
    double modularity() {
        return database.value("""
                MATCH (a:Item)--(b:Item) WHERE a <> b WITH DISTINCT a, b
                WITH a[$found] AS community, toFloat(count(*)) AS ends, sum(toInteger(a[$found] = b[$found])) AS inside
                RETURN sum(inside) / sum(ends) - sum(ends ^ 2) / sum(ends) ^ 2""", Map.of("found", FOUND));
    }

    /** Adds a FastRP embedding to the projection, and gives the name of its property. */
    String embed(Map<String, Object> settings) {
        project();
        database.run(
                "CALL gds.graph.nodeProperties.drop($graph, $name, {failIfMissing: false})",
                Map.of("graph", GRAPH, "name", EMBEDDING));
        onProjection("CALL gds.fastRP.mutate($graph, $config)", settings, "mutateProperty", EMBEDDING);
        return EMBEDDING;
    }

    private Map<String, Object> onProjection(
            String call, Map<String, Object> settings, String outputKey, String output) {
        project();
        Map<String, Object> config = new HashMap<>(settings);
        config.put("concurrency", 1L);
        config.put(outputKey, output);
        return database.single(call, Map.of("graph", GRAPH, "config", config));
    }

    private Outcome score(Map<String, Object> summary) {
        Map<String, Object> scores = database.single(
                "CALL bcsbm.evaluate({nodeLabels: 'Item', communityProperty: $found, truthProperty: 'class'})",
                Map.of("found", FOUND));
        double nmi = (double) scores.get("nmi");
        return new Outcome(
                nmi,
                (double) scores.get("pairwiseF"),
                (long) summary.getOrDefault("communityCount", (long) classCount()),
                nmi);
    }

    private void project() {
        if (projected) {
            return;
        }
        projected = true;
        if (vectors) {
            writeVectors();
        }
        database.run("""
                CALL gds.graph.project($graph, {Item: {properties: $properties}},
                  {LINK: {orientation: 'UNDIRECTED', aggregation: 'SINGLE'}}, {readConcurrency: 1})""", Map.of("graph", GRAPH, "properties", vectors ? List.of(VECTOR) : List.of()));
        database.run("MATCH (item:Item) CALL (item) { REMOVE item.vector } IN TRANSACTIONS OF 200 ROWS");
    }

    private void writeVectors() {
        int[] frequencies = new int[set.vocabulary()];
        Arrays.stream(set.words()).flatMapToInt(Arrays::stream).forEach(word -> frequencies[word]++);
        for (Map<String, Object> row :
                database.run("MATCH (item:Item) RETURN item.id AS id, elementId(item) AS element")) {
            float[] vector = tfIdf(set.words()[((Long) row.get("id")).intValue()], frequencies);
            try (var transaction = database.service().beginTx()) {
                transaction.getNodeByElementId((String) row.get("element")).setProperty(VECTOR, vector);
                transaction.commit();
            }
        }
    }

    private float[] tfIdf(int[] words, int[] frequencies) {
        double[] weights = Arrays.stream(words)
                .mapToDouble(word -> Math.log((1.0 + set.nodeCount()) / (1 + frequencies[word])) + 1)
                .toArray();
        double length =
                Math.sqrt(Arrays.stream(weights).map(weight -> weight * weight).sum());
        float[] vector = new float[frequencies.length];
        for (int i = 0; i < words.length; i++) {
            vector[words[i]] = (float) (weights[i] / length);
        }
        return vector;
    }
}
