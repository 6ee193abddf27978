package bcsbm;

import org.neo4j.kernel.api.exceptions.Status;

/** A refusal that time alone may cure. Drivers see a transient error, and try again by themselves. */
public final class TransientException extends RuntimeException implements Status.HasStatus {
    private static final long serialVersionUID = 1L;

    private final Reason reason;

    /** Each stands for one of Neo4j's transient statuses. */
    public enum Reason {
        /** Another call or transaction is in the way. */
        BUSY,
        /** Other calls hold the heap. */
        MEMORY,
        /** Another transaction has changed what was being read. */
        OUTDATED
    }

    public TransientException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    @Override
    public Status status() {
        return switch (reason) {
            case BUSY -> Status.Transaction.LockAcquisitionTimeout;
            case MEMORY -> Status.General.MemoryPoolOutOfMemoryError;
            case OUTDATED -> Status.Transaction.Outdated;
        };
    }

    /** An error that stands for another, and is transient if that is. */
    public static RuntimeException instead(Exception cause, String message) {
        for (Throwable each = cause; each != null; each = each.getCause()) {
            if (each instanceof Status.HasStatus known) {
                return known.status().code().classification() == Status.Classification.TransientError
                        ? new TransientException(Reason.BUSY, message)
                        : new BcsbmException(message);
            }
        }
        return new BcsbmException(message);
    }
}
