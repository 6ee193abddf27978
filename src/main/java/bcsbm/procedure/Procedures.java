package bcsbm.procedure;

import bcsbm.Wording;
import bcsbm.config.JobConfig;
import bcsbm.io.Presence;
import bcsbm.pipeline.Job;
import bcsbm.store.Caller;
import bcsbm.store.NodeSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Node;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.logging.Log;
import org.neo4j.procedure.Context;

/** What Neo4j hands to a procedure. The kernel's transaction is why {@code bcsbm.*} must be unrestricted. */
public abstract class Procedures {
    @Context
    public KernelTransaction kernel;

    @Context
    public GraphDatabaseService database;

    @Context
    public Log log;

    Procedures() {}

    final Caller caller() {
        return new Caller(kernel, database);
    }

    /** The column {@code warnings} of a row per node: all of them for the first row to ask, and none for the rest. */
    static Supplier<List<String>> onFirstRow(List<String> warnings) {
        AtomicReference<List<String>> left = new AtomicReference<>(warnings);
        return () -> left.getAndSet(List.of());
    }

    /** For so many nodes that a stored model had to place with nothing to go on. */
    static List<String> warningsOfGuesses(long nodeCount) {
        return nodeCount == 0
                ? List.of()
                : List.of(
                        "Found " + Wording.count(nodeCount, "node")
                                + " with neither an attribute that the model knows nor a link to a fitted node, whose community is a guess.");
    }

    /** The numbers of the nodes that get a row, checked as the stream is read. */
    static IntStream withRows(NodeSet nodes, Presence presence) {
        return IntStream.range(0, nodes.size()).filter(node -> !presence.isGone(nodes.id(node)));
    }

    /** The column {@code node} of such a row. */
    static @Nullable Node node(Caller caller, Presence presence, long id) {
        return presence.expected() ? caller.node(id) : null;
    }

    final Job start(String procedure, JobConfig config) {
        return Job.start(procedure, config, caller(), log);
    }
}
