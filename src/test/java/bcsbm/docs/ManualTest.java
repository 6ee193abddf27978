package bcsbm.docs;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.CypherScript;
import bcsbm.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs every Cypher example in the README, {@code docs/} and {@code cypher/}. A file starts from an empty database, or
 * from the script named by its {@code setup:} comment. A statement with {@code RETURN} must give a row. A comment above
 * a block can say {@code no rows}, or {@code fails: part of the message}.
 */
class ManualTest {
    private static final Pattern PARAMETER = Pattern.compile(":params?\\s+(\\w+)\\s*=>(.*)");

    private final TestDatabase database = TestDatabase.shared();
    private final Map<String, Object> parameters = new HashMap<>();

    static List<Page> pagesWithExamples() throws IOException {
        return Page.all().stream().filter(page -> !page.examples().isEmpty()).toList();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pagesWithExamples")
    void examplesRun(Page page) throws IOException {
        database.wipe();
        for (String sample : List.of("nodes.csv", "links.csv")) {
            Files.copy(Path.of("cypher", sample), database.importFolder().resolve(sample), REPLACE_EXISTING);
        }
        page.setup().forEach(script -> CypherScript.read(script).run(database));
        for (Page.Example example : page.examples()) {
            List<String> statements = example.script().statements();
            for (int i = 0; i < statements.size(); i++) {
                String statement = statements.get(i);
                if (example.failure() != null && i == statements.size() - 1) {
                    assertThat(database.failure(statement, parameters))
                            .as("%s", page)
                            .contains(example.failure());
                } else {
                    run(page, statement, example.mayBeEmpty());
                }
            }
        }
    }

    private void run(Page page, String statement, boolean mayBeEmpty) {
        Matcher parameter = PARAMETER.matcher(statement);
        try {
            if (parameter.matches()) {
                parameters.put(parameter.group(1), database.value("RETURN " + parameter.group(2)));
            } else if (!statement.startsWith(":")) {
                List<Map<String, Object>> rows = database.run(statement, parameters);
                if (!mayBeEmpty && statement.contains("RETURN")) {
                    assertThat(rows).as("rows, in %s, of %s", page, statement).isNotEmpty();
                }
            }
        } catch (RuntimeException e) {
            throw new AssertionError("In " + page + ":\n" + statement + "\n" + e.getMessage(), e);
        }
    }

    @Test
    void linksLeadSomewhere() throws IOException {
        for (Page page : Page.all()) {
            for (String link : page.links()) {
                String[] parts = link.split("#");
                Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
                assertThat(target).as("%s in %s", link, page).exists();
                if (parts.length > 1) {
                    assertThat(Page.read(target).anchors())
                            .as("%s in %s", link, page)
                            .contains(parts[1]);
                }
            }
        }
    }

    @Test
    void theGuideIsReadInHalfAnHour() throws IOException {
        assertThat(Page.all().stream()
                        .filter(page -> page.file().startsWith("docs/guide"))
                        .mapToInt(page -> page.text().split("\\s+").length)
                        .sum())
                .isBetween(1, 6000);
    }

    @Test
    void theReadmeShowsTheRowsThatItsCallGives() throws IOException {
        Page readme = Page.read(Path.of("README.md"));
        CypherScript.read(readme.setup().get(0)).run(database.wipe());

        List<Map<String, Object>> rows = readme.examples().get(0).script().run(database);

        assertThat(rows).hasSize(3).allSatisfy(row -> {
            Map<?, ?> sizes = (Map<?, ?>) row.get("labelSizes");
            assertThat(readme.text())
                    .contains("| %s | {Customer: %s, Product: %s, Brand: %s} |"
                            .formatted(
                                    row.get("name"), sizes.get("Customer"), sizes.get("Product"), sizes.get("Brand")));
        });
    }

    @Test
    void theGuideShowsWhatChangedBetweenItsTwoYears() throws IOException {
        Page page = Page.read(Path.of("docs/guide/change.md"));
        CypherScript.read(page.setup().get(0)).run(database.wipe());

        List<List<Map<String, Object>>> results = page.examples().stream()
                .map(example -> example.script().run(database))
                .toList();

        assertThat(results.get(0).get(0))
                .containsEntry("communitySizes", List.of(40L, 40L, 35L, 30L))
                .containsEntry(
                        "layers",
                        List.of(List.of("RATED", "assortative"), List.of("RATED (negative)", "disassortative")));
        assertThat(results.get(1).get(0))
                .containsEntry("movedCount", 40L)
                .extractingByKey("warnings")
                .asString()
                .contains("0 (40 of 80)");
        assertThat(page.text())
                .contains(results.get(2).stream()
                        .map(row -> "| %s | %s | %s | %s |"
                                .formatted(row.get("event"), row.get("fromId"), row.get("toId"), row.get("nodeCount")))
                        .collect(Collectors.joining("\n", "--|\n", "\n\n")));
        assertThat(results.get(3))
                .containsExactlyInAnyOrder(
                        Map.of("fromInside", true, "rating", 2.0), Map.of("fromInside", false, "rating", -10.0));
        assertThat(results.get(4).get(0)).containsEntry("communitySizes", List.of(40L, 40L));
    }

    @Test
    void theExampleFindsItsThreeFields() {
        CypherScript.read(Path.of("cypher/example.cypher")).run(database.wipe());

        assertThat(CypherScript.read(Path.of("cypher/results.cypher"))
                        .run(database)
                        .get(0))
                .containsEntry("nmi", 1.0);
    }
}
