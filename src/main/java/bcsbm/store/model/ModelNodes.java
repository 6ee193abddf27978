package bcsbm.store.model;

import bcsbm.store.Caller;
import bcsbm.store.Counts;
import bcsbm.store.scan.RareLabel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** Finds and deletes the nodes of a model by what every format version keeps: a label and the model's name. */
final class ModelNodes {
    private static final Label MODEL = Label.label("BcsbmModel");
    static final Label COMMUNITY = Label.label("BcsbmCommunity");
    static final Label PART = Label.label("BcsbmModelPart");
    static final RelationshipType HAS_COMMUNITY = RelationshipType.withName("BCSBM_COMMUNITY");
    static final RelationshipType HAS_PART = RelationshipType.withName("BCSBM_PART");
    static final RelationshipType LINKS = RelationshipType.withName("BCSBM_LINKS");
    static final RelationshipType PARENT = RelationshipType.withName("BCSBM_PARENT");
    static final String MODEL_NAME = "modelName";
    static final String LEVEL = "level";

    /** Every call on a model begins by finding its node. */
    private static final RareLabel MODELS = new RareLabel(MODEL);

    private ModelNodes() {}

    /** The names of all models, in order. */
    static List<String> names(Transaction transaction) {
        return MODELS.all(transaction).stream()
                .map(model -> nameOf(model, null))
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .distinct()
                .sorted()
                .toList();
    }

    /** A model's own node, of which a damaged one may have several. */
    static List<Node> models(Transaction transaction, String name) {
        return MODELS.matching(transaction, model -> name.equals(nameOf(model, null)));
    }

    /** The own nodes of all models. Where there are none, it does not search, which could take a scan of the database. */
    static List<Node> models(Caller caller) {
        int label = caller.kernel().tokenRead().nodeLabel(MODEL.name());
        return label >= 0 && new Counts(caller.kernel()).nodes(label) > 0
                ? MODELS.all(caller.transaction())
                : List.of();
    }

    /** The nodes of all models, which hang from their own. */
    static List<Node> all(Caller caller) {
        List<Node> nodes = new ArrayList<>(models(caller));
        Set<Node> seen = new HashSet<>(nodes);
        for (int i = 0; i < nodes.size(); i++) {
            try (ResourceIterable<Relationship> links =
                    nodes.get(i).getRelationships(Direction.OUTGOING, HAS_COMMUNITY, HAS_PART)) {
                links.stream().map(Relationship::getEndNode).filter(seen::add).forEach(nodes::add);
            } catch (NotFoundException ignored) {
                // Another transaction has dropped the model.
            }
        }
        return nodes;
    }

    static Node createModel(Transaction transaction) {
        return MODELS.create(transaction);
    }

    static List<Node> find(Transaction transaction, Label label, String name) {
        try (ResourceIterator<Node> nodes = transaction.findNodes(label, MODEL_NAME, name)) {
            return nodes.stream().toList();
        }
    }

    /** For a name that was not found. While a commit is applied, a node can show its label before its properties. */
    static boolean mayBeCommitting(Transaction transaction, String name) {
        return MODELS.all(transaction).stream().anyMatch(model -> name.equals(nameOf(model, name)));
    }

    private static @Nullable Object nameOf(Node model, @Nullable String fallback) {
        try {
            return model.getProperty(MODEL_NAME, fallback);
        } catch (NotFoundException dropped) {
            return null;
        }
    }

    /** Deletes all but the model's own node, and counts them. */
    static int deleteContents(Transaction transaction, String name) {
        List<Node> nodes = new ArrayList<>(find(transaction, COMMUNITY, name));
        nodes.addAll(find(transaction, PART, name));
        nodes.forEach(ModelNodes::detachDelete);
        return nodes.size();
    }

    /** Whether a relationship is part of a model. */
    static boolean isOurs(Relationship relationship) {
        return Stream.of(HAS_COMMUNITY, HAS_PART, LINKS, PARENT).anyMatch(relationship::isType);
    }

    static void detachDelete(Node node) {
        node.getRelationships().stream().toList().forEach(Relationship::delete);
        node.delete();
    }
}
