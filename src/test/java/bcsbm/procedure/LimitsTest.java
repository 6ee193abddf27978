package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.attribute.Sample;
import bcsbm.testing.Large;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.exceptions.KernelException;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

/** Very long values, and very many properties. */
class LimitsTest extends CypherTest {
    private static String[] strings(int count) {
        return IntStream.range(0, count).mapToObj(i -> "s" + i).toArray(String[]::new);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "estimate({attributes: 'tags'})",
                "fit({attributes: '*'})",
                "stream({attributes: {near: {relationship: 'LINK', property: 'tags'}}})"
            })
    void aListPastTheLimitIsRefused(String call) {
        ring();
        set("tags", id -> strings(id == 7 ? 250_001 : 2));

        assertThat(db.failure("CALL bcsbm." + call))
                .contains("Too large: property", "of node", "250001 elements, and the limit is 250000");
    }

    @Test
    void aTextPastTheLimitIsRefusedEvenWhereTheSampleMissesIt() {
        graph(6000, "[]");
        int missed = Sample.spread(6000).skip(5999).findFirst().orElseThrow();
        set("text", id -> id == missed ? "a ".repeat(2_500_001) : "word" + id % 2);

        assertThat(refusal(config("attributes", "text")))
                .contains("property 'text' of node", "5000002 characters, and the limit is 5000000");
    }

    @Test
    void aLargeValueThatTheFitDoesNotReadDoesNoHarm() {
        ring();
        set("tags", id -> strings(id == 7 ? 250_001 : 2));

        assertThat(nmi(config())).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 7})
    void oneLongListDoesNotMakeAPropertyAnIdentifier(int holder) {
        ring();
        set("tags", id -> id == holder ? strings(10_000) : new String[] {"a" + id / 10, "b" + id / 10});

        Map<String, Object> summary = stats(config("attributes", "tags"));

        assertThat(warnings(summary)).isEmpty();
        assertThat(summary).containsEntry("communitySizes", List.of(10L, 10L, 10L, 10L));
    }

    /** Cypher would commit each new name by itself. */
    private void createKeys(int count) throws KernelException {
        try (InternalTransaction transaction =
                (InternalTransaction) db.service().beginTx()) {
            String[] names =
                    IntStream.rangeClosed(1, count).mapToObj(i -> "wide" + i).toArray(String[]::new);
            transaction.kernelTransaction().tokenWrite().propertyKeyGetOrCreateForNames(names, new int[count]);
        }
    }

    @Test
    void tooManyPropertiesAreRefused() throws KernelException {
        createKeys(5001);
        db.run("UNWIND range(1, 5001) AS i CREATE (n) SET n['wide' + i] = i");

        assertThat(refusal(config("attributes", "*"))).contains("5001 properties, and the limit is 5000");
    }

    @Test
    @Large
    void aWideTableIsReadAndWeighedInPhasesOfItsOwn() throws KernelException {
        ring();
        createKeys(1000);
        db.run("""
                MATCH (n)
                FOREACH (p IN range(1, 1000) | SET n['wide' + p] = 'v' + toInteger(abs(sin(n.id * n.id * p + p)) * 1e6) % 3)""");

        Map<String, Object> summary = stats(config("attributes", "*", "jobId", "wide-table"));

        assertThat(summary).containsEntry("communitySizes", List.of(10L, 10L, 10L, 10L));
        assertThat((Map<?, ?>) summary.get("attributeRelevance")).hasSize(1001);
        assertThat(db.log()).contains("wide-table: sampling attributes took", "wide-table: weighing properties took");
    }
}
