package bcsbm.store;

import static org.neo4j.token.api.TokenConstants.ANY_LABEL;

import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.internal.kernel.api.Read;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.kernel.api.KernelTransaction;

/**
 * The numbers that Neo4j keeps, without a scan. For a caller who may not see everything, Neo4j would count by a scan at
 * each question. Such a caller gets the whole store's numbers here, which may guide a choice but must never be shown.
 */
public final class Counts {
    private final KernelTransaction kernel;
    private final Read read;
    private final boolean exact;

    public Counts(KernelTransaction kernel) {
        AccessMode rights = kernel.securityContext().mode();
        this.kernel = kernel;
        this.read = kernel.dataRead();
        this.exact = rights.allowsTraverseAllLabels() && rights.allowsTraverseAllRelTypes();
    }

    /** Whether the numbers are those of what the caller sees. */
    public boolean areExact() {
        return exact;
    }

    public long nodes(int label) {
        return exact ? read.countsForNode(label) : read.estimateCountsForNode(label);
    }

    public long relationships(int from, int type, int to) {
        return exact ? read.countsForRelationship(from, type, to) : read.estimateCountsForRelationships(from, type, to);
    }

    /** Whether the caller sees a node with this label. */
    boolean hasLabel(int label) {
        if (exact) {
            return nodes(label) > 0;
        }
        String name = kernel.tokenRead().labelGetName(label);
        return any(kernel.internalTransaction().findNodes(Label.label(name)));
    }

    /** Whether the caller sees a relationship of this type. */
    boolean hasType(int type) {
        if (exact) {
            return relationships(ANY_LABEL, type, ANY_LABEL) > 0;
        }
        String name = kernel.tokenRead().relationshipTypeGetName(type);
        return any(kernel.internalTransaction().findRelationships(RelationshipType.withName(name)));
    }

    private static boolean any(ResourceIterator<?> found) {
        try (found) {
            return found.hasNext();
        }
    }
}
