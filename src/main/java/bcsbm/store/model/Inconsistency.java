package bcsbm.store.model;

/** What was read is not one whole model: it is damaged, or another transaction is replacing it. */
final class Inconsistency extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The reason continues the sentence "The model is damaged: ". */
    Inconsistency(String reason) {
        super(reason, null, false, false);
    }

    static void unless(boolean holds, String reason) {
        if (!holds) {
            throw new Inconsistency(reason);
        }
    }
}
