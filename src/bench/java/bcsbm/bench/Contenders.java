package bcsbm.bench;

import bcsbm.bench.Contender.Variant;
import bcsbm.testing.DataSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The methods that the accuracy benchmark compares, with their settings. */
final class Contenders {
    private static final List<String> WEBKB = DataSet.NAMES.subList(0, 4);
    /** The sets that the paper reports on, in the order of its figures below. */
    static final List<String> PAPER_SETS = DataSet.NAMES.subList(0, 6);

    /** The means published by Wang, Dai, Guo and Wang. */
    static final List<Double> PUBLISHED_NMI = List.of(.355, .321, .362, .422, .336, .305);

    static final List<Double> PUBLISHED_F = List.of(.488, .485, .523, .592, .385, .401);

    private static final int RUNS = 10;
    private static final Predicate<DataSet> EVERY_SET = set -> true;

    private Contenders() {}

    static List<Contender> all() {
        List<Contender> all = new ArrayList<>(List.of(
                ours("anchored", "bcsbm", EVERY_SET, Map.of()),
                ours("auto", "bcsbm, `auto` count", EVERY_SET, Map.of("communityCount", "auto")),
                ours(
                        "directed",
                        "bcsbm, directed",
                        set -> WEBKB.contains(set.name()),
                        Map.of("orientation", "NATURAL")),
                paper(),
                peer("leiden", "GDS Leiden", RUNS, List.of(leiden(1))),
                peer(
                        "leiden-tuned",
                        "GDS Leiden, best `gamma`",
                        RUNS,
                        Stream.of(0.25, 0.5, 1.0, 2.0).map(Contenders::leiden).toList()),
                // Louvain takes no seed, and on one thread it always gives the same answer.
                peer(
                        "louvain",
                        "GDS Louvain",
                        1,
                        List.of((arena, seed) -> arena.gds("CALL gds.louvain.write($graph, $config)", Map.of()))),
                peer("kmeans", "GDS K-Means", RUNS, List.of((arena, seed) -> kMeans(arena, Arena.VECTOR, seed))),
                peer(
                        "fastrp",
                        "GDS FastRP + K-Means",
                        RUNS,
                        List.of(
                                fastRp(0.5, 0, 0.0, 1.0, 1.0),
                                fastRp(1, 0, 0.0, 1.0, 1.0),
                                fastRp(1, 1, 1.0, 1.0, 1.0),
                                fastRp(1, 1, 0.5)))));
        all.add(ablation(
                "no-attributes", "without attributes", (arena, seed) -> arena.fit(Map.of("attributeWeight", 0), seed)));
        all.add(ablation(
                "no-links", "without links", (arena, seed) -> arena.fit(Map.of("relationshipTypes", List.of()), seed)));
        return all;
    }

    private static Contender ours(String key, String title, Predicate<DataSet> applies, Map<String, Object> config) {
        return new Contender(key, "ours", title, RUNS, applies, List.of((arena, seed) -> arena.fit(config, seed)));
    }

    /** As in the paper: 30 single runs of each start, and those of the start with the best mean likelihood count. */
    private static Contender paper() {
        List<Variant> starts = Stream.of("assortative", "disassortative", "flat")
                .<Variant>map(start ->
                        (arena, seed) -> arena.fit(Map.of("method", "paper", "linkStart", start, "restarts", 1), seed))
                .toList();
        return new Contender(
                "paper", "ours", "bcsbm, `method: 'paper'`", 30, set -> PAPER_SETS.contains(set.name()), starts);
    }

    private static Contender ablation(String key, String title, Variant variant) {
        return new Contender(key, "ablations", title, RUNS, EVERY_SET, List.of(variant));
    }

    /** A peer with several variants is given its best NMI on each set, which no user could know. */
    private static Contender peer(String key, String title, int runs, List<Variant> variants) {
        return new Contender(key, "peers", title, runs, EVERY_SET, variants);
    }

    static Variant leiden(double gamma) {
        return (arena, seed) ->
                arena.gds("CALL gds.leiden.write($graph, $config)", Map.of("gamma", gamma, "randomSeed", seed));
    }

    private static Variant fastRp(double propertyRatio, double selfInfluence, Double... iterationWeights) {
        return (arena, seed) -> kMeans(
                arena,
                arena.embed(Map.of(
                        "embeddingDimension",
                        256L,
                        "featureProperties",
                        List.of(Arena.VECTOR),
                        "propertyRatio",
                        propertyRatio,
                        "nodeSelfInfluence",
                        selfInfluence,
                        "iterationWeights",
                        List.of(iterationWeights),
                        "randomSeed",
                        seed)),
                seed);
    }

    private static Contender.Outcome kMeans(Arena arena, String property, long seed) {
        return arena.gds(
                "CALL gds.kmeans.write($graph, $config)",
                Map.of(
                        "nodeProperty",
                        property,
                        "k",
                        (long) arena.classCount(),
                        "initialSampler",
                        "kmeans++",
                        "numberOfRestarts",
                        3L,
                        "maxIterations",
                        30L,
                        "deltaThreshold",
                        0.001,
                        "randomSeed",
                        seed));
    }
}
