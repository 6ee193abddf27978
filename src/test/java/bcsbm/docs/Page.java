package bcsbm.docs;

import bcsbm.testing.CypherScript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown page or a Cypher script of the manual. */
public record Page(Path file, String text) {
    private static final Pattern SETUP = Pattern.compile("(?m)^(?:<!--|//) setup: (\\S+)");
    private static final Pattern BLOCK = Pattern.compile(
            "(?m)^(?: *<!-- (?:fails: (?<fails>.*?)|(?<empty>no rows)) -->\\s*^)? *```cypher\\R(?<code>(?s:.*?))^ *```");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)\\s]+)\\)");

    /**
     * A block of Cypher.
     *
     * @param failure part of the message that the last statement must fail with, or null
     */
    public record Example(CypherScript script, String failure, boolean mayBeEmpty) {}

    static List<Page> all() throws IOException {
        List<Page> pages = new ArrayList<>(List.of(read(Path.of("README.md"))));
        for (String folder : List.of("docs", "cypher")) {
            try (Stream<Path> files = Files.walk(Path.of(folder))) {
                for (Path file : files.sorted().toList()) {
                    if (file.toString().matches(".*\\.(md|cypher)")) {
                        pages.add(read(file));
                    }
                }
            }
        }
        return pages;
    }

    public static Page read(Path file) throws IOException {
        return new Page(file, Files.readString(file));
    }

    /** The scripts that give this page its data. */
    public List<Path> setup() {
        return SETUP.matcher(text)
                .results()
                .map(match -> Path.of(match.group(1)))
                .toList();
    }

    public List<Example> examples() {
        if (file.toString().endsWith(".cypher")) {
            return List.of(new Example(CypherScript.of(text), null, false));
        }
        List<Example> examples = new ArrayList<>();
        Matcher block = BLOCK.matcher(text);
        while (block.find()) {
            examples.add(new Example(
                    CypherScript.of(block.group("code")), block.group("fails"), block.group("empty") != null));
        }
        return examples;
    }

    /** The targets of relative links, each a path, a {@code #heading} or both. */
    List<String> links() {
        return file.toString().endsWith(".md")
                ? LINK.matcher(text).results().map(match -> match.group(1)).toList()
                : List.of();
    }

    /** The anchors that GitHub gives the headings. */
    List<String> anchors() {
        return text.lines()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.replaceFirst("#+ *", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    @Override
    public String toString() {
        return file.toString();
    }
}
