package bcsbm.procedure;

import bcsbm.pipeline.Job;
import java.time.temporal.TemporalAmount;
import java.util.stream.Stream;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** Shows a user's running jobs. */
public final class ProgressProcedure extends Procedures {
    private static final int BAR_LENGTH = 20;

    /** A running job. {@code progress} is that of its phase, from 0 to 1. */
    public record ProgressRow(
            String jobId,
            String phase,
            double progress,
            String progressBar,
            TemporalAmount elapsedTime,
            String procedure,
            String database) {}

    @NotThreadSafe
    @Procedure(name = "bcsbm.listProgress", mode = Mode.READ)
    @Description("Lists the caller's running bcsbm jobs, each with its phase and how much of that is done.")
    public Stream<ProgressRow> listProgress() {
        return Job.of(caller().user()).stream().map(job -> {
            int filled = (int) (job.progress() * BAR_LENGTH);
            String bar = "[" + "#".repeat(filled) + "~".repeat(BAR_LENGTH - filled) + "]";
            return new ProgressRow(
                    job.id(), job.phase(), job.progress(), bar, job.elapsed(), job.procedure(), job.database());
        });
    }
}
