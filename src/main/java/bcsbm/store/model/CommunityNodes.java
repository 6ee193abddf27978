package bcsbm.store.model;

import bcsbm.model.LinkStats;
import bcsbm.model.Profile;
import bcsbm.model.Trait;
import java.util.ArrayList;
import java.util.List;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/** The block structure as a graph, for people to look at. No procedure reads its properties. */
final class CommunityNodes {
    /** The most traits that a community's node lists. */
    static final int TRAITS = 10;

    private CommunityNodes() {}

    static void write(Transaction transaction, Node model, ModelHeader header, List<Profile> profiles) {
        List<Node> nodes = new ArrayList<>();
        for (Profile profile : profiles) {
            Node node = transaction.createNode(ModelNodes.COMMUNITY);
            node.setProperty("name", profile.name());
            node.setProperty(ModelNodes.MODEL_NAME, header.name());
            node.setProperty("communityId", profile.id());
            node.setProperty("size", profile.size());
            node.setProperty("structure", profile.structure().label());
            node.setProperty("description", profile.description());
            node.setProperty(
                    "topAttributes",
                    profile.traits().stream().map(Trait::attribute).toArray(String[]::new));
            model.createRelationshipTo(node, ModelNodes.HAS_COMMUNITY);
            nodes.add(node);
        }
        link(nodes, header.communities().links());
    }

    private static void link(List<Node> nodes, LinkStats links) {
        int c = nodes.size();
        double[] lifts = links.lifts();
        for (int from = 0; from < c; from++) {
            for (int to = links.directed() ? 0 : from; to < c; to++) {
                double count = links.count(from, to) / (from == to && !links.directed() ? 2 : 1);
                if (count > 0) {
                    Relationship link = nodes.get(from).createRelationshipTo(nodes.get(to), ModelNodes.LINKS);
                    link.setProperty("weight", count * links.weightUnit());
                    link.setProperty("share", count / links.linkCount());
                    link.setProperty("lift", lifts[from * c + to]);
                }
            }
        }
    }

    static void requireAll(Node model, ModelHeader header) {
        int found = model.getDegree(ModelNodes.HAS_COMMUNITY, Direction.OUTGOING);
        int expected = header.communities().count();
        Inconsistency.unless(found == expected, "it has " + found + " community nodes instead of " + expected);
    }
}
