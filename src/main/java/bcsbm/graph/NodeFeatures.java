package bcsbm.graph;

/**
 * Each node's place in the undirected, unweighted graph. Betweenness is unnormalised and counts each unordered pair
 * of endpoints once. The arrays are shared, so not to be written.
 */
public record NodeFeatures(double[] degree, double[] clustering, double[] betweenness) {
    public double importance(int node) {
        return degree[node] + clustering[node] + betweenness[node];
    }
}
