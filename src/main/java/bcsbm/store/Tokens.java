package bcsbm.store;

import static bcsbm.Wording.nearest;
import static bcsbm.Wording.show;
import static bcsbm.Wording.suggest;
import static org.neo4j.token.api.TokenConstants.NO_TOKEN;

import bcsbm.BcsbmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.token.api.NamedToken;

/** From names to Neo4j's numbers. A name that nothing visible to the caller bears is an error. */
public final class Tokens {
    private Tokens() {}

    /** Those of a selection's labels, or none if it takes any node. */
    public static int[] labels(KernelTransaction kernel, Selection selection) {
        int[] context = labels(kernel, "contextNodeLabels", selection.contextLabels());
        return selection.allLabels()
                ? new int[0]
                : IntStream.concat(
                                Arrays.stream(labels(kernel, "nodeLabels", selection.nodeLabels())),
                                Arrays.stream(context))
                        .distinct()
                        .toArray();
    }

    /** An error says that the configuration has the names under {@code key}. */
    public static int[] labels(KernelTransaction kernel, String key, List<String> names) {
        Selection.refuseModelLabels(key, names);
        return resolve(
                names,
                key + ": no node has the label ",
                kernel.tokenRead()::nodeLabel,
                kernel.tokenRead()::labelsGetAllTokens,
                new Counts(kernel)::hasLabel);
    }

    public static int[] types(KernelTransaction kernel, String key, List<String> names) {
        return resolve(
                names,
                key + ": no relationship has the type ",
                kernel.tokenRead()::relationshipType,
                kernel.tokenRead()::relationshipTypesGetAllTokens,
                new Counts(kernel)::hasType);
    }

    /** The types that some relationship has, those of stored models apart. */
    public static int typeCount(KernelTransaction kernel) {
        Counts counts = new Counts(kernel);
        int count = 0;
        for (Iterator<NamedToken> all = kernel.tokenRead().relationshipTypesGetAllTokens(); all.hasNext(); ) {
            NamedToken type = all.next();
            count += !type.name().startsWith(Selection.MODEL_TYPES) && counts.hasType(type.id()) ? 1 : 0;
        }
        return count;
    }

    /** The labels whose names pass a test, and that some node has. */
    static int[] labelsInUse(KernelTransaction kernel, Predicate<String> test) {
        Counts counts = new Counts(kernel);
        IntStream.Builder labels = IntStream.builder();
        kernel.tokenRead().labelsGetAllTokens().forEachRemaining(label -> {
            if (test.test(label.name()) && (!counts.areExact() || counts.hasLabel(label.id()))) {
                labels.add(label.id());
            }
        });
        return labels.build().toArray();
    }

    public static boolean hasAny(NodeCursor node, int[] labels) {
        for (int label : labels) {
            if (node.hasLabel(label)) {
                return true;
            }
        }
        return false;
    }

    private static int[] resolve(
            List<String> names,
            String fault,
            ToIntFunction<String> idOf,
            Supplier<Iterator<NamedToken>> all,
            IntPredicate inUse) {
        for (String name : names) {
            int id = idOf.applyAsInt(name);
            if (id == NO_TOKEN || !inUse.test(id)) {
                List<String> known = new ArrayList<>();
                all.get().forEachRemaining(token -> {
                    if (nearest(name, List.of(token.name())).isPresent()
                            && !Selection.MODEL_LABELS.contains(token.name())
                            && inUse.test(token.id())) {
                        known.add(token.name());
                    }
                });
                throw new BcsbmException(fault + show(name) + "." + suggest(name, known));
            }
        }
        return names.stream().mapToInt(idOf).distinct().sorted().toArray();
    }
}
