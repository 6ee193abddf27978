package bcsbm.browser;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.CypherScript;
import bcsbm.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pastes the walk-through into the real Neo4j Browser, and leaves a screenshot in {@code target/browser.png}. */
class WalkthroughTest {
    private static final List<String> STEPS =
            CypherScript.read(Path.of("cypher/walkthrough.cypher")).statements();

    @Test
    void theManualShowsEveryStep() throws IOException {
        StringBuilder guide = new StringBuilder();
        for (String page : List.of("first-fit", "reading", "nightly")) {
            guide.append(Files.readString(Path.of("docs/guide", page + ".md")));
        }

        assertThat(guide).containsSubsequence(STEPS);
    }

    @Test
    @Tag("browser")
    void browserShowsWhatTheManualSays(@TempDir Path profile) throws IOException {
        try (Neo4jBrowser browser = new Neo4jBrowser(profile)) {
            TestDatabase database = TestDatabase.shared().wipe();
            browser.connect(database.browserUri());
            Iterator<String> steps = STEPS.iterator();

            assertThat(browser.run(Files.readString(Path.of("cypher/walkthrough-graph.cypher")))
                            .text())
                    .contains("created 108 nodes", "created 309 relationships");
            assertThat(browser.run(steps.next()).table().get(0))
                    .containsEntry("communityCount", "6")
                    .containsEntry("structure", "disassortative");

            List<Map<String, String>> communities = browser.run(steps.next()).table();
            assertThat(communities).hasSize(6);
            assertThat(communities.get(0).get("description"))
                    .contains("tags=cyclist", "of its ORDERED_FROM links go to community");

            Frame blocks = browser.run(steps.next());
            browser.settle(blocks);
            assertThat(blocks.circles()).hasSize(6).anyMatch(circle -> circle.caption()
                    .contains("cyclist"));
            browser.caption(blocks, "BCSBM_LINKS", "weight");
            assertThat(blocks.arrows().stream().mapToDouble(Double::parseDouble).sum())
                    .isEqualTo(309);

            Frame labels = browser.run(steps.next());
            assertThat(labels.text()).contains("Added 108 labels");
            labels.click("[title=Close]");
            Frame members = browser.run(steps.next());
            browser.settle(members);
            assertColouredByCommunity(members.circles(), database);
            browser.screenshot(Path.of("target/browser.png"));

            assertThat(browser.run(steps.next()).table()).containsExactly(Map.of("communityCount", "3"));
            List<Map<String, String>> scores = browser.run(steps.next()).table();
            assertThat(Double.parseDouble(scores.get(0).get("nmi"))).isGreaterThan(0.95);
            assertThat(Double.parseDouble(scores.get(1).get("nmi"))).isLessThan(0.8);

            List<Map<String, String>> reasons = browser.run(steps.next()).table();
            assertThat(reasons)
                    .extracting(row -> row.get("reason"))
                    .contains("tags=commuter", "tags=repairs")
                    .anyMatch(reason -> reason.startsWith("link to m"));

            List<Map<String, String>> placed = browser.run(steps.next()).table();
            assertThat(placed.get(0).get("name")).containsAnyOf("gardener", "balcony");
            List<Map<String, String>> links = browser.run(steps.next()).table();
            assertThat(links).hasSize(3).extracting(row -> row.get("group")).containsOnly("plant sellers");
            assertThat(steps).isExhausted();
        }
    }

    private static void assertColouredByCommunity(List<Frame.Circle> circles, TestDatabase database) {
        Map<String, Set<String>> namesByColour =
                circles.stream().collect(groupingBy(Frame.Circle::colour, mapping(Frame.Circle::caption, toSet())));
        Map<Object, Set<String>> namesByCommunity =
                database.run("MATCH (m:Member) RETURN m.name AS name, m.bcsbmCommunity AS id").stream()
                        .collect(groupingBy(row -> row.get("id"), mapping(row -> (String) row.get("name"), toSet())));
        assertThat(namesByColour.values()).containsExactlyInAnyOrderElementsOf(namesByCommunity.values());
    }
}
