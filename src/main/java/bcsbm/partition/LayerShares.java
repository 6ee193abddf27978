package bcsbm.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The shares of all link ends that each layer has between each two communities.
 *
 * @param layers together they sum to 1, or to 0. A symmetric layer has each link in both directions.
 * @param symmetric for each layer, whether its two ends are one
 */
public record LayerShares(List<BlockCounts> layers, List<Boolean> symmetric, boolean directed) {

    /**
     * For each layer, c×c by rows: its shares, over the parts of both communities' links that lie in the layer. So a
     * community is not the less likely for a link because most of its links are of other types. One layer stays as it is.
     *
     * @param link the share of a single link
     */
    public List<double[]> given(double link) {
        int count = layers.get(0).count();
        double[][] all = new double[directed ? 2 : 1][count];
        double[] out = all[0];
        double[] in = all[all.length - 1];
        for (int layer = 0; layer < layers.size(); layer++) {
            for (int r = 0; r < count; r++) {
                out[r] += layers.get(layer).out()[r];
                in[r] += symmetric.get(layer) ? 0 : layers.get(layer).in()[r];
            }
        }
        List<double[]> given = new ArrayList<>();
        for (int layer = 0; layer < layers.size(); layer++) {
            BlockCounts own = layers.get(layer);
            double[] targets = symmetric.get(layer) ? own.out() : own.in();
            double[] shares = new double[count * count];
            for (int r = 0; r < count; r++) {
                for (int s = 0; s < count; s++) {
                    double parts = (own.out()[r] + link) / (out[r] + link) * ((targets[s] + link) / (in[s] + link));
                    shares[r * count + s] = own.links()[r * count + s] / parts;
                }
            }
            given.add(shares);
        }
        return given;
    }

    /** Those of some layers together, c×c by rows. An undirected link is in both directions. */
    public double[] whole(IntPredicate some) {
        int count = layers.get(0).count();
        double[] shares = new double[count * count];
        for (int layer : IntStream.range(0, layers.size()).filter(some).toArray()) {
            double[] own = layers.get(layer).links();
            boolean back = !directed && !symmetric.get(layer);
            Arrays.setAll(
                    shares, pair -> shares[pair] + (own[pair] + (back ? own[pair % count * count + pair / count] : 0)));
        }
        double total = Arrays.stream(shares).sum();
        return Arrays.stream(shares).map(links -> total > 0 ? links / total : 0).toArray();
    }
}
