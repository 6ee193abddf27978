package bcsbm.gds;

import bcsbm.BcsbmException;
import bcsbm.compute.Monitor;
import bcsbm.compute.Workers;
import bcsbm.graph.GraphBuilder;
import bcsbm.graph.NodeFeatures;
import java.util.Arrays;
import java.util.ServiceConfigurationError;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.kernel.internal.Version;

/** Whether the server has a GDS that we can use, and which one it should have. This class loads without GDS. */
public final class Gds {
    private static final Pattern CALENDAR = Pattern.compile("(20\\d\\d)\\.(\\d\\d)(\\D.*)?");

    /** The minor version of the GDS for Neo4j 5.26. It rose by one with each monthly release of Neo4j. */
    private static final int LAST_FOR_FIVE = 13;

    /** After this one, GDS took Neo4j's version as its own. */
    private static final int LAST_MINOR = 27;

    /** What is wrong with GDS, or empty if nothing is; null until that has been tried. */
    private static volatile @Nullable String fault;

    private Gds() {}

    public static boolean works() {
        return fault().isEmpty();
    }

    /** Refuses a GDS that is missing, or that does not count a small known graph right. */
    public static void require() {
        if (!works()) {
            throw unusable(fault());
        }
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

    /** Roughly the heap that the graphs of all users in GDS's catalog take. */
    public static long catalogBytes() {
        return works() ? Catalog.bytes() : 0;
    }

    private static String fault() {
        String known = fault;
        if (known == null) {
            known = tryOut();
            fault = known;
        }
        return known;
    }

    /** Only a failure to link says that GDS is missing. Any other is a fault of ours, and is not caught. */
    private static String tryOut() {
        GraphBuilder triangleWithTail = new GraphBuilder(4, false, false);
        IntStream.range(0, 4).forEach(node -> triangleWithTail.add(node, node == 3 ? 1 : node + 1));
        try (Workers workers = Workers.open(1, Monitor.NONE)) {
            NodeFeatures counted = Features.compute(
                            triangleWithTail.build(), Features.Budget.PRECISE, 4, 0, workers, warning -> {})
                    .features();
            boolean right = Arrays.equals(counted.clustering(), new double[] {0, 1.0 / 3, 1, 1})
                    && Arrays.equals(counted.betweenness(), new double[] {0, 2, 0, 0});
            return right ? "" : "it miscounts a test graph";
        } catch (LinkageError | ServiceConfigurationError e) {
            return e.toString();
        }
    }
}
