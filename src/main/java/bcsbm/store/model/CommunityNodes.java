package bcsbm.store.model;

import bcsbm.diagnostics.describe.Described;
import bcsbm.diagnostics.describe.Profile;
import bcsbm.diagnostics.describe.Trait;
import bcsbm.model.Communities;
import bcsbm.model.Level;
import bcsbm.partition.Hierarchy;
import bcsbm.store.model.format.Inconsistency;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.ResourceIterable;
import org.neo4j.graphdb.Transaction;

/** The communities and their links as a graph, for people to look at. No answer depends on its properties. */
final class CommunityNodes {

    static final String ID = "communityId";
    static final String NAME = "name";
    static final String STABILITY = "stability";
    static final String DESCRIPTION = "description";

    /** The properties that a fit writes. */
    static final Set<String> KEYS = Set.of(
            NAME,
            STABILITY,
            DESCRIPTION,
            ModelNodes.MODEL_NAME,
            ID,
            ModelNodes.LEVEL,
            "size",
            "structure",
            "topAttributes");

    private CommunityNodes() {}

    /** The properties that people may edit, or have set first, as a fit writes them. */
    static Map<String, Optional<Object>> editable(Profile profile, @Nullable Double stability) {
        return Map.of(
                NAME,
                Optional.of(profile.name()),
                DESCRIPTION,
                Optional.of(profile.description()),
                STABILITY,
                Optional.ofNullable(stability));
    }

    /** A model of format 1 has only the finest level, and does not say so. */
    static long level(Node community) {
        return community.getProperty(ModelNodes.LEVEL, 0L) instanceof Long level ? level : -1;
    }

    /** What is wrong, if the nodes no longer have the ids of the communities. */
    static @Nullable String problem(Node model, ModelHeader header) {
        Hierarchy hierarchy = header.communities().hierarchy();
        Set<List<?>> due = new HashSet<>();
        for (int level = 0; level < hierarchy.levelCount(); level++) {
            for (long id : hierarchy.ids(level)) {
                due.add(List.of((long) level, id));
            }
        }
        try (ResourceIterable<Relationship> links =
                model.getRelationships(Direction.OUTGOING, ModelNodes.HAS_COMMUNITY)) {
            links.forEach(link -> due.remove(
                    List.of(level(link.getEndNode()), link.getEndNode().getProperty(ID, ""))));
        }
        return due.isEmpty()
                ? null
                : "The communityId of its BcsbmCommunity nodes was overwritten, as by a GDS algorithm on a projection of all"
                        + " labels. The procedures still answer rightly, but a query on those nodes does not. Fit it again, and"
                        + " project by label.";
    }

    static void write(
            Transaction transaction, Node model, ModelHeader header, List<Described> levels, Succession heirs) {
        List<Node> children = List.of();
        for (Described each : levels) {
            int number = each.level().number();
            List<Node> nodes = create(transaction, model, header, each, heirs);
            link(nodes, each.level());
            for (int child = 0; child < children.size(); child++) {
                int parent = header.communities()
                        .hierarchy()
                        .parents()
                        .get(number - 1)
                        .labels()[child];
                children.get(child).createRelationshipTo(nodes.get(parent), ModelNodes.PARENT);
            }
            children = nodes;
        }
    }

    private static List<Node> create(
            Transaction transaction, Node model, ModelHeader header, Described described, Succession heirs) {
        int level = described.level().number();
        List<Node> nodes = new ArrayList<>();
        for (Profile profile : described.profiles()) {
            Optional<Succession.Kept> kept = heirs.kept(level, nodes.size());
            Node node = kept.map(Succession.Kept::node).orElseGet(() -> transaction.createNode(ModelNodes.COMMUNITY));
            editable(profile, described.stability(nodes.size())).forEach((key, value) -> {
                if (kept.filter(earlier -> earlier.edited().contains(key)).isEmpty()) {
                    value.ifPresentOrElse(own -> node.setProperty(key, own), () -> node.removeProperty(key));
                }
            });
            node.setProperty(ModelNodes.MODEL_NAME, header.name());
            node.setProperty(ID, profile.id());
            node.setProperty(ModelNodes.LEVEL, (long) level);
            node.setProperty("size", profile.size());
            node.setProperty(
                    "structure",
                    described.level().links().get(nodes.size()).structure().label());

            node.setProperty(
                    "topAttributes",
                    profile.traits().stream().map(Trait::attribute).toArray(String[]::new));
            model.createRelationshipTo(node, ModelNodes.HAS_COMMUNITY);
            nodes.add(node);
        }
        return nodes;
    }

    private static void link(List<Node> nodes, Level level) {
        Communities communities = level.communities();
        boolean directed = communities.directed();
        double total = (directed ? 1.0 : 2.0) * (double) communities.linkCount();
        List<Level.OfType> types = level.byType();
        for (long pair : pairs(level, types)) {
            int from = (int) (pair >> Integer.SIZE);
            int to = (int) pair;
            // Either community may be the only one that keeps the other among its partners.
            ToDoubleFunction<List<Level.Links>> ends = links ->
                    Math.max(links.get(from).out().get(to), links.get(to).in().get(from));
            ToDoubleFunction<List<Level.Links>> count =
                    links -> ends.applyAsDouble(links) / (from == to && !directed ? 2 : 1);
            double all = count.applyAsDouble(level.links());
            Relationship link = nodes.get(from).createRelationshipTo(nodes.get(to), ModelNodes.LINKS);
            link.setProperty("weight", all * communities.weightUnit());
            link.setProperty("share", all == 0 ? 0 : all / (double) communities.linkCount());
            link.setProperty(
                    "lift",
                    all == 0
                            ? 0
                            : ends.applyAsDouble(level.links())
                                    * total
                                    / (level.links().get(from).outWeight()
                                            * level.links().get(to).inWeight()));
            List<Level.OfType> held = types.stream()
                    .filter(type -> count.applyAsDouble(type.links()) > 0)
                    .sorted(Comparator.comparingDouble(type -> -count.applyAsDouble(type.links())))
                    .toList();
            held.stream().limit(1).forEach(type -> link.setProperty("type", type.name()));
            link.setProperty("types", held.stream().map(Level.OfType::name).toArray(String[]::new));
            link.setProperty(
                    "typeWeights",
                    held.stream()
                            .mapToDouble(type -> count.applyAsDouble(type.links()) * communities.weightUnit())
                            .toArray());
        }
    }

    /** The positions of each two communities with positive or negative links, in one number. An undirected pair starts at the lower. */
    private static long[] pairs(Level level, List<Level.OfType> types) {
        boolean directed = level.communities().directed();
        return Stream.concat(
                        Stream.of(level.links()),
                        types.stream().filter(Level.OfType::negative).map(Level.OfType::links))
                .flatMapToLong(links -> IntStream.range(0, links.size()).boxed().flatMapToLong(own -> Arrays.stream(
                                links.get(own).out().positions())
                        .mapToLong(other -> directed || own <= other
                                ? (long) own << Integer.SIZE | other
                                : (long) other << Integer.SIZE | own)))
                .sorted()
                .distinct()
                .toArray();
    }

    static void requireAll(Node model, ModelHeader header) {
        int found = model.getDegree(ModelNodes.HAS_COMMUNITY, Direction.OUTGOING);
        long expected = Arrays.stream(header.communities().hierarchy().communityCounts())
                .sum();
        Inconsistency.unless(found == expected, "it has " + found + " community nodes instead of " + expected);
    }
}
