package bcsbm.store.model;

import bcsbm.Report;
import bcsbm.Wording;
import bcsbm.compute.Monitor;
import bcsbm.partition.Hierarchy;
import bcsbm.partition.Lineage;
import bcsbm.store.Caller;
import bcsbm.store.NodeSet;
import bcsbm.store.Selection;
import bcsbm.store.model.CommunityRecords.Texts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * Clears away the communities of a model that is replaced. One that is continued keeps its node, and so whatever people
 * have added to it: a name, a description, properties, labels and relationships. One that is not continued and has such
 * additions leaves the model under another label.
 */
final class Succession {
    private static final int NAMED = 5;

    private final Predecessor earlier;
    private final Map<Long, Place> byDescription = new HashMap<>();
    private final Map<List<Object>, Place> byId = new HashMap<>();
    private final Map<Place, Kept> kept = new HashMap<>();

    /** The names of the communities that had additions, and that none continues. */
    private final List<String> former = new ArrayList<>();

    private int formerProperties;
    private int formerRelationships;
    private int handedOn;

    /** Of those that have handed on additions, the ones that have gained or lost a node. */
    private int outdated;

    private record Place(int level, int position) {}

    /**
     * What is needed of the model that is replaced. The lists go by level.
     *
     * @param texts those of its communities, as it stored them
     * @param heirs see {@link Lineage#heirs}
     * @param unchanged see {@link Lineage#unchanged}
     */
    record Predecessor(List<long[]> ids, List<List<Texts>> texts, List<int[]> heirs, List<BitSet> unchanged) {
        /** For no model, or one that cannot be read. */
        static final Predecessor UNKNOWN = new Predecessor(List.of(), List.of(), List.of(), List.of());

        /** Reads the earlier model's node records, and so must come before the later one's are written. */
        static Predecessor of(
                Caller caller, StoredModel earlier, ModelWriter.Content later, NodeSet nodes, Monitor monitor) {
            Hierarchy before = earlier.communities().hierarchy();
            Lineage lineage = new Lineage(before, later.model().communities().hierarchy());
            IntStream.range(0, nodes.size()).filter(later.fitted()).forEach(node -> {
                monitor.checkCancelled();
                earlier.fittedIfThere(nodes.id(node))
                        .ifPresent(fitted -> lineage.add(
                                fitted.community(), later.communities().applyAsInt(node)));
            });
            return new Predecessor(
                    before.ids(),
                    CommunityRecords.texts(caller, earlier, monitor),
                    IntStream.range(0, before.levelCount())
                            .mapToObj(level -> lineage.heirs(level, later.keepsIds()))
                            .toList(),
                    IntStream.range(0, before.levelCount())
                            .mapToObj(level -> lineage.unchanged(
                                    level,
                                    earlier.communities().census().all(),
                                    later.model().communities().census().all()))
                            .toList());
        }
    }

    /** A node that stays, and those of its {@link CommunityNodes#editable} properties that people have changed. */
    record Kept(Node node, Set<String> edited) {}

    Succession(Transaction transaction, String modelName, Predecessor earlier) {
        this.earlier = earlier;
        for (int level = 0; level < earlier.texts().size(); level++) {
            List<Texts> texts = earlier.texts().get(level);
            for (int position = 0; position < texts.size(); position++) {
                byDescription.put(texts.get(position).description(), new Place(level, position));
                byId.put(List.of((long) level, earlier.ids().get(level)[position]), new Place(level, position));
            }
        }
        List<Node> nodes = ModelNodes.find(transaction, ModelNodes.COMMUNITY, modelName);
        // The description comes first, since GDS may have written over the ids.
        nodes.stream()
                .sorted(Comparator.comparing(node -> !byDescription.containsKey(description(node))))
                .toList()
                .forEach(this::clear);
    }

    private static long description(Node node) {
        return Texts.hash(node.getProperty(CommunityNodes.DESCRIPTION, ""));
    }

    private void clear(Node node) {
        Place place = byDescription.getOrDefault(
                description(node),
                byId.get(List.of(CommunityNodes.level(node), node.getProperty(CommunityNodes.ID, ""))));
        Set<String> edited = place == null
                ? Set.of()
                : edited(node, earlier.texts().get(place.level).get(place.position));
        Map<Boolean, List<Relationship>> relationships =
                node.getRelationships().stream().collect(Collectors.partitioningBy(ModelNodes::isOurs));
        int ofPeople = relationships.getOrDefault(false, List.of()).size();
        int properties = edited.size()
                + (int) StreamSupport.stream(node.getLabels().spliterator(), false)
                        .count()
                - 1
                + (int) node.getAllProperties().keySet().stream()
                        .filter(key -> !CommunityNodes.KEYS.contains(key))
                        .count();
        int heir = place == null ? Lineage.NONE : earlier.heirs().get(place.level)[place.position];
        if (place != null
                && heir != Lineage.NONE
                && kept.putIfAbsent(new Place(place.level, heir), new Kept(node, edited)) == null) {
            relationships.getOrDefault(true, List.of()).forEach(Relationship::delete);
            // Until all have their new ids, a constraint of the user's could see one twice.
            node.removeProperty(CommunityNodes.ID);
            if (properties + ofPeople > 0) {
                handedOn++;
                outdated += earlier.unchanged().get(place.level).get(place.position) ? 0 : 1;
            }
            return;
        }
        if (properties + ofPeople == 0) {
            ModelNodes.detachDelete(node);
            return;
        }
        former.add(Wording.show(node.getProperty("name", "")));
        formerProperties += properties;
        formerRelationships += ofPeople;
        relationships.getOrDefault(true, List.of()).forEach(Relationship::delete);
        node.removeProperty(CommunityNodes.ID);
        node.removeLabel(ModelNodes.COMMUNITY);
        node.addLabel(Label.label(Selection.FORMER_COMMUNITY));
    }

    private static Set<String> edited(Node node, Texts stored) {
        return Map.of(
                        CommunityNodes.NAME,
                        stored.name(),
                        CommunityNodes.DESCRIPTION,
                        stored.description(),
                        CommunityNodes.STABILITY,
                        stored.stability())
                .entrySet()
                .stream()
                .filter(text -> node.hasProperty(text.getKey())
                        && Texts.hash(node.getProperty(text.getKey())) != text.getValue())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** The node for the new model's community at a position of a level, if it continues one. */
    Optional<Kept> kept(int level, int position) {
        return Optional.ofNullable(kept.get(new Place(level, position)));
    }

    void tell(boolean keptIds, Report report) {
        String cure = keptIds ? "" : " To go on from the earlier communities and keep their ids, pass startProperty.";
        if (!former.isEmpty()) {
            report.warn("What was added to " + former.size()
                    + " of the earlier communities has left the model, as none continues them: "
                    + formerProperties + " of their names, properties and labels, and "
                    + Wording.count(formerRelationships, "relationship")
                    + ". Their nodes now have the label " + Selection.FORMER_COMMUNITY + ". They were "
                    + former.stream().sorted().limit(NAMED).collect(Collectors.joining(", "))
                    + (former.size() > NAMED ? " and others." : ".") + cure);
        } else if (handedOn > 0 && !keptIds) {
            report.warn("What was added to " + handedOn
                    + " of the earlier communities stays with those that have most of their"
                    + " nodes now, whose ids may differ." + cure);
        }
        if (outdated > 0 && keptIds) {
            report.warn("Of the communities that keep what was added to them, " + outdated
                    + (outdated == 1 ? " has" : " have")
                    + " gained or lost nodes. A summary or a name of yours may no longer fit them.");
        }
    }
}
