package bcsbm.store;

import bcsbm.compute.Workers;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ObjIntConsumer;
import org.neo4j.io.IOUtils;
import org.neo4j.kernel.api.ExecutionContext;
import org.neo4j.kernel.api.KernelTransaction;

/** Reads through the caller's transaction: on several threads where they would see the same, or else on its own. */
public final class Readers {
    private Readers() {}

    /** Other threads do not see uncommitted changes. */
    public static boolean parallel(KernelTransaction kernel, Workers workers) {
        return workers.concurrency() > 1
                && !kernel.dataRead().transactionStateHasChanges()
                && KernelVersions.canShareRights();
    }

    /** Runs tasks 0 to {@code count - 1}, and reports them as the phase's progress. */
    public static void forEach(KernelTransaction kernel, Workers workers, int count, ObjIntConsumer<Cursors> task) {
        if (!parallel(kernel, workers)) {
            try (Cursors cursors = Cursors.of(kernel)) {
                for (int i = 0; i < count; i++) {
                    workers.monitor().checkCancelled();
                    task.accept(cursors, i);
                    workers.monitor().progress((i + 1.0) / count);
                }
            }
            return;
        }
        Queue<Cursors> idle = new ConcurrentLinkedQueue<>();
        try {
            for (int i = 0; i < Math.min(count, workers.concurrency()); i++) {
                ExecutionContext context = kernel.createExecutionContext();
                idle.add(Cursors.of(context));
                KernelVersions.shareRights(kernel, context);
            }
            workers.forEachWithProgress(count, i -> {
                Cursors cursors = Objects.requireNonNull(idle.poll());
                try {
                    task.accept(cursors, i);
                } finally {
                    idle.add(cursors);
                }
            });
        } finally {
            IOUtils.closeAllUnchecked(idle.toArray(Cursors[]::new));
        }
    }
}
