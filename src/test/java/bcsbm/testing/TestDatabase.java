package bcsbm.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.neo4j.common.DependencyResolver;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.connectors.HttpConnector;
import org.neo4j.configuration.helpers.SocketAddress;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;
import org.neo4j.driver.Logging;
import org.neo4j.gds.core.loading.GraphStoreCatalog;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.ConstraintDefinition;
import org.neo4j.graphdb.schema.IndexDefinition;
import org.neo4j.graphdb.schema.IndexType;
import org.neo4j.harness.Neo4j;
import org.neo4j.harness.Neo4jBuilder;
import org.neo4j.harness.Neo4jBuilders;
import org.neo4j.internal.id.IdGenerator;
import org.neo4j.internal.id.IdGeneratorFactory;
import org.neo4j.internal.recordstorage.RecordIdType;
import org.neo4j.io.ByteUnit;
import org.neo4j.io.fs.FileUtils;
import org.neo4j.io.pagecache.context.CursorContext;
import org.neo4j.kernel.database.Database;
import org.neo4j.kernel.internal.GraphDatabaseAPI;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.UserFunction;

/** An embedded Neo4j with GDS and the plugin, listening on loopback, in a temporary folder. */
public final class TestDatabase implements Cypher, AutoCloseable {
    public static final String LOOPBACK = "127.0.0.1";

    /** A store with more is quicker to replace than to empty, and its deleted records would slow every later scan. */
    private static final int MOST_RECORDS = 80_000;

    private static TestDatabase shared;

    private final Path folder;
    private final Neo4j neo4j;
    private Driver driver;
    private boolean closed;

    private TestDatabase(Consumer<Neo4jBuilder> settings) throws IOException {
        folder = Files.createTempDirectory("bcsbm");
        Neo4jBuilder builder = Neo4jBuilders.newInProcessBuilder(folder)
                .withConfig(GraphDatabaseSettings.procedure_unrestricted, List.of("gds.*", "bcsbm.*"))
                .withConfig(GraphDatabaseSettings.udc_enabled, false)
                .withConfig(GraphDatabaseInternalSettings.netty_server_shutdown_quiet_period, 0)
                .withConfig(GraphDatabaseSettings.pagecache_memory, ByteUnit.mebiBytes(256))
                .withConfig(GraphDatabaseSettings.preallocate_logical_logs, false)
                .withConfig(GraphDatabaseSettings.load_csv_file_url_root, Files.createDirectory(importFolder()))
                .withConfig(BoltConnector.listen_address, new SocketAddress(LOOPBACK, 0))
                .withConfig(HttpConnector.listen_address, new SocketAddress(LOOPBACK, 0));
        Extensions.annotatedWith(Procedure.class).forEach(builder::withProcedure);
        Extensions.annotatedWith(UserFunction.class).forEach(builder::withFunction);
        settings.accept(builder);
        neo4j = builder.build();
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    /**
     * The one database of this JVM. Wipe it before use, and never close it. As in a new database, the ids of nodes follow
     * the order of their creation, whatever other tests have done. A fit's result depends on that order.
     */
    public static synchronized TestDatabase shared() {
        if (shared == null) {
            shared = start(builder -> builder
                    // Neo4j then never frees the ids of deleted nodes.
                    .withConfig(GraphDatabaseInternalSettings.id_controller_maintenance_interval, Duration.ofDays(1))
                    .withConfig(GraphDatabaseInternalSettings.dump_diagnostics, false)
                    // A query is planned once, however the graph changes.
                    .withConfig(GraphDatabaseSettings.cypher_min_replan_interval, Duration.ofDays(1)));
        }
        return shared;
    }

    /** A database of the caller's own. It takes seconds to start, so tests prefer {@link #shared()}. */
    public static TestDatabase start(Consumer<Neo4jBuilder> settings) {
        try {
            return new TestDatabase(settings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public List<Map<String, Object>> run(String statement, Map<String, ?> parameters) {
        return service()
                .executeTransactionally(statement, Collections.unmodifiableMap(parameters), result -> result.stream()
                        .toList());
    }

    /** Removes all data, constraints, indexes and GDS projections. */
    public TestDatabase wipe() {
        GraphStoreCatalog.removeAllLoadedGraphs();
        DependencyResolver parts = ((GraphDatabaseAPI) service()).getDependencyResolver();
        IdGeneratorFactory ids = parts.resolveDependency(IdGeneratorFactory.class);
        IdGenerator nodeIds = ids.get(RecordIdType.NODE);
        long records = Stream.of(
                        RecordIdType.NODE,
                        RecordIdType.RELATIONSHIP,
                        RecordIdType.PROPERTY,
                        RecordIdType.ARRAY_BLOCK,
                        RecordIdType.STRING_BLOCK)
                .mapToLong(type -> ids.get(type).getHighId())
                .sum();
        if (records > MOST_RECORDS) {
            replaceStore(parts.resolveDependency(Database.class));
            return this;
        }
        try (Transaction transaction = service().beginTx()) {
            transaction.schema().getConstraints().forEach(ConstraintDefinition::drop);
            for (IndexDefinition index : transaction.schema().getIndexes()) {
                if (index.getIndexType() != IndexType.LOOKUP && !index.isConstraintIndex()) {
                    index.drop();
                }
            }
            transaction.commit();
        }
        try (Transaction transaction = service().beginTx()) {
            transaction.getAllRelationships().forEach(Relationship::delete);
            transaction.getAllNodes().forEach(Node::delete);
            transaction.commit();
        }
        // The ids of a transaction that was rolled back are free at once, so they are used up here.
        for (long high = nodeIds.getHighId(), id = 0; id < high; ) {
            id = nodeIds.nextId(CursorContext.NULL_CONTEXT);
        }
        return this;
    }

    private static void replaceStore(Database database) {
        database.stop();
        try {
            FileUtils.deleteDirectory(database.getDatabaseLayout().databaseDirectory());
            FileUtils.deleteDirectory(database.getDatabaseLayout().getTransactionLogsDirectory());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        database.start();
    }

    /** Drops the lookup index of labels, if there is one. */
    public void dropLabelIndex() {
        try (Transaction transaction = service().beginTx()) {
            for (IndexDefinition index : transaction.schema().getIndexes()) {
                if (index.getIndexType() == IndexType.LOOKUP && index.isNodeIndex()) {
                    index.drop();
                }
            }
            transaction.commit();
        }
    }

    public GraphDatabaseService service() {
        return neo4j.defaultDatabaseService();
    }

    /** A Bolt driver, closed with the database. */
    public synchronized Driver driver() {
        if (driver == null) {
            driver = connect(boltUri());
        }
        return driver;
    }

    /** A new driver, for the caller to close. */
    public static Driver connect(URI bolt) {
        return GraphDatabase.driver(
                bolt,
                Config.builder()
                        .withLogging(Logging.none())
                        .withTelemetryDisabled(true)
                        .build());
    }

    public URI boltUri() {
        return neo4j.boltURI();
    }

    public URI httpUri() {
        return neo4j.httpURI();
    }

    /** Neo4j Browser, with this database's address filled in. */
    public URI browserUri() {
        return httpUri().resolve("/browser/?dbms=bolt://" + boltUri().getAuthority() + "&preselectAuthMethod=NO_AUTH");
    }

    /** Where {@code LOAD CSV} finds {@code file:///} addresses. */
    public Path importFolder() {
        return folder.resolve("import");
    }

    /** All that the server has logged so far. */
    public String log() {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        neo4j.printLogs(new PrintStream(text, true, StandardCharsets.UTF_8));
        return text.toString(StandardCharsets.UTF_8);
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        if (driver != null) {
            driver.close();
        }
        neo4j.close();
        try {
            FileUtils.deleteDirectory(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
