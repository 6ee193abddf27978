package bcsbm.server;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Jars;
import bcsbm.testing.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a server that is set up wrongly, Neo4j starts and the user is told what to install or set. */
class InstallationIT {
    private static final String FIT = "CALL bcsbm.fit({communityCount: 2})";

    @TempDir
    private Path home;

    @Test
    void withoutGds() {
        try (ServerProcess server = ServerProcess.in(home).gds(jars -> List.of())) {
            assertThat(failedFit(server)).contains("Graph Data Science", "2.13", "plugins");
            assertThat(server.<String>value("RETURN bcsbm.version()")).isEqualTo(Jars.version());
        }
    }

    /** Stands for another version: GDS's core is there, and the algorithms that we link to are not. */
    @Test
    void withAGdsThatLacksWhatWeCall() {
        try (ServerProcess server = ServerProcess.in(home).gds(jars -> jars.stream()
                .filter(jar -> !jar.getFileName().toString().matches("(algo-\\d|proc|opengds|open-write).*"))
                .toList())) {
            assertThat(failedFit(server)).contains("Graph Data Science", "2.13", "version");
        }
    }

    @Test
    void withoutTheUnrestrictedSetting() throws IOException {
        try (ServerProcess server = ServerProcess.in(home).setting("dbms.security.procedures.unrestricted", "gds.*")) {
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
