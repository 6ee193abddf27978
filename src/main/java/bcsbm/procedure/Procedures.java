package bcsbm.procedure;

import bcsbm.config.JobConfig;
import bcsbm.io.Presence;
import bcsbm.pipeline.Job;
import bcsbm.store.Caller;
import bcsbm.store.NodeSet;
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
