package bcsbm.store.model;

import bcsbm.Wording;
import bcsbm.store.Caller;
import bcsbm.store.model.format.ConfigurationJson;
import bcsbm.store.model.format.Inconsistency;
import bcsbm.store.scan.SelectedNodes;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

/**
 * Marks the stored models whose community ids a write in batches is replacing. The mark is committed with the first batch
 * and stays through a crash, until a write of the same ids ends.
 */
public final class UnfinishedWrite {
    static final String MARK = "unfinishedWrite";

    private final List<Long> models;

    /** Finds the models whose {@code writeProperty} is one of these. */
    public UnfinishedWrite(Caller caller, List<String> properties) {
        this.models = ModelNodes.models(caller).stream()
                .filter(model -> writesOneOf(model, properties))
                .map(SelectedNodes::id)
                .toList();
    }

    private static boolean writesOneOf(Node model, List<String> properties) {
        try {
            return model.getProperty("configuration", null) instanceof String json
                    && ConfigurationJson.read(json).get("writeProperty") instanceof String property
                    && properties.contains(property);
        } catch (NotFoundException | Inconsistency droppedOrDamaged) {
            return false;
        }
    }

    public boolean isEmpty() {
        return models.isEmpty();
    }

    public void mark(Transaction transaction) {
        forEach(transaction, model -> model.setProperty(MARK, true));
    }

    public void clear(Transaction transaction) {
        forEach(transaction, model -> {
            if (model.hasProperty(MARK)) {
                model.removeProperty(MARK);
            }
        });
    }

    private void forEach(Transaction transaction, Consumer<Node> action) {
        for (long id : models) {
            try {
                action.accept(((InternalTransaction) transaction).newNodeEntity(id));
            } catch (NotFoundException ignored) {
                // Another transaction has dropped the model.
            }
        }
    }

    /** What is wrong, if a model has the mark. */
    static @Nullable String problem(Node model, ModelHeader header) {
        return model.hasProperty(MARK)
                ? "A write in batches has not finished, so the nodes hold a mix of old and new ids in "
                        + Wording.show(header.configuration().get("writeProperty"))
                        + ". The model itself still answers rightly. Unless that fit is still running, repeat it."
                : null;
    }
}
