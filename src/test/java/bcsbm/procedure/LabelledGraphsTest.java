package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.DataSet;
import bcsbm.testing.Large;
import java.util.stream.IntStream;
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
}
