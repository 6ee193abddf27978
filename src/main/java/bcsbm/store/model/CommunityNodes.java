package bcsbm.store.model;

import bcsbm.graph.SparseVector;
import bcsbm.model.Communities;
import bcsbm.model.Level;
import bcsbm.model.Profile;
import bcsbm.model.Trait;
import bcsbm.store.model.format.Inconsistency;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/** The communities and their links as a graph, for people to look at. No procedure reads its properties. */
final class CommunityNodes {
    /** The most traits that a community's node lists. */
    static final int TRAITS = 10;

    private CommunityNodes() {}

    /** A level with the profile of each of its communities. */
    record Described(Level level, List<Profile> profiles) {}

    static void write(Transaction transaction, Node model, ModelHeader header, List<Described> levels) {
        List<Node> children = List.of();
        for (Described each : levels) {
            int number = each.level().number();
            List<Node> nodes = create(transaction, model, header, number, each.profiles());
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
            Transaction transaction, Node model, ModelHeader header, long level, List<Profile> profiles) {
        List<Node> nodes = new ArrayList<>();
        for (Profile profile : profiles) {
            Node node = transaction.createNode(ModelNodes.COMMUNITY);
            node.setProperty("name", profile.name());
            node.setProperty(ModelNodes.MODEL_NAME, header.name());
            node.setProperty("communityId", profile.id());
            node.setProperty(ModelNodes.LEVEL, level);
            node.setProperty("size", profile.size());
            node.setProperty("structure", profile.structure().label());
            node.setProperty("description", profile.description());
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
        for (int own = 0; own < nodes.size(); own++) {
            SparseVector partners = level.links().get(own).out();
            for (int other : partners.positions()) {
                // An undirected pair is written once, although both may name each other.
                if (directed || other >= own || level.links().get(other).out().get(own) == 0) {
                    int from = directed ? own : Math.min(own, other);
                    int to = directed ? other : Math.max(own, other);
                    double ends = partners.get(other);
                    double count = ends / (from == to && !directed ? 2 : 1);
                    Relationship link = nodes.get(from).createRelationshipTo(nodes.get(to), ModelNodes.LINKS);
                    link.setProperty("weight", count * communities.weightUnit());
                    link.setProperty("share", count / (double) communities.linkCount());
                    link.setProperty(
                            "lift",
                            ends
                                    * total
                                    / (level.links().get(from).outWeight()
                                            * level.links().get(to).inWeight()));
                }
            }
        }
    }

    static void requireAll(Node model, ModelHeader header) {
        int found = model.getDegree(ModelNodes.HAS_COMMUNITY, Direction.OUTGOING);
        long expected = Arrays.stream(header.communities().hierarchy().communityCounts())
                .sum();
        Inconsistency.unless(found == expected, "it has " + found + " community nodes instead of " + expected);
    }
}
