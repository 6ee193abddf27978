package bcsbm.inference.meanfield;

import bcsbm.graph.NodeFeatures;
import bcsbm.graph.SparseMatrix;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;

/**
 * Each node's role: its kind, and its quartiles of degree, clustering and betweenness among the nodes of that kind. The
 * three go hand in hand, so as separate pieces of evidence they would confirm each other, and could outvote weak links
 * and attributes.
 *
 * @param ofNode each node's role, from 0 to {@code count() - 1}
 * @param kinds each role's kind
 */
public record Roles(int[] ofNode, Partition kinds) {

    private static final int QUARTILES = 4;

    /** One role for each kind, which says nothing. */
    public static Roles none(Partition kinds) {
        return new Roles(kinds.labels(), Partition.singletons(kinds.count()));
    }

    public static Roles of(NodeFeatures features, Partition kinds) {
        int[] roles = kinds.labels().clone();
        SparseMatrix members = kinds.members();
        for (double[] values : List.of(features.degree(), features.clustering(), features.betweenness())) {
            for (int kind = 0; kind < kinds.count(); kind++) {
                int[] nodes = members.row(kind);
                double[] sorted =
                        Arrays.stream(nodes).mapToDouble(node -> values[node]).toArray();
                Arrays.sort(sorted);
                for (int node : nodes) {
                    roles[node] = roles[node] * QUARTILES + quartile(values[node], sorted);
                }
            }
        }
        Partition used = new Partition(roles, kinds.count() * QUARTILES * QUARTILES * QUARTILES).compact();
        return new Roles(used.labels(), used.parentsIn(kinds));
    }

    public int count() {
        return kinds.labels().length;
    }

    /** Equal values share a quartile. */
    private static int quartile(double value, double[] sorted) {
        int quartile = 0;
        for (long cut = 1; cut < QUARTILES; cut++) {
            quartile += value > sorted[(int) (cut * (sorted.length - 1) / QUARTILES)] ? 1 : 0;
        }
        return quartile;
    }
}
