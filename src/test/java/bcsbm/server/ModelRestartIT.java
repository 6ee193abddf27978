package bcsbm.server;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.DataSet;
import bcsbm.testing.ServerProcess;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelRestartIT {
    private static final String PREDICT = """
            MATCH (n:New) WITH n ORDER BY n.id WITH collect(n) AS nodes
            CALL bcsbm.predict('cora', nodes) YIELD node, communityId, membership
            RETURN node.id, communityId, membership""";

    @Test
    void aModelPredictsTheSameAfterARestart(@TempDir Path home) {
        DataSet cora = DataSet.cora();
        List<List<Integer>> words = Arrays.stream(cora.words())
                .map(own -> IntStream.of(own).boxed().toList())
                .toList();
        try (ServerProcess server = ServerProcess.in(home).start()) {
            server.run("""
                    UNWIND range(0, size($words) - 1) AS i
                    CREATE (n:$(CASE i % 5 WHEN 0 THEN 'New' ELSE 'Old' END) {id: i, words: $words[i]})
                    WITH collect(n) AS nodes UNWIND range(0, size($sources) - 1) AS link
                    WITH nodes[$sources[link]] AS a, nodes[$targets[link]] AS b CREATE (a)-[:LINK]->(b)""", Map.of("words", words, "sources", cora.sources(), "targets", cora.targets()));
            server.run(
                    "CALL bcsbm.fit({nodeLabels: 'Old', attributes: 'words', communityCount: 7, modelName: 'cora'})");
            List<Map<String, Object>> before = server.run(PREDICT);

            server.restart();

            assertThat(before).hasSize(542);
            assertThat(before.stream().map(row -> row.get("communityId")).distinct())
                    .hasSize(7);
            assertThat(server.run(PREDICT)).isEqualTo(before);
        }
    }
}
