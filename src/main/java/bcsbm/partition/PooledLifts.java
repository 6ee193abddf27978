package bcsbm.partition;

import java.util.Arrays;

/** How many times the links that their degrees predict each two communities have, over several layers. */
public final class PooledLifts {

    private static final double PRIOR = 0.5;

    private final int count;
    private final boolean directed;
    private final double[] seen;
    private final double[] expected;
    private double total;

    public PooledLifts(int count, boolean directed) {
        this.count = count;
        this.directed = directed;
        this.seen = new double[count * count];
        this.expected = new double[count * count];
    }

    /** Adds a layer this many times, or takes it out again. */
    public void add(BlockCounts layer, double times) {
        for (int r = 0; r < count; r++) {
            for (int s = 0; s < count; s++) {
                int pair = cell(r, s);
                seen[pair] += times * layer.links()[r * count + s];
                expected[pair] += times * layer.expected(r, s);
            }
        }
        total += times * layer.total();
    }

    /** The weight of the links in the pool. */
    public double total() {
        return Math.max(0, total);
    }

    /** How a layer's links would fall under these lifts, c×c by rows. They sum to its own. */
    public double[] foresee(BlockCounts layer) {
        double[] links = new double[count * count];
        double sum = 0;
        for (int r = 0; r < count; r++) {
            for (int s = 0; s < count; s++) {
                int pair = cell(r, s);
                double lift = (Math.max(0, seen[pair]) + PRIOR) / (Math.max(0, expected[pair]) + PRIOR);
                links[r * count + s] = layer.expected(r, s) * lift;
                sum += links[r * count + s];
            }
        }
        double scale = sum > 0 ? layer.total() / sum : 0;
        Arrays.setAll(links, pair -> links[pair] * scale);
        return links;
    }

    private int cell(int r, int s) {
        return directed || r <= s ? r * count + s : s * count + r;
    }
}
