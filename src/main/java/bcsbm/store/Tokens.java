package bcsbm.store;

import static bcsbm.Wording.show;
import static bcsbm.Wording.suggest;
import static org.neo4j.token.api.TokenConstants.ANY_LABEL;
import static org.neo4j.token.api.TokenConstants.NO_TOKEN;

import bcsbm.BcsbmException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.token.api.NamedToken;

/** From names to Neo4j's numbers. A name that nothing visible to the caller bears is an error. */
final class Tokens {
    private Tokens() {}

    static int[] labels(KernelTransaction kernel, List<String> names) {
        return resolve(
                names,
                "nodeLabels: no node has the label ",
                kernel.tokenRead()::nodeLabel,
                kernel.tokenRead()::labelsGetAllTokens,
                label -> kernel.dataRead().countsForNode(label) > 0);
    }

    static int[] types(KernelTransaction kernel, List<String> names) {
        return resolve(
                names,
                "relationshipTypes: no relationship has the type ",
                kernel.tokenRead()::relationshipType,
                kernel.tokenRead()::relationshipTypesGetAllTokens,
                type -> kernel.dataRead().countsForRelationship(ANY_LABEL, type, ANY_LABEL) > 0);
    }

    /** Those labels of stored models that the database has heard of. */
    static int[] modelLabels(KernelTransaction kernel) {
        return Selection.MODEL_LABELS.stream()
                .mapToInt(kernel.tokenRead()::nodeLabel)
                .filter(label -> label != NO_TOKEN)
                .toArray();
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
                    if (inUse.test(token.id()) && !Selection.MODEL_LABELS.contains(token.name())) {
                        known.add(token.name());
                    }
                });
                throw new BcsbmException(fault + show(name) + "." + suggest(name, known));
            }
        }
        return names.stream().mapToInt(idOf).distinct().sorted().toArray();
    }
}
