package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import bcsbm.testing.Large;
import bcsbm.testing.Nuisances;
import bcsbm.testing.PropertyGraph;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A property that shows the groups, and more plainly still something that the links know nothing of. */
@Large
class NuisanceTest extends CypherTest {
    static Stream<Arguments> nuisances() {
        return Stream.<Named<Function<Nuisances, PropertyGraph>>>of(
                        named("footers", Nuisances::footers),
                        named("one footer on a fifth", nuisances -> nuisances.footers(1, 5)),
                        named("languages", Nuisances::languages),
                        named("batches", nuisances -> nuisances.batches(2)))
                .flatMap(kind -> LongStream.rangeClosed(1, 3).mapToObj(seed -> arguments(kind, seed)));
    }

    @ParameterizedTest(name = "{0}, seed {1}")
    @MethodSource("nuisances")
    void theGroupsAreFoundAndTheRestIsReported(Function<Nuisances, PropertyGraph> kind, long seed) {
        PropertyGraph graph = kind.apply(new Nuisances(8, 2, seed)).load(db);

        for (Object count : List.of("auto", 4)) {
            int[] found = graph.communities(db, config("attributes", "value", "communityCount", count));

            assertThat(graph.nmi(found)).as("count %s", count).isGreaterThan(0.95);
            assertThat(Arrays.stream(found).distinct()).hasSize(4);
        }
        assertThat(warnings(stats(config("attributes", "value"))))
                .singleElement()
                .asString()
                .contains("'value'", "also holds something else");
    }

    @Test
    void aPropertyWithoutOneIsNotReported() {
        PropertyGraph graph = new Nuisances(8, 2, 1).batches(0).load(db);

        assertThat(graph.nmi(graph.communities(db, config("attributes", "value"))))
                .isEqualTo(1);
        assertThat(warnings(stats(config("attributes", "value")))).isEmpty();
    }

    @Test
    void theStoredModelPlacesNodesByWhatIsLeft() {
        new Nuisances(8, 2, 1).footers().load(db);
        fit(config("attributes", "value", "modelName", "m"));

        assertThat(db.<Double>value("""
                MATCH (n:Item) CREATE (twin:Item {value: n.value})
                WITH n, twin CALL bcsbm.predict('m', twin) YIELD communityId
                RETURN avg(toInteger(communityId = n.bcsbmCommunity))""")).isGreaterThan(0.95);
    }

    @Test
    void aWeightAboveOneKeepsIt() {
        new Nuisances(8, 2, 1).batches(2).load(db);

        Map<String, Object> summary = stats(config("attributes", Map.of("value", Map.of("weight", 1.5))));

        assertThat((Long) summary.get("communityCount")).isGreaterThan(4);
        assertThat(warnings(summary)).noneMatch(warning -> warning.contains("something else"));
    }
}
