package bcsbm.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A Markdown table. */
final class Table {
    private final String title;
    private final List<String> lines = new ArrayList<>();

    Table(String title, List<String> header) {
        this.title = title;
        add(header);
        lines.add("|---|" + String.join("", Collections.nCopies(header.size() - 1, "--:|")));
    }

    void add(List<String> cells) {
        lines.add("| " + String.join(" | ", cells) + " |");
    }

    void add(String... cells) {
        add(List.of(cells));
    }

    void print() {
        System.out.printf("%n%s%n%n", title);
        lines.forEach(System.out::println);
    }

    /** A row: its title, then its cells. */
    static List<String> line(String title, Stream<String> cells) {
        return Stream.concat(Stream.of(title), cells).toList();
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    static String score(double value) {
        return format("%.3f", value).replaceFirst("^0", "");
    }

    static String mebibytes(long bytes) {
        return format("%,.0f MiB", bytes / (double) (1 << 20));
    }
}
