package bcsbm.testing;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;

/** Sorts a class path into what a Neo4j installation has and what GDS brings. */
public final class Jars {
    private static final Pattern GDS = Pattern.compile("/org/neo4j/gds/");
    /** What only the build has. A server must not see these, or they would hide a class missing from the jar. */
    private static final Pattern BUILD_ONLY = Pattern.compile(
            "test-utils|/org/(ejml|jspecify|junit|assertj|mockito|seleniumhq|openjdk/jmh|neo4j/test|apache/maven)/"
                    + "|/commons-numbers-|/com/(tngtech|google/guava)/|/io/opentelemetry/");

    private Jars() {}

    /** The plugin's version, as the build recorded it. */
    public static String version() {
        try (InputStream in = Jars.class.getResourceAsStream("/bcsbm/version.properties")) {
            Properties properties = new Properties();
            properties.load(in);
            return properties.getProperty("version");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The packaged plugin. */
    public static Path plugin() {
        Path jar = Path.of("target", "bcsbm-" + version() + ".jar").toAbsolutePath();
        if (!Files.exists(jar)) {
            throw new IllegalStateException(jar + " is missing: run mvn package first");
        }
        return jar;
    }

    /** The jars of the server that the tests start. */
    public static List<Path> neo4j() {
        return installed(false);
    }

    /** The server's main class, whose name differs between Neo4j's lines. */
    static String entryPoint() {
        boolean five =
                neo4j().stream().anyMatch(jar -> jar.getFileName().toString().startsWith("neo4j-5."));
        return five ? "org.neo4j.server.CommunityEntryPoint" : "org.neo4j.server.Neo4jCommunity";
    }

    public static List<Path> gds() {
        return installed(true);
    }

    /** Whether that GDS has what its own procedures write with. */
    public static boolean gdsCanWrite() {
        return gds().stream().anyMatch(jar -> jar.getFileName().toString().startsWith("open-write-services"));
    }

    /** This JVM's class path, or the one in the file that {@code -Dbcsbm.server.classpath} names. */
    private static String classPath() {
        String file = System.getProperty("bcsbm.server.classpath");
        try {
            return file == null
                    ? System.getProperty("java.class.path")
                    : Files.readString(Path.of(file)).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Path> installed(boolean ofGds) {
        return Arrays.stream(classPath().split(File.pathSeparator))
                .map(entry -> entry.replace(File.separatorChar, '/'))
                .filter(entry ->
                        entry.endsWith(".jar") && !BUILD_ONLY.matcher(entry).find())
                .filter(entry -> GDS.matcher(entry).find() == ofGds)
                .map(Path::of)
                .toList();
    }
}
