package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.BcsbmException;
import bcsbm.config.FitConfig;
import bcsbm.testing.Large;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.Transaction;

/** Whatever the graph and the configuration, a call gives a valid result or an error of our own. */
@Large
class RandomCallsTest extends CypherTest {
    private static final int GRAPHS = Integer.getInteger("bcsbm.randomGraphs", 60);
    private static final int CALLS = 10;

    @Test
    void everyCallGivesAValidResultOrOurOwnError() {
        int results = 0;
        for (int seed = 0; seed < GRAPHS; seed++) {
            RandomValues values = new RandomValues(new SplittableRandom(seed));
            createGraph(values);
            for (int call = 0; call < CALLS; call++) {
                String procedure = values.pick(
                        "fit",
                        "fit",
                        "fit",
                        "stats",
                        "stream",
                        "estimate",
                        "features",
                        "features.write",
                        "evaluate",
                        "communities",
                        "outliers");
                Map<String, Object> config = configFor(procedure, values);
                try {
                    results += call(procedure, config) ? 1 : 0;
                } catch (RuntimeException | AssertionError e) {
                    throw new AssertionError(
                            "Graph " + seed + ", " + procedure + " with " + config + ": " + e.getMessage(), e);
                }
            }
        }
        assertThat(results).as("calls with a result").isBetween(GRAPHS * CALLS / 3, GRAPHS * CALLS * 9 / 10);
    }

    private void createGraph(RandomValues values) {
        db.run("MATCH (n) DETACH DELETE n");
        Map<String, Supplier<Object>> columns = new TreeMap<>(Map.of(
                "a", values.column(), "b", values.column(), "seed", () -> values.pick(null, null, null, 0, 7L, 2.0)));
        Supplier<Object> weights = values.<Supplier<Object>>pick(
                () -> values.pick(0, 1, 2.5, null),
                () -> values.pick(-3, 1, 2),
                () -> values.pick(1e-300, 1e300, 1.0),
                values.column());
        try (Transaction transaction = db.service().beginTx()) {
            Node[] nodes = new Node[values.pick(1, 2, 3, 5, 12, 30, 60)];
            for (int i = 0; i < nodes.length; i++) {
                nodes[i] = transaction.createNode(Arrays.stream(
                                values.pick("A", "A", "B", "B", "AB", "C", "").split(""))
                        .filter(name -> !name.isEmpty())
                        .map(Label::label)
                        .toArray(Label[]::new));
                for (Map.Entry<String, Supplier<Object>> column : columns.entrySet()) {
                    setUnlessNull(nodes[i], column.getKey(), column.getValue().get());
                }
            }
            for (int left = nodes.length * values.pick(0, 1, 2, 8); left > 0; left--) {
                RelationshipType type = RelationshipType.withName(values.pick("R", "S"));
                setUnlessNull(values.pick(nodes).createRelationshipTo(values.pick(nodes), type), "w", weights.get());
            }
            transaction.commit();
        }
    }

    private static void setUnlessNull(Entity entity, String key, Object value) {
        if (value != null) {
            entity.setProperty(key, value);
        }
    }

    private static Map<String, Object> configFor(String procedure, RandomValues values) {
        Map<String, Object> options =
                config("nodeLabels", values.pick("A", List.of("A", "B")), "concurrency", values.pick(1, 3, 4.0));
        Map<String, Object> config = new TreeMap<>();
        if (procedure.equals("evaluate")) {
            config.putAll(
                    config("communityProperty", values.pick("a", "seed"), "truthProperty", values.pick("a", "b")));
        } else {
            options.putAll(config(
                    "relationshipTypes",
                            values.pick(
                                    "R",
                                    List.of(),
                                    Map.of(
                                            "R",
                                            Map.of("weightProperty", "w"),
                                            "S",
                                            Map.of("weight", values.pick(0, 1e-6, 1e6)))),
                    "aggregation", "COUNT",
                    "relationshipWeightProperty", "w",
                    "orientation", values.pick("NATURAL", "REVERSE"),
                    "samplingSize", values.pick(1, 2, Long.MAX_VALUE),
                    "randomSeed", values.random().nextLong(),
                    "batchSize", values.pick(7, Integer.MAX_VALUE)));
        }
        if (!procedure.equals("evaluate") && !procedure.startsWith("features")) {
            config.put("attributes", attributes(values));
            config.putAll(values.pick(
                    config(
                            "communityCount",
                            values.pick("auto", 1, 2, 3, 12),
                            "anchor",
                            values.pick(null, null, 0, .1, 1000)),
                    config(
                            "communityCount",
                            values.pick(1, 2, 5),
                            "method",
                            "paper",
                            "linkStart",
                            values.pick("auto", "flat")),
                    cohesive(values)));
            options.putAll(config(
                    "maxCommunityCount",
                    values.pick(1, 2, 40_000),
                    "attributeWeight",
                    values.pick(0, 1e-300, .5, 1000),
                    "restarts",
                    values.pick(1, 2),
                    "contextNodeLabels",
                    values.pick("B", "C"),
                    "schema",
                    "ignore",
                    "maxIterations",
                    values.pick(1, 2, 50),
                    "tolerance",
                    values.pick(0, 1, 1e-3),
                    "seedProperty",
                    values.pick("seed", "seed", "a"),
                    "membershipTopK",
                    values.pick(1, 2, Integer.MAX_VALUE),
                    "stabilityRuns",
                    values.pick(1, 2),
                    "nameProperty",
                    values.pick("a", "b"),
                    "modelName",
                    "model"));
        }
        new TreeMap<>(options).forEach((key, value) -> {
            if (values.random().nextInt(4) == 0) {
                config.put(key, value);
            }
        });
        if (values.random().nextInt(6) == 0) {
            spoil(config, values);
        }
        return config;
    }

    /** Gives one key a value of any type. */
    private static void spoil(Map<String, Object> config, RandomValues values) {
        String key = values.pick(FitConfig.KEYS.stream()
                .filter(name -> !name.matches("(write|membership|hierarchy|stability)Property"))
                .toArray(String[]::new));
        config.put(
                key,
                values.pick(
                        values.type().get(),
                        values.number(),
                        values.text(),
                        Arrays.asList(1, null),
                        config("", null),
                        List.of(List.of())));
    }

    private static Object attributes(RandomValues values) {
        Object kind = values.pick("tokens", "vector", "category", "number", "text", "embedding");
        return values.pick(
                null,
                "a",
                List.of("a", "b"),
                "*",
                Map.of("a", Map.of("labels", "B"), "near", Map.of("relationship", "R", "property", "b")),
                Map.of("b", kind),
                Map.of("a", Map.of("weight", values.pick(0, .001, 1000)), "b", "auto"));
    }

    private static Map<String, Object> cohesive(RandomValues values) {
        return config(
                "method", "cohesive",
                "communityCount", values.pick("auto", "auto", 1, 3, 12),
                "anchor", values.pick(null, null, 0, 1000),
                "resolution", values.pick(null, null, 1e-6, 3, 1e6),
                "minCommunitySize", values.pick(null, null, 2, 9),
                "maxCommunitySize", values.pick(null, null, null, 1, 9),
                "hierarchyProperty", values.pick(null, "levels"));
    }

    /** Tells whether the call had a result. */
    private boolean call(String procedure, Map<String, Object> config) {
        List<Map<String, Object>> rows;
        try {
            rows = db.run("CALL bcsbm." + procedure + "($config)", Map.of("config", config));
        } catch (RuntimeException e) {
            assertThat(e).rootCause().isInstanceOf(BcsbmException.class);
            return false;
        }
        assertThat(rows).isNotEmpty().allSatisfy(row -> row.values().forEach(RandomCallsTest::assertFinite));
        if (procedure.equals("stream")) {
            checkMemberships(rows, config);
        }
        if (procedure.equals("fit")) {
            Map<String, Object> summary = rows.get(0);
            List<Long> sizes = longs(summary.get("communitySizes"));
            assertThat(sizes).allMatch(size -> size > 0 || (Long) summary.get("contextNodeCount") > 0);
            assertThat(sizes.stream().mapToLong(size -> size).sum()).isEqualTo(summary.get("nodeCount"));
            if (config.get("seedProperty") == null) {
                assertThat(sizes).isSortedAccordingTo(Comparator.reverseOrder());
            }
            Map<String, Object> again = stats(with(configuration(summary), "concurrency", 1));
            for (String column :
                    List.of("attributeCount", "communitySizes", "logLikelihood", "blockMatrix", "stability")) {
                assertThat(again.get(column)).as(column).isEqualTo(summary.get(column));
            }
        }
        return true;
    }

    private void checkMemberships(List<Map<String, Object>> rows, Map<String, Object> config) {
        List<Long> ids = longs(stats(config).get("communityIds"));
        for (Map<String, Object> row : rows) {
            List<Double> membership = ((List<?>) row.get("membership"))
                    .stream().map(Double.class::cast).toList();
            boolean dense = row.get("membershipIds") == null;
            List<Long> owners = dense ? ids : longs(row.get("membershipIds"));
            assertThat(membership).hasSameSizeAs(owners).allMatch(share -> share >= 0);
            assertThat(ids).containsAll(owners);
            assertThat(membership.stream().mapToDouble(share -> share).sum()).isBetween(dense ? 1 - 1e-9 : 0, 1 + 1e-9);
            assertThat(owners.get(membership.indexOf(Collections.max(membership))))
                    .isEqualTo(row.get("communityId"));
        }
    }

    private static List<Long> longs(Object list) {
        return ((List<?>) list).stream().map(Long.class::cast).toList();
    }

    private static void assertFinite(Object value) {
        if (value instanceof Double number) {
            assertThat(number).isFinite();
        } else if (value instanceof List<?> list) {
            list.forEach(RandomCallsTest::assertFinite);
        } else if (value instanceof Map<?, ?> map) {
            map.values().forEach(RandomCallsTest::assertFinite);
        }
    }
}
