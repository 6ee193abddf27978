package bcsbm.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Cypher as people paste it into Browser. A statement ends with a semicolon at the end of a line, and a line that
 * starts with a colon is a command of its own.
 */
public record CypherScript(List<String> statements) {
    private static final Pattern END = Pattern.compile(";\\s*(//[^'\"]*)?$");

    public static CypherScript of(String text) {
        List<String> statements = new ArrayList<>();
        StringBuilder statement = new StringBuilder();
        for (String line : text.lines().toList()) {
            if (line.isBlank() || line.strip().startsWith("//")) {
                continue;
            }
            boolean first = statement.isEmpty();
            String code = first ? line.strip().replaceFirst("^:auto\\s+", "") : line;
            statement.append(END.matcher(code).replaceFirst("")).append('\n');
            if (END.matcher(code).find() || first && code.startsWith(":")) {
                statements.add(statement.toString().strip());
                statement.setLength(0);
            }
        }
        if (!statement.isEmpty()) {
            statements.add(statement.toString().strip());
        }
        return new CypherScript(statements);
    }

    public static CypherScript read(Path file) {
        try {
            return of(Files.readString(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs every statement, leaving out Browser's commands, and gives the rows of the last. */
    public List<Map<String, Object>> run(Cypher database) {
        List<Map<String, Object>> rows = List.of();
        for (String statement : statements) {
            if (!statement.startsWith(":")) {
                rows = database.run(statement);
            }
        }
        return rows;
    }
}
