package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Large;
import bcsbm.testing.PropertyGraph;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The call that a user would type, on public graphs. The scoreboard has the figures. */
@Large
class RealGraphsTest extends CypherTest {
    /** Each floor is less than 0.05 below the scoreboard's figure. */
    @ParameterizedTest
    @CsvSource({"cora,.53", "wisconsin,.49", "airports,.63", "primary,.79", "jfreechart,.41", "digits,.66"})
    void withNoCountTheClassesAreFound(String name, double least) {
        PropertyGraph graph = PropertyGraph.shared(name).load(db);

        double mean = LongStream.of(42, 1, 2)
                .mapToDouble(
                        seed -> graph.ami(graph.communities(db, with(PropertyGraph.callOf(name), "randomSeed", seed))))
                .average()
                .orElseThrow();

        assertThat(mean).isGreaterThan(least);
    }

    /** The links of flickr see its classes only faintly. */
    @Test
    void tagsKeepTheirWeightUnderEverySeed() {
        PropertyGraph graph = PropertyGraph.shared("flickr").load(db);

        for (long seed : new long[] {42, 1, 2, 3, 4, 5}) {
            int[] found = graph.communities(
                    db, with(PropertyGraph.callOf("flickr"), "communityCount", 9, "randomSeed", seed));

            assertThat(graph.nmi(found)).as("seed %d", seed).isGreaterThanOrEqualTo(0.68);
        }
    }

    @Test
    @SuppressWarnings("unchecked")
    void noCommunityOfDrugReportsSwallowsTheOthers() {
        PropertyGraph.shared("drug-reports").load(db);
        db.run("MATCH (n:Case) WITH n ORDER BY n.primaryid SKIP 3900 DETACH DELETE n");

        Map<String, Object> summary = stats(PropertyGraph.callOf("drug-reports"));

        assertThat(summary).containsEntry("nodeCount", 3900L);
        assertThat((List<Long>) summary.get("communitySizes"))
                .hasSizeGreaterThanOrEqualTo(10)
                .allMatch(size -> size <= 0.4 * 3900);
    }

    @ParameterizedTest
    @ValueSource(strings = {"blogcatalog", "congress"})
    void aRefitOfTheSameGraphChangesNothing(String name) {
        PropertyGraph.shared(name).load(db);
        fit(PropertyGraph.callOf(name));

        fit(with(PropertyGraph.callOf(name), "startProperty", "bcsbmCommunity", "writeProperty", "again"));

        assertThat(db.<Long>value("MATCH (n) WHERE n.again = n.bcsbmCommunity RETURN count(n)"))
                .isEqualTo(writtenCount());
    }
}
