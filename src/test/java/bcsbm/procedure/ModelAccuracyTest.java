package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.graph.SparseMatrix;
import bcsbm.testing.DataSet;
import bcsbm.testing.Graphs;
import bcsbm.testing.Large;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Prints and holds the figures of docs/reference/accuracy.md. Each is a mean over random splits. */
@Large
class ModelAccuracyTest extends ModelTest {
    private static final int SPLITS = 5;
    private static final int LINK_SPLITS = 3;
    private static final String BY_NUMBER = "MATCH (n:Item) WITH n ORDER BY n.id WITH collect(n) AS nodes ";

    private static Map<String, Object> fitOf(DataSet set) {
        return config("attributes", Map.of("words", "tokens"), "communityCount", set.classCount(), "modelName", "m");
    }

    @Test
    void aPredictedFifthOfCoraIsAsGoodAsAFittedOne() {
        DataSet cora = DataSet.cora().load(db);
        double predicted = 0;
        double fitted = 0;

        for (int split = 0; split < SPLITS; split++) {
            Random random = new Random(split);
            set("held", id -> random.nextInt(5) == 0);
            db.run("MATCH (n:Item) REMOVE n:Old:New SET n:$(CASE WHEN n.held THEN 'New' ELSE 'Old' END)");
            fit(with(fitOf(cora), "nodeLabels", "Old"));
            db.run("""
                    MATCH (n:New) WITH collect(n) AS nodes
                    CALL bcsbm.predict('m', nodes) YIELD node, communityId SET node.predicted = communityId""");
            predicted += nmiOf("New", "predicted") / SPLITS;
            fitted += nmiOf("Old", "bcsbmCommunity") / SPLITS;
        }

        System.out.printf(
                Locale.ROOT, "cora, held-out fifth: NMI %.3f predicted, %.3f on the fitted nodes%n", predicted, fitted);
        assertThat(predicted).isGreaterThan(fitted - 0.05);
    }

    private double nmiOf(String label, String property) {
        return db.value(
                "CALL bcsbm.evaluate({nodeLabels: $label, communityProperty: $p, truthProperty: 'class'}) YIELD nmi RETURN nmi",
                Map.of("label", label, "p", property));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({"cora, 0.86", "citeseer, 0.85"})
    void hiddenLinksOutscoreRandomPairs(String name, double floor) {
        DataSet set = name.equals("cora") ? DataSet.cora() : DataSet.shared(name);
        SparseMatrix links = Graphs.of(set).links().out();
        double ours = 0;
        double adamicAdar = 0;

        for (int split = 0; split < LINK_SPLITS; split++) {
            Random random = new Random(split);
            List<List<Integer>> hidden = new ArrayList<>();
            List<List<Integer>> kept = new ArrayList<>();
            for (int a = 0; a < set.nodeCount(); a++) {
                for (int entry = links.offsets()[a]; entry < links.offsets()[a + 1]; entry++) {
                    if (a < links.columns()[entry]) {
                        (random.nextInt(10) == 0 ? hidden : kept).add(List.of(a, links.columns()[entry]));
                    }
                }
            }
            List<List<Integer>> unlinked = IntStream.iterate(0, i -> i)
                    .mapToObj(i -> random.ints(2, 0, set.nodeCount()).boxed().toList())
                    .filter(pair -> !pair.get(0).equals(pair.get(1)) && !links.contains(pair.get(0), pair.get(1)))
                    .limit(hidden.size())
                    .toList();
            new DataSet(name, set.classes(), set.words(), ends(kept, 0), ends(kept, 1)).load(db.wipe());
            fit(fitOf(set));
            List<Map<String, Object>> positives = scores(hidden);
            List<Map<String, Object>> negatives = scores(unlinked);
            ours += auc(positives, negatives, "score") / LINK_SPLITS;
            adamicAdar += auc(positives, negatives, "adamicAdar") / LINK_SPLITS;
        }

        System.out.printf(
                Locale.ROOT, "%s, hidden tenth of links: AUC %.3f, Adamic-Adar %.3f%n", name, ours, adamicAdar);
        assertThat(ours).isGreaterThan(floor).isGreaterThan(adamicAdar);
    }

    private static int[] ends(List<List<Integer>> pairs, int end) {
        return pairs.stream().mapToInt(pair -> pair.get(end)).toArray();
    }

    private List<Map<String, Object>> scores(List<List<Integer>> pairs) {
        List<Map<String, Object>> rows = db.run(BY_NUMBER + """
                UNWIND $pairs AS pair WITH nodes[pair[0]] AS a, nodes[pair[1]] AS b
                CALL bcsbm.links('m', a, {candidates: b}) YIELD score
                RETURN score, gds.alpha.linkprediction.adamicAdar(a, b) AS adamicAdar""", Map.of("pairs", pairs));
        assertThat(rows).hasSameSizeAs(pairs);
        return rows;
    }

    /** The chance that a positive outscores a negative, with a tie as half. */
    private static double auc(List<Map<String, Object>> positives, List<Map<String, Object>> negatives, String column) {
        double wins = 0;
        for (Map<String, Object> positive : positives) {
            for (Map<String, Object> negative : negatives) {
                wins += (1 + Math.signum((double) positive.get(column) - (double) negative.get(column))) / 2;
            }
        }
        return wins / positives.size() / negatives.size();
    }
}
