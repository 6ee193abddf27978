package bcsbm.inference.meanfield;

import bcsbm.graph.NodeFeatures;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;

/**
 * Each node's role: its quartiles of degree, clustering and betweenness, taken together. The three go hand in hand, so
 * as separate pieces of evidence they would confirm each other, and could outvote weak links and attributes.
 *
 * @param ofNode each node's role, from 0 to {@code count - 1}
 */
public record Roles(int[] ofNode, int count) {
    private static final int QUARTILES = 4;

    /** One role for all, which says nothing. */
    public static Roles none(int nodeCount) {
        return new Roles(new int[nodeCount], 1);
    }

    public static Roles of(NodeFeatures features) {
        int[] roles = new int[features.degree().length];
        for (double[] values : List.of(features.degree(), features.clustering(), features.betweenness())) {
            double[] sorted = values.clone();
            Arrays.sort(sorted);
            Arrays.setAll(roles, node -> roles[node] * QUARTILES + quartile(values[node], sorted));
        }
        Partition used = new Partition(roles, QUARTILES * QUARTILES * QUARTILES).compact();
        return new Roles(used.labels(), used.count());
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
