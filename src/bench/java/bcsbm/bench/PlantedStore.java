package bcsbm.bench;

import bcsbm.testing.DataSet;
import bcsbm.testing.TestDatabase;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.neo4j.cli.ExecutionContext;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.importer.ImportCommand;
import org.neo4j.io.ByteUnit;
import org.neo4j.io.fs.DefaultFileSystemAbstraction;
import org.neo4j.io.fs.FileUtils;
import picocli.CommandLine;

/**
 * Planted graphs in real stores, as {@code (:Item {class, words})-[:LINK]->(:Item)}. Each is built once by Neo4j's
 * batch importer and kept under {@code target/planted}.
 */
final class PlantedStore {
    static final int COMMUNITIES = 16;

    private static final Path CACHE = Path.of("target", "planted").toAbsolutePath();

    private PlantedStore() {}

    /** Starts a database on a copy of the store, with a page cache that holds all of it. */
    static TestDatabase open(int nodeCount, FitOptions options) throws IOException {
        return open(nodeCount, options::graph, options.stringTokens());
    }

    /** As above, with a generator that takes the number of nodes. */
    static TestDatabase open(int nodeCount, IntFunction<DataSet> generator, boolean stringTokens) throws IOException {
        Path home = CACHE.resolve(
                nodeCount + (stringTokens ? "-strings-" : "-integers-") + fingerprint(generator.apply(1000)));
        if (!Files.exists(home)) {
            System.err.printf("Importing %d nodes%n", nodeCount);
            Path scratch = Files.createTempDirectory(Files.createDirectories(CACHE), "importing");
            importInto(scratch, generator.apply(nodeCount), stringTokens);
            Files.move(scratch, home);
        }
        return TestDatabase.start(builder -> builder.copyFrom(home)
                .withConfig(GraphDatabaseSettings.keep_logical_logs, "keep_none")
                .withConfig(GraphDatabaseSettings.pagecache_memory, ByteUnit.mebiBytes(128) + 2_000L * nodeCount));
    }

    /** Changes with the generator, so that no store outlives it. */
    private static String fingerprint(DataSet small) {
        return Integer.toHexString(Objects.hash(Arrays.deepHashCode(small.words()), Arrays.hashCode(small.targets())));
    }

    private static void importInto(Path home, DataSet graph, boolean stringTokens) throws IOException {
        Path files = Files.createDirectory(home.resolve("import"));
        Path nodes = files.resolve("nodes.csv");
        Path links = files.resolve("links.csv");
        String prefix = stringTokens ? "word" : "";
        try (Writer out = Files.newBufferedWriter(nodes)) {
            out.write(":ID,class,words:" + (stringTokens ? "string[]" : "long[]") + "\n");
            for (int node = 0; node < graph.nodeCount(); node++) {
                String words = Arrays.stream(graph.words()[node])
                        .mapToObj(word -> prefix + word)
                        .collect(Collectors.joining(";"));
                out.write(node + "," + graph.classes()[node] + "," + words + "\n");
            }
        }
        try (Writer out = Files.newBufferedWriter(links)) {
            out.write(":START_ID,:END_ID\n");
            for (int link = 0; link < graph.sources().length; link++) {
                out.write(graph.sources()[link] + "," + graph.targets()[link] + "\n");
            }
        }
        Path conf = Files.createDirectory(home.resolve("conf"));
        Files.writeString(conf.resolve("neo4j.conf"), "db.tx_log.preallocate=false\n");
        ExecutionContext context = new ExecutionContext(
                home,
                conf,
                new PrintStream(OutputStream.nullOutputStream()),
                System.err,
                new DefaultFileSystemAbstraction());
        int status = new CommandLine(new ImportCommand.Full(context))
                .execute(
                        "--id-type=actual",
                        "--additional-config=" + conf.resolve("neo4j.conf"),
                        "--nodes=Item=" + nodes,
                        "--relationships=LINK=" + links,
                        "--report-file=" + files.resolve("report"),
                        "--",
                        "neo4j");
        if (status != 0) {
            throw new IOException("The import into " + home + " failed");
        }
        FileUtils.deleteDirectory(files);
    }
}
