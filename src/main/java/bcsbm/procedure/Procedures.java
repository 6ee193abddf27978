package bcsbm.procedure;

import bcsbm.config.JobConfig;
import bcsbm.pipeline.Job;
import bcsbm.store.Caller;
import org.neo4j.graphdb.GraphDatabaseService;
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

    final Job start(String procedure, JobConfig config) {
        return Job.start(procedure, config, caller(), log);
    }
}
