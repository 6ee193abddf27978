package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.pipeline.Job;
import bcsbm.testing.User;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.driver.Session;
import org.neo4j.gds.api.DatabaseId;
import org.neo4j.gds.api.GraphStore;
import org.neo4j.gds.beta.generator.RandomGraphGenerator;
import org.neo4j.gds.beta.generator.RelationshipDistribution;
import org.neo4j.gds.config.GraphProjectConfig;
import org.neo4j.gds.core.concurrency.Concurrency;
import org.neo4j.gds.core.loading.CSRGraphStoreUtil;
import org.neo4j.gds.core.loading.GraphStoreCatalog;

/** Adding to a catalog graph, and who may use which. */
class MutateTest extends CatalogTest {
    private static final Map<String, Object> COMMUNITY = with(TWO, "mutateProperty", "community");

    private final User ann = new User(db, "ann");

    @BeforeEach
    void createGraph() {
        twoCliques();
        project("{Item: {properties: 'class'}}", UNDIRECTED);
    }

    @Test
    void gdsScoresFiltersAndWritesWhatWasAdded() {
        Map<String, Object> summary = mutate(with(COMMUNITY, "membershipProperty", "shares"));

        assertThat(summary).containsEntry("nodePropertiesWritten", 24L).containsEntry("writeMillis", 0L);
        assertThat(configuration(summary))
                .containsEntry("mutateProperty", "community")
                .doesNotContainKey("writeProperty");
        assertThat(db.run("MATCH (n) WHERE size(keys(n)) > 2 RETURN n")).isEmpty();
        assertThat(
                        db.<Double>value(
                                "CALL gds.modularity.stats('g', {communityProperty: 'community'}) YIELD modularity RETURN modularity"))
                .isCloseTo(30.0 / 31 - 0.5, within(1e-9));
        assertThat(db.run("CALL gds.conductance.stream('g', {communityProperty: 'community'})"))
                .extracting("conductance")
                .containsExactly(1.0 / 31, 1.0 / 31);
        assertThat(rows("evaluate", with(G, "communityProperty", "community", "truthProperty", "class"))
                        .get(0))
                .containsEntry("nmi", 1.0);
        db.run("CALL gds.graph.filter('half', 'g', 'n.community = 1', '*')");
        assertThat(stats(config("graphName", "half", "communityCount", 1)))
                .containsEntry("nodeCount", 6L)
                .containsEntry("relationshipCount", 15L);
        db.run("CALL gds.graph.nodeProperties.write('g', ['community', 'shares'])");
        assertThat(byNode(db.run("MATCH (n) RETURN id(n) AS nodeId, [x IN n.shares | x] AS shares"), "shares"))
                .isEqualTo(byNode(rows("stream", TWO), "membership"));
        assertThat(byNode(db.run("MATCH (n) RETURN id(n) AS nodeId, n.community AS id"), "id"))
                .isEqualTo(byNode(rows("stream", TWO), "communityId"));
    }

    @Test
    void onlyWhatIsAskedForIsAddedAndNoResultBecomesAnAttribute() {
        try (Session session = db.driver().session()) {
            session.executeRead(
                    tx -> tx.run(MUTATE, Map.of("config", COMMUNITY)).list());
        }
        assertThat(graphProperties()).containsExactly("class", "community");

        Map<String, Object> cohesive = with(G, "method", "cohesive", "attributes", "*");
        Map<String, Object> summary = mutate(
                with(cohesive, "mutateProperty", "group", "membershipProperty", "shares", "hierarchyProperty", "path"));

        assertThat(configuration(summary).get("attributes")).isEqualTo(Map.of("class", "category"));
        List<Map<String, Object>> rows = rows("stream", cohesive);
        Map.of("group", "communityId", "shares", "membership", "sharesIds", "membershipIds", "path", "hierarchy")
                .forEach((property, column) -> assertThat(graphValues(property)).isEqualTo(byNode(rows, column)));
    }

    @Test
    void aRefitGoesOnFromAnAddedProperty() {
        mutate(COMMUNITY);
        mutate(with(G, "startProperty", "community", "mutateProperty", "next"));

        assertThat(graphValues("next")).isEqualTo(graphValues("community"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void contextAndSkippedNodesGetNoCommunity(boolean context) {
        db.run(context ? "MATCH (n {id: 0}) CREATE (n)-[:LINK]->(:Tag)" : "CREATE (:Item {id: 12})");
        project(context ? "['Item', 'Tag']" : "'Item'", UNDIRECTED);
        Map<String, Object> config = with(COMMUNITY, "membershipProperty", "shares");

        assertThat(mutate(context ? with(config, "contextNodeLabels", "Tag") : with(config, "skipUnplaced", true)))
                .containsEntry("nodePropertiesWritten", 24L);
        assertThat(db.run("CALL gds.conductance.stream('g', {communityProperty: 'community', nodeLabels: ['Item']})"))
                .hasSize(2);
        assertThat(db.<Double>value("""
                        CALL gds.modularity.stats('g', {communityProperty: 'community', nodeLabels: ['Item']})
                        YIELD modularity RETURN modularity""")).isCloseTo(30.0 / 31 - 0.5, within(1e-9));
        db.run("CALL gds.graph.nodeProperties.write('g', ['community', 'shares'])");
        assertThat(db.single("MATCH (n) RETURN count(n.community) AS ids, count(n.shares) AS shares"))
                .isEqualTo(Map.of("ids", 12L, "shares", 12L));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            mutate({graphName: 'g', mutateProperty: 'class'})       | 'class' already exists in the in-memory graph 'g'
            mutate({graphName: 'g', mutateProperty: 'c', membershipProperty: 'class'}) | 'class' already exists
            mutate({graphName: 'g', mutateProperty: 'c', membershipProperty: 'c'})     | is also the mutateProperty
            mutate({graphName: 'g', mutateProperty: 'c', communityCount: 13})          | communityCount is 13
            mutate({graphName: 'g', mutateProperty: 'c', modelName: 'm'})              | modelName is for bcsbm.fit
            mutate({graphName: 'g', mutateProperty: 'c', batchSize: 5})                | batchSize is for bcsbm.fit
            mutate({graphName: 'g', writeProperty: 'c'})            | mutateProperty is null, but must be
            mutate({mutateProperty: 'c'})                           | graphName is null, but must be
            mutate({graphName: 'G', mutateProperty: 'c'})           | no graph named 'G' for you in the database 'neo4j'. Did you mean 'g'?
            fit({graphName: 'g', mutateProperty: 'c'})              | mutateProperty is for bcsbm.mutate
            """)
    void aRefusalLeavesNothing(String call, String message) {
        assertThat(db.failure("CALL bcsbm." + call)).contains("BcsbmException", message);
        assertThat(graphProperties()).containsExactly("class");
        assertThat(writtenCount()).isZero();
    }

    /** The owner of 'g', whose call is held up once, when it has opened its graph and first looks at the database. */
    private User interrupted(String... statements) {
        AtomicBoolean done = new AtomicBoolean();
        return new User(db, "").denied((question, arguments) -> {
            if (!Job.of("").isEmpty() && !done.getAndSet(true)) {
                List.of(statements)
                        .forEach(each -> inBackground(() -> db.run(each)).join());
            }
            return false;
        });
    }

    @Test
    void aPropertyThatAppearsDuringTheCallLeavesNothingAdded() {
        User user = interrupted("CALL gds.degree.mutate('g', {mutateProperty: 'shares'})");

        assertThat(user.failure(MUTATE, Map.of("config", with(COMMUNITY, "membershipProperty", "shares"))))
                .contains("'shares' already exists");
        assertThat(graphProperties()).containsExactly("class", "shares");
    }

    @Test
    void whatIsDroppedDuringTheCallIsStillRead() {
        Map<String, Object> config = with(COMMUNITY, "attributes", "class");
        User user = interrupted(
                "CALL gds.graph.nodeProperties.drop('g', 'class')",
                "CALL gds.graph.drop('g') YIELD graphName RETURN graphName",
                "CALL gds.graph.project('g', 'Item', 'LINK')");

        Map<String, Object> summary = user.single(MUTATE, Map.of("config", config));

        assertThat(summary)
                .containsEntry("communitySizes", List.of(6L, 6L))
                .containsEntry("attributeCount", 2L)
                .containsEntry("nodePropertiesWritten", 0L);
        assertThat(warnings(summary)).contains("Graph 'g' was dropped during the call, so nothing was added to it.");
        assertThat(graphProperties()).isEmpty();
        assertThat(interrupted("CALL gds.graph.drop('g') YIELD graphName RETURN graphName")
                        .single(FIT, Map.of("config", TWO)))
                .containsEntry("nodePropertiesWritten", 24L);
    }

    @Test
    void aUserSeesTheirOwnGraphsAndAnAdministratorEveryones() {
        User bob = new User(db, "bob");
        User admin = new User(db, "root").asAdmin();
        String stats = "CALL bcsbm.stats({graphName: 'private'}) YIELD relationshipCount RETURN relationshipCount";
        String drop = "CALL gds.graph.drop('private', false) YIELD graphName RETURN graphName";
        try {
            ann.run("CALL gds.graph.project('private', 'Item', 'LINK')");
            assertThat(ann.<Long>value(stats)).isEqualTo(31);
            assertThat(admin.<Long>value(stats)).isEqualTo(31);
            assertThat(admin.run("CALL gds.degree.stats('private')")).hasSize(1);
            assertThat(bob.failure("CALL gds.degree.stats('private')")).contains("does not exist");
            assertThat(bob.failure(stats)).contains("no graph named 'private' for you");
            assertThat(bob.failure("CALL bcsbm.stats({graphName: 'privat'})")).doesNotContain("private");

            bob.run("MATCH (a {id: 0})-->(b) RETURN gds.graph.project('private', a, b)");
            assertThat(bob.<Long>value(stats)).isEqualTo(5);
            assertThat(ann.<Long>value(stats)).isEqualTo(31);
            assertThat(admin.failure(stats)).contains("several other users have a graph named 'private'");
        } finally {
            ann.run(drop);
            bob.run(drop);
        }
    }

    /** The Community edition has one database, so the graph is entered for another through GDS's Java API. */
    @Test
    void aGraphOfAnotherDatabaseIsNotSeen() {
        GraphStore elsewhere = CSRGraphStoreUtil.createFromGraph(
                DatabaseId.of("other"),
                RandomGraphGenerator.builder()
                        .nodeCount(5)
                        .averageDegree(1)
                        .relationshipDistribution(RelationshipDistribution.UNIFORM)
                        .build()
                        .generate(),
                Optional.empty(),
                new Concurrency(1));
        GraphStoreCatalog.set(GraphProjectConfig.emptyWithName("ann", "far"), elsewhere);
        try {
            for (User user : List.of(ann, ann.asAdmin())) {
                assertThat(user.failure("CALL bcsbm.stats({graphName: 'far'})"))
                        .contains("no graph named 'far' for you in the database 'neo4j'")
                        .doesNotContain("mean 'far'");
            }
        } finally {
            GraphStoreCatalog.removeAllLoadedGraphs(DatabaseId.of("other"));
        }
    }

    @Test
    void theEstimateIsThatOfTheMutation() {
        db.run("UNWIND range(1, 20000) AS i CREATE (:Item)");
        project("'Item'", UNDIRECTED);
        Map<String, Object> config = with(COMMUNITY, "communityCount", 200);

        long plain = (long) rows("estimate", config).get(0).get("bytesMax");

        assertThat(plain).isLessThan((long)
                rows("estimate", with(config, "mutateProperty", null)).get(0).get("bytesMax"));
        assertThat(db.failure(MUTATE, Map.of("config", with(config, "communityCount", 20_000))))
                .contains("Not enough heap", "add fewer properties");
        assertThat(graphProperties()).isEmpty();
    }
}
