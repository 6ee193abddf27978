package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.config.FitConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest extends CypherTest {
    @BeforeEach
    void createGraph() {
        twoCliques();
        db.run("MATCH (n) SET n.keywords = ['k' + n.class] WITH count(*) AS done MATCH ()-[r]->() SET r.weight = 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {attributes: ['keywrods']}                | no selected node has the property 'keywrods'. Did you mean 'keywords'?
            {nodeLabels: 'item'}                      | no node has the label 'item'. Did you mean 'Item'?
            {relationshipTypes: ['LINK', 'LNIK']}     | no relationship has the type 'LNIK'. Did you mean 'LINK'?
            {comunityCount: 2}                        | key 'comunityCount'. Did you mean 'communityCount'?
            {seedProperty: 'clas'}                    | 'clas'. Did you mean 'class'?
            {relationshipWeightProperty: 'wieght'}    | 'wieght'. Did you mean 'weight'?
            {attributes: {keywords: {wieght: 2}}}     | Did you mean 'attributes.keywords.weight'?
            {attributes: {keywords: 'words'}}         | attributes.keywords is 'words', but must be one of 'tokens', 'vector'
            {attributes: {keywords: {weight: -1}}}    | attributes.keywords.weight is -1, but must be
            {attributes: 5}                           | attributes is 5, but must be
            {attributes: ['keywords', null]}          | attributes is null, but must be
            {communityCount: 3.5}                     | communityCount is 3.5, but must be 'auto' or an integer from 1 to
            {communityCount: 0}                       | communityCount is 0, but must be 'auto' or an integer from 1 to
            {communityCount: -1}                      | communityCount is -1, but must be 'auto' or an integer from 1 to
            {communityCount: '3'}                     | communityCount is '3', but must be
            {communityCount: 13}                      | communityCount is 13, but must be an integer from 1 to 12
            {communityCount: 4294967298}              | communityCount is 4294967298, but must be
            {method: 'paper'}                         | with method 'paper'
            {method: 'leiden'}                        | method is 'leiden', but must be one of 'anchored', 'paper'
            {linkStart: 'flat'}                       | linkStart applies only to method 'paper'
            {method: 'paper', communityCount: 2, anchor: 2} | anchor applies only to method 'anchored'
            {resolution: 2}                           | resolution applies only to method 'cohesive'
            {maxCommunitySize: 5}                     | maxCommunitySize applies only to method 'cohesive'
            {method: 'paper', hierarchyProperty: 'levels'} | hierarchyProperty applies only to method 'anchored' or
            {membershipTopK: 0}                       | membershipTopK is 0, but must be an integer from 1
            {method: 'cohesive', resolution: 0}       | resolution is 0, but must be a number from
            {method: 'cohesive', minCommunitySize: 5, maxCommunitySize: 4}  | minCommunitySize is 5, but must be at most maxCommunitySize, 4
            {method: 'cohesive', communityCount: 2, maxCommunitySize: 5}    | maxCommunitySize is 5, but must be at least 6
            {method: 'cohesive', communityCount: 3, minCommunitySize: 5}    | minCommunitySize is 5, but must be at most 4
            {method: 'cohesive', seedProperty: 'class', maxCommunitySize: 5} | at least 6, the number of nodes with the seed 0
            {method: 'cohesive', seedProperty: 'class', communityCount: 3}  | communityCount is 3, but the seeds
            {method: 'cohesive', hierarchyProperty: 'bcsbmMembershipIds'}   | is also the membershipProperty + 'Ids'
            {method: 'cohesive', hierarchyProperty: 'keywords', attributes: 'keywords'} | reads as one of its attributes
            {tolerance: 0.0 / 0.0}                    | tolerance is NaN, but must be a number from 0 to 1
            {concurrency: 0}                          | concurrency is 0, but must be an integer from 1
            {batchSize: 0}                            | batchSize is 0, but must be an integer from 1
            {nodeLabels: []}                          | nodeLabels is [], but must be at least one label
            {writeProperty: ' '}                      | writeProperty is ' ', but must be a name
            {writeProperty: 'a', membershipProperty: 'a'} | is also the writeProperty
            {writeProperty: 'keywords', attributes: 'keywords'}      | reads as one of its attributes
            {membershipProperty: 'keywords', attributes: 'keywords'} | reads as one of its attributes
            {membershipProperty: 'class', seedProperty: 'class'}     | reads as its seedProperty
            {writeProperty: 'bcsbmModelX'}            | is kept for stored models
            """)
    void aFaultIsNamedAndNothingIsWritten(String config, String message) {
        String nodes = "MATCH (n) RETURN size(keys(n)), n.class, n.keywords[0] ORDER BY n.id";
        List<Map<String, Object>> before = db.run(nodes);
        assertThat(db.failure("CALL bcsbm.fit(" + config + ")")).contains(message);
        assertThat(db.run(nodes)).isEqualTo(before);
    }

    @Test
    void aWholeNumberMayHaveAnyType() {
        for (Object two : List.of(2, 2L, 2.0, 2f, (short) 2)) {
            Map<String, Object> summary = stats(config("communityCount", two, "randomSeed", two, "concurrency", two));
            assertThat(summary).containsEntry("communityCount", 2L);
            assertThat(configuration(summary)).containsEntry("randomSeed", 2L);
        }
    }

    @Test
    void theReferenceHasEveryKeyAndTheDefaultsInUse() throws IOException {
        String reference = Files.readString(Path.of("docs/reference/procedures.md"));
        assertThat(FitConfig.KEYS).allMatch(key -> reference.contains("\n| `" + key + "` | "));
        for (String method : List.of("anchored", "paper", "cohesive")) {
            Map<String, Object> used = configuration(stats(config("method", method, "communityCount", 2)));
            for (String key : List.of(
                    "maxCommunityCount",
                    "attributeWeight",
                    "restarts",
                    "maxIterations",
                    "tolerance",
                    "membershipTopK",
                    "randomSeed")) {
                String value = "(none|[\\de.-]+)";
                Matcher row = Pattern.compile(
                                "`" + key + "` \\| " + value + "(?:[^|]*; " + method + ": " + value + ")?")
                        .matcher(reference);
                assertThat(row.find()).as(key).isTrue();
                String stated = row.group(row.group(2) == null ? 1 : 2);
                assertThat(used.get(key) instanceof Number number ? (Double) number.doubleValue() : null)
                        .as("%s of %s", key, method)
                        .isEqualTo(stated.equals("none") ? null : Double.valueOf(stated));
            }
        }
    }

    @Test
    void nullStandsForTheDefault() {
        assertThat(memberships(config("communityCount", null, "attributes", null, "method", null)))
                .isEqualTo(memberships(config()));
        assertThat(db.single("CALL bcsbm.stats(null)")).containsEntry("nodeCount", 12L);
    }
}
