package bcsbm.store.scan;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The relationships of the selected types between selected nodes, wherever they are held. Types are small numbers. */
public interface Relationships {
    /** Takes one task's relationships, on one thread. */
    interface Visitor {
        void visit(Current relationship, int type, int source, int target);

        /** The task has no more. */
        default void finish() {}
    }

    /** A relationship, while it is visited. */
    interface Current {
        /** Its value of the property that the selection weighs its type by. */
        @Nullable
        Object weight(String property);

        List<String> propertyNames();

        /** How an error names it. */
        String name();
    }

    /** Visits each once, in no fixed order. */
    void forEach(Supplier<Visitor> visitors);

    /** An upper bound on {@link #count}, which as a rule is known at once. */
    long most();

    /** With repeats and self-loops. This may pass over them, but holds none. */
    default long count() {
        LongAdder count = new LongAdder();
        forEach(() -> (relationship, type, source, target) -> count.increment());
        return count.sum();
    }

    /** At least as many as they have. */
    int typeCount();

    /** The number of a selected type. */
    int type(String name);

    /** Any thread may ask. */
    String typeName(int type);

    /** Whether it is known that no selection would find any. */
    boolean noneExist();

    /** A sentence, after a space, on why a property may be lacking; empty if there is nothing to say. */
    default String whyLacking() {
        return "";
    }
}
