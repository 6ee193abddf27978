package bcsbm.testing;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** Scores what bcsbm says of its own answers against the truth of a loaded graph. */
public record Trust(Cypher database, PropertyGraph graph) {

    /** The chance that {@code bcsbm.outliers} scores an odd node above an ordinary one, where a tie counts half. */
    public double auc(Map<String, Object> config, IntPredicate odd) {
        Map<String, Object> all = new HashMap<>(config);
        all.put("topK", graph.nodes().size());
        Map<Boolean, List<Double>> scores = database
                .run("CALL bcsbm.outliers($config) YIELD nodeId, score RETURN nodeId, score", Map.of("config", all))
                .stream()
                .collect(Collectors.partitioningBy(
                        row -> odd.test(graph.number(row.get("nodeId"))),
                        Collectors.mapping(row -> (Double) row.get("score"), Collectors.toList())));
        return scores.get(true).stream()
                .flatMapToDouble(
                        score -> scores.get(false).stream().mapToDouble(other -> (1 + Math.signum(score - other)) / 2))
                .average()
                .orElseThrow();
    }

    /** Shares of nodes: those with a stability of 1, and among them and among the others, those in their community's commonest class. */
    public record Split(double stable, double rightIfStable, double rightIfNot) {
        public double gap() {
            return rightIfStable - rightIfNot;
        }
    }

    public Split split(Map<String, Object> config) {
        List<Map<String, Object>> rows = database.run(
                "CALL bcsbm.stream($config) YIELD nodeId, communityId, stability RETURN *", Map.of("config", config));
        Function<Map<String, Object>, Object> classOf =
                row -> graph.nodes().get(graph.number(row.get("nodeId"))).group();
        Map<Object, Object> commonest = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> row.get("communityId"),
                        Collectors.collectingAndThen(
                                Collectors.groupingBy(classOf, LinkedHashMap::new, Collectors.counting()),
                                counts -> Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                                        .getKey())));
        Map<Boolean, DoubleSummaryStatistics> right = rows.stream()
                .collect(Collectors.partitioningBy(
                        row -> row.get("stability").equals(1.0),
                        Collectors.summarizingDouble(
                                row -> classOf.apply(row).equals(commonest.get(row.get("communityId"))) ? 1 : 0)));
        return new Split(
                (double) right.get(true).getCount() / rows.size(),
                right.get(true).getAverage(),
                right.get(false).getAverage());
    }
}
