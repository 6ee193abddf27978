package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.testing.Large;
import bcsbm.testing.PropertyGraph;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Names and descriptions from neighbours, nodes' names and relationship types. */
class DescriptionsTest extends CypherTest {
    private static final Map<String, Object> CASES =
            config("nodeLabels", "Case", "contextNodeLabels", "Drug", "communityCount", 3, "seedProperty", "group");

    private List<Map<String, Object>> communities(Map<String, Object> config) {
        return db.run("CALL bcsbm.communities($config)", Map.of("config", config));
    }

    private List<String> names(Map<String, Object> config) {
        return communities(config).stream().map(row -> (String) row.get("name")).toList();
    }

    /** Three groups of 20 cases. All take their group's first drug, three quarters its second, and all water. */
    private void cases() {
        db.run("""
                CREATE (water:Drug {name: 'Water', code: 'W'}) WITH water
                UNWIND range(0, 2) AS group WITH *, [['Zantac', 'Nexium'], ['Humira', 'Enbrel'], ['Opdivo', 'Yervoy']][group] AS names
                CREATE (first:Drug {name: names[0], code: left(names[0], 2)}), (second:Drug {name: names[1], code: left(names[1], 2)})
                WITH * UNWIND range(0, 19) AS i
                CREATE (water)<-[:TOOK]-(case:Case {group: group, manufacturerName: 'Maker ' + i % 3})-[:TOOK]->(first)
                WITH * WHERE i < 15 CREATE (case)-[:TOOK]->(second)""");
    }

    /** Three cliques of ten. The first two distrust the third. */
    private void camps() {
        graph(30, "[i IN range(0, 899) WHERE i / 30 <> i % 30 AND i / 300 = i % 30 / 10 | [i / 30, i % 30]]");
        db.run(
                "MATCH (a:Item), (b:Item) WHERE b.id >= 20 AND a.id < 20 AND (a.id + b.id) % (2 + a.id / 10 * 3) = 0 CREATE (a)-[:DISTRUSTS]->(b)");
    }

    @ParameterizedTest
    @CsvSource({"anchored, true", "cohesive, true", "anchored, false", "paper, true"})
    @SuppressWarnings("unchecked")
    void neighboursNameACommunityAsAttributesDo(String method, boolean context) {
        cases();
        Map<String, Object> config =
                with(context ? CASES : with(CASES, "nodeLabels", null, "contextNodeLabels", null), "method", method);
        fit(with(config, "modelName", "m"));

        List<Map<String, Object>> rows = communities(config("modelName", "m"));

        assertThat(rows)
                .extracting("topNeighbours")
                .isEqualTo(communities(config).stream()
                        .map(row -> row.get("topNeighbours"))
                        .toList());
        assertThat(rows).extracting("name").containsExactly("Zantac; Nexium", "Humira; Enbrel", "Opdivo; Yervoy");
        Map<String, Object> row = rows.get(0);
        assertThat((String) row.get("description"))
                .contains("set apart by their links with Zantac (TOOK) and Nexium (TOOK)", "of its TOOK links");
        assertThat(((List<Map<String, Object>>) row.get("topNeighbours")).get(1))
                .containsAllEntriesOf(Map.of(
                        "name", "Nexium", "type", "TOOK", "label", "Case", "count", 15L, "support", 0.75, "lift", 3.0))
                .containsEntry("node", db.value("MATCH (n {name: 'Nexium'}) RETURN n"));
    }

    @Test
    void aModelHoldsTheNamesOfNodesOnlyIfAskedTo() {
        cases();
        String stored = "MATCH (n {modelName: 'm'}) RETURN properties(n)";
        fit(with(CASES, "modelName", "m"));
        assertThat(db.run(stored).toString()).doesNotContain("Zantac", "Maker");
        assertThat(names(config("modelName", "m", "nameProperty", "code"))).contains("Za; Ne");

        Map<String, Object> named = with(CASES, "modelName", "m", "nameProperty", "code");
        fit(named);

        assertThat(db.<List<String>>value("MATCH (c:BcsbmCommunity {level: 0}) RETURN collect(c.name)"))
                .contains("Za; Ne")
                .containsExactlyInAnyOrderElementsOf(names(config("modelName", "m")));
        db.run("MATCH (n:Drug {name: 'Zantac'}) SET n.code = 'Xy'");
        assertThat(warnings(fit(named)))
                .as("a name that a fit wrote is no edit")
                .isEmpty();
        assertThat(count("(:BcsbmCommunity {name: 'Xy; Ne'})")).isOne();
    }

    @Test
    void aNamePropertyThatNoNodeHasIsRefused() {
        cases();
        assertThat(refusal(with(CASES, "nameProperty", "nme")))
                .contains("nameProperty: no selected node has the property 'nme'", "Did you mean 'name'?");
        fit(with(CASES, "modelName", "m"));

        assertThat(db.failure("CALL bcsbm.communities({modelName: 'm', nameProperty: ['code', 'nme']})"))
                .contains("'nme'");
    }

    @Test
    void aNodeIsNamedOnlyByAPropertyThatTellsNodesApart() {
        ring();
        db.run("MATCH (n:Item) SET n.manufacturerName = 'Maker ' + n.id % 4, n.account = n.id REMOVE n.id");
        assertThat(names(config())).allMatch(name -> name.matches("Around account=\\d+; account=\\d+"));
        assertThat(names(config("nameProperty", "manufacturerName"))).allMatch(name -> name.startsWith("Around Maker"));

        db.run("MATCH (n:Item) REMOVE n.account");
        assertThat(names(config())).allMatch(name -> name.matches("Community \\d"));

        db.run("MATCH (n:Item) SET n.productName = 'P' + id(n), n.sku = 'S' + id(n)");
        assertThat(names(config())).allMatch(name -> name.matches("Around P\\d+; P\\d+"));
    }

    @Test
    void aNameHasEachWordOnceAndAFurtherWordInPlaceOfACounter() {
        graph(400, "[i IN range(0, 3999) WHERE i / 10 % 10 < i % 10 | [i / 10, i / 100 * 10 + i % 10]]");
        set(
                "text",
                id -> id >= 20
                        ? "other" + id / 10
                        : "libraries library " + (id % 10 > 0 ? "r " : "")
                                + (id % 10 < 5 ? "" : id < 10 ? "plots" : "maps"));

        assertThat(
                        names(config("attributes", Map.of("text", Map.of("stopWords", "none")), "method", "cohesive"))
                                .stream()
                                .filter(name -> name.contains("librar")))
                .containsExactly("libraries, r", "libraries, r, maps");
    }

    @ParameterizedTest
    @CsvSource({
        "anchored, NATURAL, 1, incoming DISTRUSTS",
        "anchored, NATURAL, -1, incoming DISTRUSTS (negative)",
        "cohesive, UNDIRECTED, -1, DISTRUSTS (negative)"
    })
    @SuppressWarnings("unchecked")
    void linksAreToldByType(String method, String orientation, int weight, String links) {
        camps();
        Map<String, Object> config = config(
                "method",
                method,
                "orientation",
                orientation,
                "relationshipTypes",
                Map.of("LINK", Map.of(), "DISTRUSTS", Map.of("weight", weight)),
                "seedProperty",
                "camp");
        set("camp", id -> (long) id / 10);
        fit(with(config, "modelName", "m"));
        String type = links.replace("incoming ", "");

        List<Map<String, Object>> rows = communities(config("modelName", "m"));

        assertThat(rows).isEqualTo(communities(config));
        assertThat((String) rows.get(2).get("description"))
                .containsPattern("71% of its " + Pattern.quote(links) + " links (come from|go to) community 0");
        assertThat((Map<String, List<Double>>) rows.get(0).get("linkSharesByType"))
                .isEqualTo(Map.of("LINK", List.of(1.0, 0.0, 0.0), type, List.of(0.0, 0.0, 1.0)));
        assertThat(((Map<String, List<Double>>) rows.get(2).get("incomingLinkSharesByType"))
                        .get(type)
                        .get(1))
                .isCloseTo(20.0 / 70, within(1e-6));
        Map<String, Object> link = db.value(
                "MATCH (:BcsbmCommunity {communityId: 0, level: 0})-[link:BCSBM_LINKS]->({communityId: 2}) RETURN link {.*, first: link.typeWeights[0], types: [t IN link.types | t]}");
        assertThat(link).containsEntry("type", type).containsEntry("types", List.of(type));
        assertThat((double) link.get("first")).isCloseTo(50, within(1e-4));
        assertThat((double) link.get("weight")).isCloseTo(weight > 0 ? 50 : 0, within(1e-4));
    }

    @Test
    void aTypeThatOneCommunityHasMuchOfIsInItsName() {
        ring();
        db.run(
                "MATCH (a:Item {class: 0}), (b:Item) WHERE b.class > 0 AND (a.id + b.id) % 10 = 0 CREATE (b)-[:DISTRUSTS]->(a)");

        fit(config("orientation", "NATURAL", "seedProperty", "class", "modelName", "m"));

        assertThat(names(config("modelName", "m")).get(0)).startsWith("Many incoming DISTRUSTS links, around id=");
        assertThat(count("(:BcsbmCommunity {communityId: 0, name: 'Many incoming DISTRUSTS links'})"))
                .isOne();
    }

    @Test
    void aLayerOfManyRareTypesHasAShortName() {
        ring();
        db.run("MATCH (a)-[link:LINK]->(b) CREATE (a)-[:$('T' + id(link) % 150)]->(b) DELETE link");

        fit(config("modelName", "m"));

        assertThat(db.<List<String>>value("MATCH ()-[link:BCSBM_LINKS]->() RETURN collect(DISTINCT link.type)"))
                .singleElement()
                .asString()
                .matches("(T\\d+, ){4}T\\d+ and others");
    }

    @Test
    void aModelIsStillDescribedOnceItsGraphIsGone() {
        cases();
        fit(with(CASES, "modelName", "m"));
        Object shares = communities(config("modelName", "m")).get(0).get("linkSharesByType");
        db.run("MATCH (drug:Drug) DETACH DELETE drug");

        Map<String, Object> row = communities(config("modelName", "m")).get(0);

        assertThat(row)
                .containsEntry("size", 20L)
                .containsEntry("topNeighbours", List.of())
                .containsEntry("linkSharesByType", shares);
        assertThat(warnings(row)).singleElement().asString().contains("topNeighbours is empty", "'Drug'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            drug-reports | .*ZANTAC.*
            ratings      | Many incoming RATED \\(negative\\) links, around account=.*
            packages     | r, gnu
            congress     | .*Taxation.*
            """)
    @Large
    void aRealGraphHasNamesThatPeopleKnow(String graph, String name) {
        PropertyGraph.shared(graph).load(db);

        assertThat(names(PropertyGraph.callOf(graph)))
                .anyMatch(each -> each.matches(name))
                .doesNotHaveDuplicates()
                .noneMatch(each -> each.matches(".*(NOVARTIS|\\(\\d{1,3}\\)|Community \\d+)"));
    }
}
