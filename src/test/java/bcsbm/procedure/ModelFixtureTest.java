package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.CypherScript;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Opens models as earlier releases stored them. In each, node i is in the community of node i mod 3. */
class ModelFixtureTest extends CypherTest {

    @ParameterizedTest(name = "{0}")
    @CsvSource({"version-1-undirected, assortative, 0", "version-1-directed-weighted, disassortative, 1"})
    void everyProcedureReadsIt(String fixture, String structure, long step) {
        CypherScript.read(Path.of("src/test/resources/models", fixture + ".cypher"))
                .run(db);

        assertThat(db.single("CALL bcsbm.model.list()"))
                .containsEntry("problem", null)
                .containsEntry("formatVersion", 1L)
                .containsEntry("structure", structure);
        assertThat(db.run("CALL bcsbm.communities({modelName: 'fixture'})"))
                .extracting(row -> row.get("size"))
                .containsExactly(6L, 6L, 6L);
        assertThat(db.run("""
                        CALL bcsbm.communities({modelName: 'fixture'}) YIELD communityId, name, topAttributes
                        MATCH (stored:BcsbmCommunity {communityId: communityId})
                        RETURN stored.name = name AND stored.topAttributes = topAttributes AS same""")).as("the names that were stored").hasSize(3).containsOnly(Map.of("same", true));
        assertThat(db.run("""
                        MATCH (n:Item) CALL bcsbm.explain('fixture', n) YIELD membership
                        RETURN membership = n.`bcsbmModel:fixture`[3..] AS same"""))
                .as("the memberships that were stored")
                .hasSize(18)
                .containsOnly(Map.of("same", true));
        assertThat(db.run("""
                        MATCH (n:Item) CALL bcsbm.predict('fixture', n) YIELD communityId AS predicted
                        CALL bcsbm.explain('fixture', n) YIELD communityId, fitted
                        RETURN fitted AND communityId = n.bcsbmCommunity AND predicted = communityId AS right""")).hasSize(18).containsOnly(Map.of("right", true));
        assertThat(db.<Long>value("""
                        MATCH (n:Item {id: 3}) CALL bcsbm.links('fixture', n, {topK: 1}) YIELD node
                        RETURN node.id % 3""")).isEqualTo(step);
        assertThat(db.<List<String>>value("""
                        CREATE (n:Item {tags: ['STRASSE'], kind: ' green', flags: [0, 1, 0, 0], price: 12, day: date('2020-04-18'),
                                        note: 'Baking in ovens', place: [1.1, 0.0, 0.5, 0.7]})
                        WITH n CALL bcsbm.explain('fixture', n) YIELD attributes
                        RETURN [each IN attributes | each.attribute]"""))
                .as("the attributes of a new node, of every kind")
                .containsExactlyInAnyOrder(
                        "tags=Straße",
                        "kind=Green",
                        "flags[1]",
                        "price in [4.5, 12.5)",
                        "day in [2020-04-17, 2020-07-24)",
                        "note=baking",
                        "note=ovens",
                        "place[0..2]=code 3",
                        "place[2..4]=code 1");
    }

    @Test
    void aModelOfTheFirstFormatReadsNewValuesAsAnyOtherDoes() {
        CypherScript.read(Path.of("src/test/resources/models/version-1-undirected.cypher"))
                .run(db);

        assertThat(db.<List<String>>value("""
                        CREATE (n:Item {note: '<p title="ovens">baking</p>', price: '12,5', day: '2020/04/18',
                                        place: ['1,1', '0,0', '0,5', '0,7']})
                        WITH n CALL bcsbm.explain('fixture', n) YIELD attributes
                        RETURN [each IN attributes | each.attribute]"""))
                .containsExactlyInAnyOrder(
                        "note=baking",
                        "price in [12.5, 21.5)",
                        "day in [2020-04-17, 2020-07-24)",
                        "place[0..2]=code 3",
                        "place[2..4]=code 1");
    }
}
