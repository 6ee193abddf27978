package bcsbm.store.model;

import static bcsbm.Wording.show;
import static bcsbm.Wording.suggest;

import bcsbm.BcsbmException;
import bcsbm.StatusException;
import bcsbm.store.Caller;
import bcsbm.store.Selection;
import bcsbm.store.model.format.Inconsistency;
import bcsbm.store.scan.NodeProperties;
import bcsbm.store.scan.SelectedNodes;
import bcsbm.store.write.NameLock;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;

/** The stored models that the caller can see. */
public final class ModelCatalog {
    private final Caller caller;
    private final Transaction transaction;

    /** A model by name, with its header and configuration if it can be opened, and with what is wrong if anything is. */
    public record Entry(
            String name,
            @Nullable Long formatVersion,
            @Nullable ModelHeader header,
            @Nullable Map<String, @Nullable Object> configuration,
            @Nullable String problem) {}

    public ModelCatalog(Caller caller) {
        this.caller = caller;
        this.transaction = caller.transaction();
    }

    /**
     * Works on one whole model. It takes no lock, unless the parts do not fit together: then it waits for whoever is
     * replacing the model and starts again, and only what is still wrong is damage. The result must not read lazily.
     */
    public <T> T read(String name, Function<StoredModel, T> work) {
        try {
            return attempt(name, false, work);
        } catch (Inconsistency | NotFoundException first) {
            NameLock lock = new NameLock(caller, name, NodeRecords.properties(name));
            lock.lockToRead();
            try {
                return attempt(name, true, work);
            } catch (Inconsistency damage) {
                throw new BcsbmException("Model " + show(name) + " is damaged: " + damage.getMessage()
                        + ". Fit it again under the same name, or drop it.");
            } catch (NotFoundException deleted) {
                String message = "A node or relationship that the call reads has been deleted. "
                        + "If another transaction did so meanwhile, repeat the call.";
                throw caller.kernel().dataRead().transactionStateHasChanges()
                        ? new BcsbmException(message)
                        : StatusException.outdated(message);
            } finally {
                lock.unlockRead();
            }
        }
    }

    /** That of a model, if there is one that can be read. */
    public Optional<ModelHeader> header(String name) {
        return ModelNodes.models(transaction, name).isEmpty()
                ? Optional.empty()
                : readIfSound(name, StoredModel::header);
    }

    /** As {@link #read}, but empty where that fails with our error. */
    <T> Optional<T> readIfSound(String name, Function<StoredModel, T> work) {
        try {
            return Optional.of(read(name, work));
        } catch (BcsbmException unreadable) {
            return Optional.empty();
        }
    }

    private <T> T attempt(String name, boolean settled, Function<StoredModel, T> work) {
        List<Node> nodes = ModelNodes.models(transaction, name);
        if (nodes.isEmpty() && (settled || !ModelNodes.mayBeCommitting(transaction, name))) {
            throw unknown(name);
        }
        Inconsistency.unless(nodes.size() == 1, "it has " + nodes.size() + " BcsbmModel nodes");
        Node node = nodes.get(0);
        ModelHeader header = ModelHeader.read(NodeProperties.all(caller, SelectedNodes.id(node)), name);
        CommunityNodes.requireAll(node, header);
        T result = work.apply(new StoredModel(caller, node, header, settled));
        Inconsistency.unless(
                node.getProperty(ModelHeader.STAMP, null) instanceof Long stamp && stamp == header.stamp(),
                "it changed while it was read");
        return result;
    }

    private BcsbmException unknown(String name) {
        List<String> known = ModelNodes.names(transaction);
        return new BcsbmException("There is no model named " + show(name) + "."
                + (known.isEmpty() ? " Store one with the key modelName of bcsbm.fit." : suggest(name, known)));
    }

    public List<Entry> list() {
        return ModelNodes.names(transaction).stream().map(this::entry).toList();
    }

    /** Those of all models' own nodes, communities and parts. */
    public Set<Long> nodeIds() {
        return ModelNodes.all(caller).stream().map(SelectedNodes::id).collect(Collectors.toSet());
    }

    /** The properties that the fits of the stored models wrote to the nodes. */
    public Set<String> writtenProperties() {
        Set<String> written = new HashSet<>();
        for (String name : ModelNodes.names(transaction)) {
            Map<String, @Nullable Object> configuration = readIfSound(name, StoredModel::header)
                    .map(ModelHeader::configuration)
                    .orElse(Map.of());
            for (String key :
                    List.of("writeProperty", "membershipProperty", "hierarchyProperty", "stabilityProperty")) {
                if (configuration.get(key) instanceof String property) {
                    written.addAll(
                            key.equals("membershipProperty") ? List.of(property, property + "Ids") : List.of(property));
                }
            }
        }
        return written;
    }

    private Entry entry(String name) {
        try {
            return read(
                    name,
                    model -> new Entry(
                            name,
                            model.header().formatVersion(),
                            model.header(),
                            model.configuration(),
                            Optional.ofNullable(UnfinishedWrite.problem(model.node(), model.header()))
                                    .orElse(CommunityNodes.problem(model.node(), model.header()))));
        } catch (BcsbmException unreadable) {
            Object version = ModelNodes.models(transaction, name).stream()
                    .findFirst()
                    .map(node -> node.getProperty(ModelHeader.VERSION, null))
                    .orElse(null);
            return new Entry(name, version instanceof Long known ? known : null, null, null, unreadable.getMessage());
        }
    }

    /** Removes a model in the caller's transaction, or whatever is left of one, and says what it was. */
    public Entry drop(String name) {
        new NameLock(caller, name, NodeRecords.properties(name)).lockToWrite();
        Entry entry = entry(name);
        int removed = ModelNodes.deleteContents(transaction, name);
        for (Node node : ModelNodes.models(transaction, name)) {
            ModelNodes.detachDelete(node);
            removed++;
        }
        StaleRecords records = StaleRecords.all(caller, name, Selection.ALL);
        records.remove(transaction, 0, records.count());
        if (removed + records.count() == 0) {
            throw unknown(name);
        }
        return entry;
    }
}
