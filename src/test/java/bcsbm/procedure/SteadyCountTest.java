package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.graph.AttributedGraph;
import bcsbm.inference.FitSettings;
import bcsbm.model.Fit;
import bcsbm.testing.DataSet;
import bcsbm.testing.Graphs;
import bcsbm.testing.Large;
import bcsbm.testing.PropertyGraph;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A real graph gets about the same count under every seed. */
@Large
class SteadyCountTest extends CypherTest {
    /** Together they take two minutes, and so run only on request. */
    private static final List<String> LARGE = List.of("aminer", "blogcatalog", "congress");

    private static final Map<String, Double> LEAST_NMI = Map.of("airports", 0.62, "email", 0.65, "acm", 0.24);

    static Stream<String> graphs() {
        return Stream.concat(
                        DataSet.NAMES.stream(),
                        Stream.of("acm", "airports", "aminer", "congress", "email", "lazega", "movies", "northwind"))
                .filter(name -> Boolean.getBoolean("bcsbm.large") || !LARGE.contains(name));
    }

    @ParameterizedTest
    @MethodSource("graphs")
    void theCountsOfThreeSeedsAreWithinAHalfOfEachOther(String name) {
        LongSummaryStatistics counts = DataSet.NAMES.contains(name) ? withWords(name) : ofPropertyGraph(name);

        assertThat(2 * counts.getMax()).as("%s", counts).isLessThanOrEqualTo(3 * counts.getMin());
    }

    /** Under this seed, a candidate of two communities saves a great deal, and shows little of the modules. */
    @Test
    void theSidesOfATypedGraphReadAsOneLayerDoNotBeatItsModules() {
        AttributedGraph graph = Graphs.of(DataSet.flattened("aminer"));
        FitSettings settings = FitSettings.defaults(FitSettings.Method.ANCHORED, FitSettings.AUTO);

        assertThat(Graphs.fit(graph, settings.withSeed(2)).model().ids()).hasSizeGreaterThan(4);
    }

    @Test
    void aGivenCountOfATypedGraphReadAsOneLayerGoesToItsModules() {
        DataSet set = DataSet.flattened("aminer");

        Fit fit = Graphs.fit(Graphs.of(set), FitSettings.defaults(FitSettings.Method.ANCHORED, 4));

        assertThat(IntStream.range(0, set.sources().length)
                        .filter(link -> fit.communityId(set.sources()[link]) == fit.communityId(set.targets()[link])))
                .hasSizeGreaterThan(set.sources().length / 2);
    }

    private LongSummaryStatistics withWords(String name) {
        DataSet.shared(name).load(db);
        return IntStream.rangeClosed(1, 3)
                .mapToLong(seed -> (Long)
                        stats(config("attributes", "words", "randomSeed", seed)).get("communityCount"))
                .summaryStatistics();
    }

    private LongSummaryStatistics ofPropertyGraph(String name) {
        PropertyGraph graph = PropertyGraph.shared(name).load(db);
        List<int[]> found = IntStream.rangeClosed(1, 3)
                .mapToObj(seed -> graph.communities(db, config("randomSeed", seed)))
                .toList();
        if (LEAST_NMI.containsKey(name)) {
            assertThat(found.stream().mapToDouble(graph::nmi).average().orElseThrow())
                    .isGreaterThan(LEAST_NMI.get(name));
        }
        return found.stream()
                .mapToLong(each -> Arrays.stream(each).distinct().count())
                .summaryStatistics();
    }
}
