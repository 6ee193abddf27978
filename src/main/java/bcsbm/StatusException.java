package bcsbm;

import org.neo4j.kernel.api.exceptions.Status;

/** An error with one of Neo4j's statuses. Where that is transient, drivers try again by themselves. */
public final class StatusException extends RuntimeException implements Status.HasStatus {
    private static final long serialVersionUID = 1L;

    private final transient Status status;

    private StatusException(Status status, String message) {
        super(message);
        this.status = status;
    }

    /** Another call or transaction is in the way. */
    public static StatusException busy(String message) {
        return new StatusException(Status.Transaction.LockAcquisitionTimeout, message);
    }

    /** Other calls hold the heap. */
    public static StatusException heapHeld(String message) {
        return new StatusException(Status.General.MemoryPoolOutOfMemoryError, message);
    }

    /** Another transaction has changed what was being read. */
    public static StatusException outdated(String message) {
        return new StatusException(Status.Transaction.Outdated, message);
    }

    /** An error that stands for another, and keeps its status if that is transient or says how a transaction ended. */
    public static RuntimeException instead(Exception cause, String message) {
        Status status = Status.statusCodeOf(cause);
        return status instanceof Status.Transaction
                        || (status != null && status.code().classification() == Status.Classification.TransientError)
                ? new StatusException(status, message)
                : new BcsbmException(message);
    }

    @Override
    public Status status() {
        return status;
    }
}
