package bcsbm.gds;

import bcsbm.BcsbmException;
import bcsbm.compute.Monitor;
import bcsbm.compute.Workers;
import bcsbm.graph.GraphBuilder;
import bcsbm.graph.NodeFeatures;
import java.util.Arrays;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.neo4j.kernel.internal.Version;

/** Whether the server has a GDS that we can use, and which one it should have. This class loads without GDS. */
public final class Gds {
    private static final Pattern CALENDAR = Pattern.compile("(20\\d\\d)\\.(\\d\\d)(\\D.*)?");

    /** The minor version of the GDS for Neo4j 5.26. It rose by one with each monthly release of Neo4j. */
    private static final int LAST_FOR_FIVE = 13;

    /** After this one, GDS took Neo4j's version as its own. */
    private static final int LAST_MINOR = 27;

    private static volatile boolean works;

    private Gds() {}

    public static boolean works() {
        return fault().isEmpty();
    }

    /** Refuses a GDS that is missing, or that does not count a small known graph right. */
    public static void require() {
        fault().ifPresent(fault -> {
            throw unusable(fault);
        });
    }

    public static BcsbmException unusable(String fault) {
        return new BcsbmException("bcsbm needs Graph Data Science (GDS) " + release() + ", which is missing or of"
                + " another version. Put the GDS " + release() + " jar into Neo4j's plugins folder and restart. ("
                + fault + ")");
    }

    /** The release that Neo4j pairs with the running server. */
    public static String release() {
        return releaseFor(Version.getNeo4jVersion());
    }

    static String releaseFor(String neo4j) {
        Matcher date = CALENDAR.matcher(neo4j);
        int months =
                date.matches() ? 12 * (Integer.parseInt(date.group(1)) - 2025) + Integer.parseInt(date.group(2)) : 0;
        int minor = LAST_FOR_FIVE + months;
        return minor <= LAST_MINOR ? "2." + minor : date.group(1) + "." + date.group(2);
    }

    private static Optional<String> fault() {
        if (works) {
            return Optional.empty();
        }
        GraphBuilder triangleWithTail = new GraphBuilder(4, false, false);
        IntStream.range(0, 4).forEach(node -> triangleWithTail.add(node, node == 3 ? 1 : node + 1));
        try (Workers workers = Workers.open(1, Monitor.NONE)) {
            NodeFeatures counted = Features.compute(
                            triangleWithTail.build(), Features.Budget.PRECISE, 4, 0, workers, warning -> {})
                    .features();
            works = Arrays.equals(counted.clustering(), new double[] {0, 1.0 / 3, 1, 1})
                    && Arrays.equals(counted.betweenness(), new double[] {0, 2, 0, 0});
            return works ? Optional.empty() : Optional.of("it miscounts a test graph");
        } catch (LinkageError | ServiceConfigurationError | RuntimeException e) {
            return Optional.of(e.toString());
        }
    }
}
