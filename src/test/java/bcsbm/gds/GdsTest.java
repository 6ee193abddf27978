package bcsbm.gds;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GdsTest {
    /** The pairs of GDS's own table of supported versions. */
    @ParameterizedTest
    @CsvSource({
        "5.26.0, 2.13",
        "5.26.30, 2.13",
        "2025.01.0, 2.14",
        "2025.07.1, 2.20",
        "2025.12.1, 2.25",
        "2026.01.4, 2.26",
        "2026.02.3, 2.27",
        "2026.03.1, 2026.03",
        "2027.01.0-SNAPSHOT, 2027.01",
        "dev, 2.13"
    })
    void eachNeo4jHasItsGds(String neo4j, String gds) {
        assertThat(Gds.releaseFor(neo4j)).isEqualTo(gds);
    }
}
