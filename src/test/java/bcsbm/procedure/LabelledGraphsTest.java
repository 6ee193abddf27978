package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.DataSet;
import bcsbm.testing.Large;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Guards the default's accuracy with a few seeds, and so with room for chance. The benchmark has the figures. */
@Large
class LabelledGraphsTest extends CypherTest {
    @ParameterizedTest
    @CsvSource({
        "cornell,.44", "texas,.41", "washington,.41", "wisconsin,.43",
        "cora,.49", "citeseer,.42", "dblp,.50", "blogcatalog,.82"
    })
    void theDefaultKeepsItsAccuracy(String name, double least) {
        DataSet set = DataSet.shared(name).load(db);

        double mean = IntStream.rangeClosed(1, 3)
                .mapToDouble(seed ->
                        nmi(config("attributes", "words", "communityCount", set.classCount(), "randomSeed", seed)))
                .average()
                .orElseThrow();

        assertThat(mean).isGreaterThan(least);
    }

    /** The words of these small graphs pay for two or three communities, and their links say little. */
    @ParameterizedTest
    @CsvSource({"cornell,8", "cornell,12", "texas,8", "texas,12", "washington,12"})
    void wordsStillCountWhereMoreCommunitiesAreAskedForThanTheyPayFor(String name, int count) {
        DataSet.shared(name).load(db);

        for (int seed = 1; seed <= 3; seed++) {
            assertThat(nmi(config("attributes", "words", "communityCount", count, "randomSeed", seed)))
                    .isGreaterThan(0.28);
        }
    }

    /** Its links alone give less than 0.1. */
    @Test
    void aQuarterOfWisconsinsWordsStillCounts() {
        DataSet set = DataSet.shared("wisconsin").load(db);
        Random random = new Random(1);
        set("words", node -> Arrays.stream(set.words()[node])
                .filter(word -> random.nextInt(4) == 0)
                .asLongStream()
                .toArray());

        assertThat(nmi(config("attributes", Map.of("words", "tokens"), "communityCount", set.classCount())))
                .isGreaterThan(0.25);
    }
}
