package bcsbm.demo;

import bcsbm.testing.CypherScript;
import bcsbm.testing.DataSet;
import bcsbm.testing.TestDatabase;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.connectors.HttpConnector;
import org.neo4j.configuration.helpers.SocketAddress;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Fits a small shop and the Cora citation graph in an embedded Neo4j, and shows the results. */
@Command(name = "demo", description = "Fits a small shop and the Cora citation graph in an embedded Neo4j with GDS.")
public final class Demo implements Callable<Integer> {
    private static final String SHOP_FIT = "CALL bcsbm.fit({attributes: '*', modelName: 'shop'})";
    private static final String FIT =
            "CALL bcsbm.fit({nodeLabels: 'Item', attributes: 'words', communityCount: 7, writeProperty: 'topic', modelName: 'cora'})";

    @Option(names = "--serve", description = "Stay up and serve Neo4j Browser on loopback.")
    private boolean serve;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this text.")
    private boolean help;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Demo()).execute(arguments));
    }

    @Override
    public Integer call() throws InterruptedException {
        PrintWriter out = new PrintWriter(System.out, true);
        out.println("Starting Neo4j with GDS and bcsbm...");
        TestDatabase database = TestDatabase.start(builder -> {
            if (serve) {
                builder.withConfig(HttpConnector.listen_address, preferably(7474));
                builder.withConfig(BoltConnector.listen_address, preferably(7687));
            }
        });
        show(database, out);
        if (serve) {
            out.println("\nNeo4j Browser: " + database.browserUri());
            out.println("Try: MATCH path = (:BcsbmCommunity)-[:BCSBM_LINKS]->() RETURN path");
            out.println("Ctrl+C stops the server and discards its data.");
            Thread.currentThread().join();
        }
        return 0;
    }

    /** Neo4j's usual port, or any other if that one is taken. */
    private static SocketAddress preferably(int port) {
        try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getByName(TestDatabase.LOOPBACK))) {
            return new SocketAddress(TestDatabase.LOOPBACK, probe.getLocalPort());
        } catch (IOException taken) {
            return new SocketAddress(TestDatabase.LOOPBACK, 0);
        }
    }

    static void show(TestDatabase database, PrintWriter out) throws InterruptedException {
        showShop(database, out);
        showCora(database, out);
    }

    private static void showShop(TestDatabase database, PrintWriter out) {
        CypherScript.read(Path.of("cypher/shop-graph.cypher")).run(database);
        out.printf("%nA shop: (:Customer)-[:BOUGHT]->(:Product)-[:MADE_BY]->(:Brand).%n%n%s%n", SHOP_FIT);
        database.run(SHOP_FIT);
        out.printf("%ncommunity  customers  products  brands  name%n");
        for (Map<String, Object> row : database.run("""
                CALL bcsbm.communities({modelName: 'shop'}) YIELD communityId, name, labelSizes AS sizes
                RETURN communityId, name, sizes.Customer AS customers, sizes.Product AS products, sizes.Brand AS brands""")) {
            out.printf(
                    "%9s  %9s  %8s  %6s  %s%n",
                    row.get("communityId"),
                    row.get("customers"),
                    row.get("products"),
                    row.get("brands"),
                    row.get("name"));
        }
    }

    private static void showCora(TestDatabase database, PrintWriter out) throws InterruptedException {
        DataSet cora = DataSet.cora().load(database);
        out.printf(
                "%nCora: %d papers, %d citations, %d words.%n%n%s%n",
                cora.nodeCount(), cora.sources().length, cora.vocabulary(), FIT);

        CompletableFuture<Map<String, Object>> fit = CompletableFuture.supplyAsync(() -> database.single(FIT));
        showProgress(database, fit, out);
        Map<String, Object> summary = fit.join();
        out.printf(
                "%s communities, %s structure, computed in %s ms.%n",
                summary.get("communityCount"), summary.get("structure"), summary.get("computeMillis"));
        ((List<?>) summary.get("warnings")).forEach(warning -> out.println("Warning: " + warning));

        out.printf("%ncommunity  papers  commonest subject (not given to the fit)%n");
        for (Map<String, Object> row : database.run("""
                MATCH (paper:Item)
                WITH paper.topic AS community, paper.class AS subject, count(*) AS papers ORDER BY papers DESC
                RETURN community, sum(papers) AS size, collect(subject)[0] AS subject, 100 * max(papers) / sum(papers) AS share
                ORDER BY community""")) {
            out.printf(
                    "%9s  %6s  %3s%% %s%n",
                    row.get("community"), row.get("size"), row.get("share"), row.get("subject"));
        }
        Map<String, Object> scores = database.single(
                "CALL bcsbm.evaluate({nodeLabels: 'Item', communityProperty: 'topic', truthProperty: 'class'})");
        out.printf(
                Locale.ROOT,
                "%nNMI %.3f, pairwise F %.3f against the subjects.%n",
                scores.get("nmi"),
                scores.get("pairwiseF"));
    }

    /** Redraws one line from {@code bcsbm.listProgress()} until the job ends. */
    private static void showProgress(TestDatabase database, CompletableFuture<?> job, PrintWriter out)
            throws InterruptedException {
        while (!job.isDone()) {
            for (Map<String, Object> row : database.run("CALL bcsbm.listProgress()")) {
                out.printf("\r%s %-30s", row.get("progressBar"), row.get("phase"));
            }
            Thread.sleep(50);
        }
        out.printf("\r%78s\r", "");
    }
}
