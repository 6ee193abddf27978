package bcsbm.inference;

import bcsbm.graph.NodeFeatures;
import java.util.Arrays;
import java.util.List;

/** Each node's quartile of degree, clustering and betweenness. Equal values share a bin. */
final class Roles {
    static final Roles NONE = new Roles(0, List.of());

    private static final int QUARTILES = 4;

    /** The bins of each feature. */
    private final int[] binCounts;
    /** A row per node of its bin for each feature, with the bins of all features numbered through. */
    private final int[] bins;

    private Roles(int nodeCount, List<double[]> features) {
        this.binCounts = new int[features.size()];
        this.bins = new int[Math.multiplyExact(nodeCount, features.size())];
        for (int f = 0; f < features.size(); f++) {
            double[] values = features.get(f);
            double[] cuts = cuts(values);
            binCounts[f] = cuts.length + 1;
            for (int node = 0; node < nodeCount; node++) {
                int bin = f * QUARTILES;
                for (double cut : cuts) {
                    bin += values[node] > cut ? 1 : 0;
                }
                bins[node * features.size() + f] = bin;
            }
        }
    }

    static Roles of(NodeFeatures features) {
        return new Roles(
                features.degree().length, List.of(features.degree(), features.clustering(), features.betweenness()));
    }

    private static double[] cuts(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double[] cuts = new double[QUARTILES - 1];
        Arrays.setAll(cuts, i -> sorted[(int) ((i + 1L) * (sorted.length - 1) / QUARTILES)]);
        return Arrays.stream(cuts)
                .distinct()
                .filter(cut -> cut < sorted[sorted.length - 1])
                .toArray();
    }

    int featureCount() {
        return binCounts.length;
    }

    int binCount(int feature) {
        return binCounts[feature];
    }

    /** The rows of a table that has one for each bin of each feature. */
    int tableRows() {
        return featureCount() * QUARTILES;
    }

    int[] bins() {
        return bins;
    }
}
