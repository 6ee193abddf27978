package bcsbm.testing;

import static bcsbm.testing.TestDatabase.LOOPBACK;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.awaitility.Awaitility;
import org.neo4j.driver.Driver;
import org.neo4j.driver.Record;
import org.neo4j.driver.Session;
import org.neo4j.io.fs.FileUtils;

/**
 * A real Neo4j server in a process of its own, with the packaged jar and GDS in {@code plugins/}, serving Bolt and
 * Browser on loopback. It needs {@code mvn package} first, so its tests are named {@code *IT}.
 * {@code .ci/other-versions} points it at another Neo4j, GDS and JDK.
 */
public final class ServerProcess implements Cypher, AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Path home;
    private final URI bolt = URI.create("bolt://" + LOOPBACK + ":" + freePort());
    private final URI http = URI.create("http://" + LOOPBACK + ":" + freePort());
    private final Map<String, String> settings = new LinkedHashMap<>();
    private List<Path> gds = Jars.gds();
    private String heap = "1g";
    private final List<String> modules = new ArrayList<>(List.of("java.se"));
    private Process process;
    private Driver driver;

    private ServerProcess(Path home) {
        this.home = home;
        setting("server.default_listen_address", LOOPBACK);
        setting("server.default_advertised_address", LOOPBACK);
        setting("server.bolt.listen_address", bolt.getAuthority());
        setting("server.bolt.advertised_address", bolt.getAuthority());
        setting("server.http.listen_address", http.getAuthority());
        setting("server.http.advertised_address", http.getAuthority());
        setting("server.memory.pagecache.size", "128m");
        setting("db.tx_log.preallocate", "false");
        setting("internal.dbms.dump_diagnostics", "false");
        setting("internal.dbms.bolt.netty_server_shutdown_quiet_period", "0");
        setting("dbms.usage_report.enabled", "false");
        setting("dbms.security.auth_enabled", "false");
        setting("dbms.security.procedures.unrestricted", "gds.*,bcsbm.*");
    }

    /** A server, not yet started, that keeps everything in this folder. */
    public static ServerProcess in(Path home) {
        return new ServerProcess(home);
    }

    /** The maximum heap, as {@code -Xmx} takes it. Like the other options, it holds from the next start. */
    public ServerProcess heap(String size) {
        heap = size;
        return this;
    }

    /** Adds a module of the JDK. */
    public ServerProcess module(String name) {
        modules.add(name);
        return this;
    }

    /** A line of {@code neo4j.conf}. */
    public ServerProcess setting(String name, String value) {
        settings.put(name, value);
        return this;
    }

    /** Changes which of GDS's jars are installed. */
    public ServerProcess gds(UnaryOperator<List<Path>> change) {
        gds = change.apply(Jars.gds());
        return this;
    }

    /** Starts the server and waits until it answers. */
    public ServerProcess start() {
        try {
            List<String> command = command(install());
            process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(home.resolve("console.log").toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        Awaitility.await().atMost(PATIENCE).until(() -> !process.isAlive() || log().contains("Started."));
        if (!process.isAlive()) {
            throw new IllegalStateException("Neo4j did not start:\n" + log());
        }
        driver = TestDatabase.connect(bolt);
        return this;
    }

    /** Writes the configuration, fills {@code plugins/} and returns the class path. */
    private List<Path> install() throws IOException {
        Files.write(
                Files.createDirectories(home.resolve("conf")).resolve("neo4j.conf"),
                settings.entrySet().stream()
                        .map(e -> e.getKey() + "=" + e.getValue())
                        .toList());
        Path plugins = home.resolve("plugins");
        FileUtils.deleteDirectory(plugins);
        Files.createDirectories(plugins);
        List<Path> classPath = new ArrayList<>(Jars.neo4j());
        classPath.add(copy(Jars.plugin(), plugins));
        for (Path jar : gds) {
            // Neo4j loads every class of a jar in plugins/, so only those with procedures go there.
            classPath.add(jar.getFileName().toString().startsWith("proc") ? copy(jar, plugins) : jar);
        }
        return classPath;
    }

    private static Path copy(Path jar, Path folder) throws IOException {
        return Files.copy(jar, folder.resolve(jar.getFileName()), StandardCopyOption.REPLACE_EXISTING);
    }

    private List<String> command(List<Path> classPath) {
        return List.of(
                Path.of(System.getProperty("bcsbm.server.jdk", System.getProperty("java.home")), "bin", "java")
                        .toString(),
                "-Xmx" + heap,
                "--add-modules=" + String.join(",", modules),
                "-XX:+UseG1GC",
                "-XX:+DisableExplicitGC",
                "-Xlog:gc:file=" + home.resolve("gc.log"),
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-BytecodeVerificationRemote",
                "-Xms256m",
                // These servers live for seconds: the optimising compiler would cost more than it saves.
                "-XX:TieredStopAtLevel=1",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "--add-opens=java.base/java.io=ALL-UNNAMED",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-cp",
                String.join(
                        File.pathSeparator,
                        classPath.stream().map(Path::toString).toList()),
                Jars.entryPoint(),
                "--home-dir=" + home,
                "--config-dir=" + home.resolve("conf"),
                "--console-mode");
    }

    /** Shuts down in good order if running, and starts again on the same store and ports, with a new driver. */
    public ServerProcess restart() {
        close();
        return start();
    }

    /** Ends the server with SIGKILL. */
    public void kill() {
        process.destroyForcibly();
        close();
    }

    @Override
    public List<Map<String, Object>> run(String statement, Map<String, ?> parameters) {
        try (Session session = driver.session()) {
            return session.run(statement, Collections.unmodifiableMap(parameters))
                    .list(Record::asMap);
        }
    }

    public String neo4jVersion() {
        return value("CALL dbms.components() YIELD name, versions WHERE name CONTAINS 'Kernel' RETURN versions[0]");
    }

    public Driver driver() {
        return driver;
    }

    /** What the server has printed since its last start: the lines of {@code neo4j.log}. */
    public String log() {
        try {
            return Files.readString(home.resolve("console.log"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The garbage collector's log since the last start. */
    public String collections() throws IOException {
        return Files.readString(home.resolve("gc.log"));
    }

    @Override
    public void close() {
        if (driver != null) {
            driver.close();
            driver = null;
        }
        if (process != null) {
            process.destroy();
            Awaitility.await().atMost(PATIENCE).until(() -> !process.isAlive());
        }
    }

    private static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getByName(LOOPBACK))) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
