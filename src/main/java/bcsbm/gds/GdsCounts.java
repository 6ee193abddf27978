package bcsbm.gds;

import bcsbm.compute.Monitor;
import bcsbm.compute.Workers;
import bcsbm.graph.SparseMatrix;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import org.neo4j.gds.RelationshipType;
import org.neo4j.gds.api.Graph;
import org.neo4j.gds.api.GraphCharacteristics;
import org.neo4j.gds.api.ImmutableTopology;
import org.neo4j.gds.api.schema.Direction;
import org.neo4j.gds.api.schema.MutableGraphSchema;
import org.neo4j.gds.betweenness.BetweennessCentrality;
import org.neo4j.gds.betweenness.ForwardTraverser;
import org.neo4j.gds.betweenness.SelectionStrategy;
import org.neo4j.gds.collections.haa.HugeAtomicDoubleArray;
import org.neo4j.gds.collections.haa.HugeAtomicLongArray;
import org.neo4j.gds.core.concurrency.Concurrency;
import org.neo4j.gds.core.huge.HugeGraphBuilder;
import org.neo4j.gds.core.loading.construction.GraphFactory;
import org.neo4j.gds.core.loading.construction.NodesBuilder;
import org.neo4j.gds.core.utils.progress.tasks.ProgressTracker;
import org.neo4j.gds.termination.TerminationFlag;
import org.neo4j.gds.triangle.IntersectingTriangleCount;

/** Runs GDS's algorithms on our own arrays and threads, with no copy and no entry in its catalog. */
final class GdsCounts {
    private final Graph graph;
    private final Workers workers;

    GdsCounts(SparseMatrix links, Workers workers) {
        NodesBuilder nodes = GraphFactory.initNodesBuilder()
                .maxOriginalId(links.rowCount())
                .concurrency(new Concurrency(1))
                .build();
        for (int node = 0; node < links.rowCount(); node++) {
            workers.monitor().checkCancelled();
            nodes.addNode(node);
        }
        MutableGraphSchema schema = MutableGraphSchema.empty();
        schema.relationshipSchema().addRelationshipType(RelationshipType.of("LINK"), Direction.UNDIRECTED);
        this.graph = new HugeGraphBuilder()
                .nodes(nodes.build().idMap())
                .schema(schema)
                .characteristics(GraphCharacteristics.builder().undirected().build())
                .topology(ImmutableTopology.of(new Adjacency(links), links.entryCount(), false))
                .build();
        this.workers = workers;
    }

    /** The triangles at each node. GDS's own clustering coefficient overflows from a degree of 46,342. */
    double[] triangles(int threads) {
        HugeAtomicLongArray counts = triangleCount(threads).compute().localTriangles();
        workers.monitor().checkCancelled();
        double[] triangles = new double[(int) graph.nodeCount()];
        Arrays.setAll(triangles, node -> (double) counts.get(node));
        return triangles;
    }

    /** By reflection, because later releases of GDS take a filter of labels as well. */
    private IntersectingTriangleCount triangleCount(int threads) {
        List<Object> arguments = new ArrayList<>(List.of(
                graph,
                new Concurrency(threads),
                Long.MAX_VALUE,
                workers.executor(),
                ProgressTracker.NULL_TRACKER,
                new Running(workers.monitor())));
        Method create = Arrays.stream(IntersectingTriangleCount.class.getMethods())
                .filter(method -> method.getName().equals("create"))
                .findFirst()
                .orElseThrow();
        if (create.getParameterCount() > arguments.size()) {
            arguments.add(3, List.of());
        }
        try {
            return (IntersectingTriangleCount) create.invoke(null, arguments.toArray());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("GDS could not start counting triangles", e);
        }
    }

    /** Adds the sources' share of betweenness to the scores, on the calling thread. */
    void addBetweenness(int[] sources, Runnable onSource, double[] scores) {
        HugeAtomicDoubleArray centralities = new BetweennessCentrality(
                        graph,
                        new Sources(sources, onSource),
                        ForwardTraverser.Factory.unweighted(),
                        workers.executor(),
                        new Concurrency(1),
                        ProgressTracker.NULL_TRACKER,
                        new Running(workers.monitor()))
                .compute()
                .centralities();
        workers.monitor().checkCancelled();
        Arrays.setAll(scores, node -> scores[node] + centralities.get(node));
    }

    /**
     * Tells GDS to stop, which it does by returning partial counts: the caller then checks for itself. An exception
     * would leave GDS's other tasks running.
     */
    private record Running(Monitor monitor) implements TerminationFlag {
        @Override
        public boolean running() {
            try {
                monitor.checkCancelled();
                return true;
            } catch (RuntimeException cancelled) {
                return false;
            }
        }
    }

    private static final class Sources implements SelectionStrategy {
        private final int[] sources;
        private final Runnable onSource;
        private int next;

        Sources(int[] sources, Runnable onSource) {
            this.sources = sources;
            this.onSource = onSource;
        }

        @Override
        public void init(Graph graph, ExecutorService executor, Concurrency concurrency) {}

        @Override
        public long next() {
            if (next == sources.length) {
                return NONE_SELECTED;
            }
            onSource.run();
            return sources[next++];
        }
    }
}
