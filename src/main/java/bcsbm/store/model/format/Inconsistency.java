package bcsbm.store.model.format;

/** What was read is not one whole model: it is damaged, or another transaction is replacing it. */
public final class Inconsistency extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The reason continues the sentence "The model is damaged: ". */
    public Inconsistency(String reason) {
        super(reason, null, false, false);
    }

    public static void unless(boolean holds, String reason) {
        if (!holds) {
            throw new Inconsistency(reason);
        }
    }
}
