package bcsbm;

/** A refusal that the user can act on. It takes no cause, because Neo4j shows only the innermost message. */
public final class BcsbmException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BcsbmException(String message) {
        super(message);
    }
}
