package bcsbm.store.scan;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** The relationships of the selected types between selected nodes, wherever they are held, before any filter. Types are small numbers. */
public interface Relationships {
    /** Takes one task's relationships, on one thread. */
    interface Visitor {
        void visit(Current relationship, int type, int source, int target);

        /** The task has no more. */
        default void finish() {}
    }

    /** A relationship, while it is visited. It has values of the {@link bcsbm.store.Selection#relationshipProperties}. */
    interface Current extends FilterMatcher.Properties {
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

    /** Those that the relationships of some types have, for an error to suggest. This passes over them. */
    default Set<String> propertyNames(IntPredicate types) {
        Set<String> names = ConcurrentHashMap.newKeySet();
        forEach(() -> (relationship, type, source, target) ->
                names.addAll(types.test(type) ? relationship.propertyNames() : List.of()));
        return names;
    }

    /** Whether any relationship may have a property, selected or not. */
    boolean knows(String property);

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
