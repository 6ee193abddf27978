package bcsbm.store.write;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.StatusException;
import bcsbm.store.Caller;
import bcsbm.store.Cursors;
import bcsbm.store.NodeSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;
import org.neo4j.exceptions.KernelException;
import org.neo4j.internal.kernel.api.TokenSet;
import org.neo4j.internal.schema.ConstraintDescriptor;
import org.neo4j.kernel.api.KernelTransaction;

/** Refuses, before any work is done, a write to the selected nodes that is bound to fail or to wait for ever. */
public record WriteCheck(Caller caller, NodeSet nodes) {
    /** For a write of these properties to some of the nodes. */
    public void require(List<String> properties, IntPredicate some, boolean batched) {
        if (batched && caller.holdsWriteLocks()) {
            throw new BcsbmException("batchSize commits in transactions of its own, which would wait for the locks of"
                    + " this transaction's earlier writes. Commit those first, or leave out batchSize.");
        }
        requireRights(properties, some);
        KernelTransaction kernel = caller.kernel();
        for (Iterator<ConstraintDescriptor> all = kernel.schemaRead().constraintsGetAllNonLocking(); all.hasNext(); ) {
            ConstraintDescriptor constraint = all.next();
            if (constraint.isNodeUniquenessConstraint() || constraint.isNodeKeyConstraint()) {
                int[] keys = constraint.schema().getPropertyIds();
                String property = kernel.tokenRead().propertyKeyGetName(keys[0]);
                int label = constraint.schema().getLabelId();
                if (keys.length == 1 && properties.contains(property) && severalHave(label)) {
                    throw new BcsbmException("Property " + show(property) + " has a uniqueness constraint on the label "
                            + show(kernel.tokenRead().labelGetName(label))
                            + ", but nodes will share values. Write to another property, or drop the constraint.");
                }
            }
        }
    }

    private boolean severalHave(int label) {
        int found = 0;
        try (Cursors cursors = Cursors.of(caller.kernel())) {
            for (int node = 0; node < nodes.size() && found < 2; node++) {
                caller.checkRunning();
                found += cursors.find(nodes.id(node)) && cursors.node().hasLabel(label) ? 1 : 0;
            }
        }
        return found > 1;
    }

    /** Asks Neo4j what it would ask at the write, and so fails with its error. It takes no lock. */
    public void requireRights(List<String> properties, IntPredicate some) {
        KernelTransaction kernel = caller.kernel();
        try (Cursors cursors = Cursors.of(kernel)) {
            kernel.dataWrite();
            int[] keys = new int[properties.size()];
            kernel.tokenWrite().propertyKeyGetOrCreateForNames(properties.toArray(String[]::new), keys);
            int[] last = null;
            for (int node = 0; node < nodes.size(); node++) {
                caller.checkRunning();
                TokenSet labels = some.test(node) && cursors.find(nodes.id(node))
                        ? cursors.node().labels()
                        : null;
                if (labels != null && !Arrays.equals(labels.all(), last)) {
                    last = labels.all();
                    for (int key : keys) {
                        kernel.securityAuthorizationHandler()
                                .assertAllowsSetProperty(
                                        kernel.securityContext(), kernel.tokenRead()::propertyKeyGetName, labels, key);
                    }
                }
            }
        } catch (KernelException e) {
            throw refusal(e, kernel);
        }
    }

    /** The same for new nodes, each with one of these labels. */
    public void requireCreation(List<String> labels) {
        KernelTransaction kernel = caller.kernel();
        try {
            for (String label : labels) {
                int[] token = {kernel.tokenWrite().labelGetOrCreateForName(label)};
                kernel.securityAuthorizationHandler()
                        .assertAllowsCreateNode(kernel.securityContext(), kernel.tokenRead()::labelGetName, token);
            }
        } catch (KernelException e) {
            throw refusal(e, kernel);
        }
    }

    static RuntimeException refusal(KernelException cause, KernelTransaction kernel) {
        return StatusException.instead(cause, "Neo4j refused the write: " + cause.getUserMessage(kernel.tokenRead()));
    }
}
