package bcsbm.server;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.CypherScript;
import bcsbm.testing.Jars;
import bcsbm.testing.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a server that is set up wrongly, Neo4j starts, what can work does, and the user is told what to install or set. */
class InstallationIT {
    private static final String FIT = "CALL bcsbm.fit({communityCount: 2})";

    @TempDir
    private Path home;

    /** As on a cluster's leader. This server also has the Vector API, which the kernels take up if the processor allows. */
    @Test
    void withoutGds() {
        try (ServerProcess server =
                ServerProcess.in(home).gds(jars -> List.of()).module("jdk.incubator.vector")) {
            fitsByDegreeAndRefusesWhatNeedsGds(server);
            assertThat(server.<String>value("RETURN bcsbm.version()")).isEqualTo(Jars.version());
            assertThat(server.log())
                    .containsAnyOf("Using SIMD kernels", "the SIMD kernels cannot run here: java.lang.Unsupported");
        }
    }

    /** Stands for another version: GDS's core is there, and the algorithms that we link to are not. */
    @Test
    void withAGdsThatLacksWhatWeCall() {
        try (ServerProcess server = ServerProcess.in(home).gds(jars -> jars.stream()
                .filter(jar -> !jar.getFileName().toString().matches("(algo-\\d|proc|opengds|open-write).*"))
                .toList())) {
            fitsByDegreeAndRefusesWhatNeedsGds(server);
        }
    }

    private static void fitsByDegreeAndRefusesWhatNeedsGds(ServerProcess server) {
        server.start()
                .run(CypherScript.read(Path.of("cypher/example.cypher"))
                        .statements()
                        .get(0));
        String neo4j = server.neo4jVersion();
        String release = neo4j.startsWith("5.") ? "2.13" : neo4j.startsWith("2026.01") ? "2.26" : "";

        for (String call : List.of(
                "features()",
                "features.write()",
                "fit({method: 'paper', communityCount: 2})",
                "fit({graphName: 'g'})",
                "estimate({graphName: 'g', method: 'cohesive'})",
                "mutate({graphName: 'g', mutateProperty: 'community'})")) {
            assertThat(server.failure("CALL bcsbm." + call))
                    .contains("needs Graph Data Science (GDS) " + release, "missing or of another version", "plugins");
        }
        assertThat(server.<Long>value("MATCH (n) RETURN count(n.bcsbmCommunity) + count(n.bcsbmDegree)"))
                .isZero();
        for (String method : List.of("anchored", "cohesive")) {
            Map<String, Object> summary = server.single(
                    "CALL bcsbm.fit({attributes: ['keywords', 'venue'], method: $method, modelName: 'papers'})",
                    Map.of("method", method));

            assertThat(summary).containsEntry("betweennessSources", 0L);
            assertThat((List<?>) summary.get("warnings"))
                    .as("'cohesive' never uses GDS")
                    .hasSize(method.equals("cohesive") ? 0 : 1)
                    .allSatisfy(warning -> assertThat(warning).asString().contains("GDS", "degree was its only role"));
            assertThat(server.<Double>value("CALL bcsbm.evaluate({truthProperty: 'field'}) YIELD nmi RETURN nmi"))
                    .isEqualTo(1);
            assertThat(server.run("MATCH (n:Paper) CALL bcsbm.explain('papers', n) YIELD prior RETURN prior"))
                    .hasSize(24);
        }
    }

    @Test
    void withoutTheUnrestrictedSetting() throws IOException {
        try (ServerProcess server = ServerProcess.in(home)
                .gds(jars -> List.of())
                .setting("dbms.security.procedures.unrestricted", "gds.*")) {
            String neo4jSays = "is unavailable because it is sandboxed";

            assertThat(failedFit(server)).contains(neo4jSays);
            assertThat(Files.readString(Path.of("README.md")))
                    .contains(neo4jSays, "dbms.security.procedures.unrestricted=gds.*,bcsbm.*");
        }
    }

    private static String failedFit(ServerProcess server) {
        server.start().run("CREATE (a)-[:R]->()-[:R]->()-[:R]->(a)-[:R]->()");
        String message = server.failure(FIT);
        assertThat(server.run("MATCH (node) WHERE keys(node) <> [] RETURN node"))
                .isEmpty();
        return message;
    }
}
