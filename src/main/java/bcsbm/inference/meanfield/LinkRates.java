package bcsbm.inference.meanfield;

import static bcsbm.inference.meanfield.MeanFieldParameters.MEAN_FIELD;

import bcsbm.compute.Monitor;
import bcsbm.compute.Table;
import bcsbm.inference.ObservedLinks;
import bcsbm.partition.BlockCounts;
import bcsbm.partition.PooledLifts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One layer's rates of links between communities. Each table has a row per community at a link's other end. */
final class LinkRates {

    private final Table[] lifts = new Table[2];
    private final Table[] logLifts = new Table[2];

    private LinkRates(int count) {
        Arrays.setAll(lifts, end -> new Table(count, count));
        Arrays.setAll(logLifts, end -> new Table(count, count));
    }

    /** Rates that say nothing. */
    static LinkRates flat(int count) {
        return estimate(BlockCounts.of(new double[count * count], count), prior(count, false), Monitor.NONE);
    }

    /** The rates of each layer, drawn towards those of the others as far as its own counts allow. */
    static List<LinkRates> of(List<BlockCounts> layers, ObservedLinks links, Monitor monitor) {
        int count = layers.get(0).count();
        PooledLifts pool = new PooledLifts(count, links.graph().directed());
        layers.forEach(layer -> pool.add(layer, 1));
        List<LinkRates> rates = new ArrayList<>();
        for (BlockCounts layer : layers) {
            double[] prior = prior(count, links.layer(rates.size()).twoSided());
            if (layers.size() > 1) {
                pool.add(layer, -1);
                double[] borrowed = borrowed(layer, pool);
                Arrays.setAll(prior, pair -> prior[pair] + borrowed[pair]);
                pool.add(layer, 1);
            }
            rates.add(estimate(layer, prior, monitor));
        }
        return rates;
    }

    /** Between two sides the communities can be numbered so that links stay inside, and the prior says that they are. */
    private static double[] prior(int count, boolean twoSided) {
        double[] prior = new double[count * count];
        Arrays.setAll(
                prior,
                pair -> !twoSided
                        ? MEAN_FIELD.linkPrior()
                        : pair % (count + 1) == 0 ? 2 * MEAN_FIELD.linkPrior() : MEAN_FIELD.linkPrior() / count);
        return prior;
    }

    /** The counts that the pool adds: the Dirichlet prior under which the layer strays from it as far as it does. */
    private static double[] borrowed(BlockCounts layer, PooledLifts pool) {
        double[] foreseen = pool.foresee(layer);
        double misfit = 0;
        for (int pair = 0; pair < foreseen.length; pair++) {
            double surplus = layer.links()[pair] - foreseen[pair];
            misfit += foreseen[pair] > 0 ? surplus * surplus / foreseen[pair] : 0;
        }
        double dispersion = misfit / Math.max(1, (layer.count() - 1.0) * (layer.count() - 1.0));
        double strength = dispersion <= 1
                ? pool.total()
                : Math.min(pool.total(), Math.max(0, layer.total() - dispersion) / (dispersion - 1));
        Arrays.setAll(foreseen, pair -> foreseen[pair] == 0 ? 0 : foreseen[pair] * strength / layer.total());
        return foreseen;
    }

    private static LinkRates estimate(BlockCounts own, double[] prior, Monitor monitor) {
        int count = own.count();
        double[] smoothed = new double[prior.length];
        Arrays.setAll(smoothed, pair -> own.links()[pair] + prior[pair]);
        BlockCounts all = BlockCounts.of(smoothed, count);
        LinkRates rates = new LinkRates(count);
        for (int r = 0; r < count; r++) {
            monitor.checkCancelled();
            for (int s = 0; s < count; s++) {
                double lift = smoothed[r * count + s]
                        / all.product(r, s)
                        * (own.product(r, s) + MEAN_FIELD.linkPrior())
                        / (own.expected(r, s) + MEAN_FIELD.linkPrior());
                rates.lifts[0].set(s, r, lift);
                rates.lifts[1].set(r, s, lift);
                rates.logLifts[0].set(s, r, Math.log(lift));
                rates.logLifts[1].set(r, s, rates.logLifts[0].get(s, r));
            }
        }
        return rates;
    }

    /** How many times the links that their degrees predict two communities have, for a node at the first end or not. */
    Table lifts(boolean first) {
        return lifts[first ? 0 : 1];
    }

    Table logLifts(boolean first) {
        return logLifts[first ? 0 : 1];
    }

    /** For each class of degrees at one end, the links that each community expects of a node, per unit of its mass. */
    double[][] expected(boolean first, double[][] reach) {
        Table table = lifts(first);
        double[][] expected = new double[reach.length][table.width()];
        for (int k = 0; k < reach.length; k++) {
            for (int s = 0; s < table.rows(); s++) {
                for (int r = 0; r < table.width(); r++) {
                    expected[k][r] += reach[k][s] * table.get(s, r);
                }
            }
        }
        return expected;
    }
}
