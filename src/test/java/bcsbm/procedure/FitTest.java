package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.testing.DataSet;
import bcsbm.testing.Large;
import bcsbm.testing.Planted;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest extends CypherTest {
    @Test
    void fitWritesWhatStreamReturnsAndStatsSummarises() {
        twoCliques();
        Map<String, Object> stats = stats(config("communityCount", 2));
        assertThat(writtenCount()).isZero();
        Map<String, Object> fit = db.single("CALL bcsbm.fit({communityCount: 2})");

        assertThat(fit)
                .containsEntry("nodeCount", 12L)
                .containsEntry("relationshipCount", 31L)
                .containsEntry("attributeCount", 0L)
                .containsEntry("communityCount", 2L)
                .containsEntry("communityIds", List.of(0L, 1L))
                .containsEntry("communitySizes", List.of(6L, 6L))
                .containsEntry("structure", "assortative")
                .containsEntry("betweennessSources", 12L)
                .containsEntry("warnings", List.of())
                .containsEntry("nodePropertiesWritten", 24L);
        assertThat(stats)
                .containsEntry("nodePropertiesWritten", 0L)
                .containsEntry("blockMatrix", fit.get("blockMatrix"))
                .containsEntry("logLikelihood", fit.get("logLikelihood"));
        assertThat(db.<Long>value("""
                        CALL bcsbm.stream({communityCount: 2}) YIELD node, nodeId, communityId, membership
                        WHERE node.bcsbmCommunity = communityId AND node.bcsbmMembership = membership AND id(node) = nodeId
                        RETURN count(*)""")).isEqualTo(12);
    }

    @Test
    void theWrittenPropertiesCanBeNamedAndTheVectorSkipped() {
        twoCliques();
        assertThat(fit(config("writeProperty", "group", "membershipProperty", null)))
                .containsEntry("nodePropertiesWritten", 12L);
        assertThat(db.<List<String>>value("MATCH (n {id: 0}) RETURN keys(n)")).containsOnly("id", "class", "group");
    }

    @ParameterizedTest
    @ValueSource(strings = {"anchored", "paper"})
    @Large
    void coraGivesTheSameBitsAtAnyConcurrency(String method) {
        DataSet.cora().load(db);
        Map<String, Object> config = config(
                "attributes", "words", "communityCount", 7, "method", method, "restarts", 1, "maxIterations", 30);
        assertThat(memberships(with(config, "concurrency", 4)))
                .hasSize(2708)
                .isEqualTo(memberships(with(config, "concurrency", 1)));
    }

    @Test
    @Large
    void theReturnedConfigurationRepeatsTheFit() {
        new Planted(1500, 3).assortative(.5).tokens(5, 60, .3).generate(1).load(db);
        db.run("MATCH (n) SET n.year = 1990 + n.id % 30, n.tags = 'a' + n.id % 3 + ';b' + n.id % 5");
        Map<String, Object> config = config(
                "attributes",
                config("words", null, "year", Map.of("weight", 2), "tags", "auto"),
                "maxCommunityCount",
                6);
        Map<String, Object> used = configuration(stats(config));

        assertThat(used)
                .containsEntry(
                        "attributes",
                        Map.of("words", "tokens", "tags", "tokens", "year", Map.of("kind", "number", "weight", 2.0)))
                .containsEntry("communityCount", "auto")
                .containsEntry("method", "anchored")
                .containsKeys("randomSeed", "samplingSize", "jobId");
        assertThat(memberships(used)).isEqualTo(memberships(config));
        assertThat(configuration(fit(used))).isEqualTo(used);
    }

    @Test
    void evaluateComparesTheNodesThatHaveBothProperties() {
        db.run(
                "UNWIND [[0, 'a'], [0, 'A '], [0, 'b'], [1, 'b'], [1, null], [null, 'b']] AS p CREATE ({found: p[0], truth: p[1]})");
        Map<String, Object> row =
                db.single("CALL bcsbm.evaluate({communityProperty: 'found', truthProperty: 'truth'})");

        // 3 pairs share a community, 2 a class, and 1 both; chance would also give 3 * 2 / 6.
        double found = -(.75 * Math.log(.75) + .25 * Math.log(.25));
        double entropies = found + Math.log(2);
        assertThat(row)
                .containsEntry("nodeCount", 4L)
                .containsEntry("pairwiseF", .4)
                .containsEntry("adjustedRand", 0.0);
        assertThat((double) row.get("nmi")).isCloseTo(2 * (entropies - 1.5 * Math.log(2)) / entropies, within(1e-12));
        // Every way to deal out these sizes gives the same information.
        assertThat((double) row.get("ami")).isCloseTo(0, within(1e-12));
    }

    @Test
    void evaluateNamesWhatIsWrong() {
        db.run("CREATE ({a: 1, list: [1]}), ({b: 1})");
        String call = "CALL bcsbm.evaluate({communityProperty: 'a', truthProperty: $truth})";
        assertThat(db.failure(call, config("truth", null))).contains("truthProperty is null");
        assertThat(db.failure(call, config("truth", "lst"))).contains("'lst'", "Did you mean 'list'?");
        assertThat(db.failure(call, config("truth", "list"))).contains("Property 'list' of node", "single number");
        assertThat(db.failure(call, config("truth", "b"))).contains("both 'a' and 'b'");
    }

    @Test
    void theVersionIsTheProjects() {
        assertThat(db.<String>value("RETURN bcsbm.version()")).matches("\\d+\\.\\d+\\.\\d+.*");
    }
}
