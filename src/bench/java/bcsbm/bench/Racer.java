package bcsbm.bench;

import bcsbm.testing.TestDatabase;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/**
 * A way from a store to written communities.
 *
 * @param work does it, and puts the milliseconds of its phases into the map
 */
record Racer(String name, BiConsumer<TestDatabase, Map<String, Long>> work) {
    static final long CONCURRENCY = 2;

    private static final Pattern PHASE = Pattern.compile("(?m)bcsbm.*?: ([^:]+) took (\\d+) ms$");

    /** One timed run. */
    record Lap(Duration time, Map<String, Long> phases, double nmi, long communityCount) {}

    static Racer fit(String name, Map<String, Object> config) {
        return new Racer(name, (database, phases) -> {
            database.single("CALL bcsbm.fit($config)", Map.of("config", config));
        });
    }

    /** The time that a fit takes to read its graph. */
    static long readingMillis(TestDatabase database, Map<String, Object> config) {
        return database.value(
                "CALL bcsbm.stats($config) YIELD preProcessingMillis RETURN preProcessingMillis",
                Map.of("config", config));
    }

    static long estimatedBytes(TestDatabase database, Map<String, Object> config) {
        return database.value("CALL bcsbm.estimate($config) YIELD bytesMax RETURN bytesMax", Map.of("config", config));
    }

    static Racer leiden() {
        return new Racer("project + Leiden", (database, phases) -> {
            Map<String, Object> parameters = Map.of("threads", CONCURRENCY);
            phases.put("projection", database.value("""
                    CALL gds.graph.project('race', '*', {ALL: {type: '*', orientation: 'UNDIRECTED'}}, {readConcurrency: $threads})
                    YIELD projectMillis RETURN projectMillis""", parameters));
            Map<String, Object> summary = database.single(
                    "CALL gds.leiden.write('race', {writeProperty: 'bcsbmCommunity', concurrency: $threads})",
                    parameters);
            phases.put("Leiden", (Long) summary.get("computeMillis"));
            phases.put("writing", (Long) summary.get("writeMillis"));
            database.run("CALL gds.graph.drop('race') YIELD graphName RETURN graphName");
        });
    }

    Lap lap(TestDatabase database) {
        clear(database);
        int logged = database.log().length();
        Map<String, Long> phases = new LinkedHashMap<>();
        long start = System.nanoTime();
        work.accept(database, phases);
        Duration time = Duration.ofNanos(System.nanoTime() - start);
        PHASE.matcher(database.log().substring(logged))
                .results()
                .forEach(line -> phases.merge(line.group(1), Long.valueOf(line.group(2)), Long::sum));
        phases.put(
                "the rest, with the commit",
                time.toMillis()
                        - phases.values().stream().mapToLong(Long::longValue).sum());
        return new Lap(
                time,
                phases,
                database.value(
                        "CALL bcsbm.evaluate({communityProperty: 'bcsbmCommunity', truthProperty: 'class'}) YIELD nmi RETURN nmi"),
                database.value("MATCH (item) RETURN count(DISTINCT item.bcsbmCommunity)"));
    }

    /** The most live heap that a run adds, given how long it takes. */
    long peakHeap(TestDatabase database, Duration time) {
        clear(database);
        return Heap.peakOf(() -> work.accept(database, new LinkedHashMap<>()), time);
    }

    /** Neo4j skips the write of a value that is there already, so every run starts with none. */
    static void clear(TestDatabase database) {
        database.run("""
                MATCH (item) WHERE item.bcsbmCommunity IS NOT NULL
                CALL (item) { REMOVE item.bcsbmCommunity, item.bcsbmMembership, item.bcsbmMembershipIds }
                IN TRANSACTIONS OF 20000 ROWS""");
        database.run(
                "CALL bcsbm.model.list() YIELD modelName AS name CALL bcsbm.model.drop(name) YIELD modelName RETURN modelName");
        System.gc();
    }
}
