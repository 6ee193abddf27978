package bcsbm.inference.em;

import bcsbm.compute.Monitor;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.NodeFeatures;
import bcsbm.inference.FitSettings.LinkStart;
import bcsbm.inference.Observations;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.model.Memberships;
import java.util.SplittableRandom;

/** The counts from which EM sets out. */
public final class StartingCounts {

    private StartingCounts() {}

    /** What a partition would hand to its communities. */
    public static Parameters near(MeanField.Posterior posterior, Observations data, Sweep sweep) {
        Table anchor = posterior.probabilities();
        int count = anchor.width();
        Parameters start = new Parameters(data, count);
        sweep.over(data.nodeCount(), (lane, from, to) -> {
            for (int side = 0; side < start.nodeShares.length; side++) {
                double[] shares = start.nodeShares[side];
                for (int node = from; node < to; node++) {
                    double evidence = data.evidence(node, side);
                    for (int r = 0; r < count; r++) {
                        shares[node * start.stride + r] = evidence * (anchor.get(node, r) + Memberships.SPREAD / count);
                    }
                }
            }
        });
        for (int r = 0; r < count; r++) {
            sweep.monitor().checkCancelled();
            for (int layer = 0; layer < posterior.links().size(); layer++) {
                for (int s = 0; s < count; s++) {
                    start.linkShares[(layer * count + r) * start.stride + s] =
                            posterior.links().get(layer).links()[r * count + s] + 0.5;
                }
            }
            for (int k = 0; k < data.attributes().count(); k++) {
                int at = k * start.stride + r;
                start.attributeRates[at] =
                        data.attributes().weights()[k] * posterior.attributes()[at];
            }
        }
        return start;
    }

    /** The paper's start: node shares in proportion to importance, and link shares by a scheme. */
    public static Parameters random(
            LinkStart scheme,
            int count,
            Observations data,
            NodeFeatures features,
            SplittableRandom random,
            Monitor monitor) {
        Parameters start = new Parameters(data, count);
        for (int node = 0; node < data.nodeCount(); node++) {
            monitor.checkCancelled();
            double importance = Math.max(1, features.importance(node));
            for (int r = 0; r < count; r++) {
                double share = importance * (1 - random.nextDouble());
                for (double[] shares : start.nodeShares) {
                    shares[node * start.stride + r] = share;
                }
            }
        }
        for (int k = 0; k < data.attributes().count(); k++) {
            for (int r = 0; r < count; r++) {
                start.attributeRates[k * start.stride + r] = 1 - random.nextDouble();
            }
        }
        for (int r = 0; r < count; r++) {
            for (int s = 0; s <= r; s++) {
                boolean low = scheme == (r == s ? LinkStart.DISASSORTATIVE : LinkStart.ASSORTATIVE);
                double share = (low ? 0.1 : 1) * random.nextDouble(0.9, 1.1);
                start.linkShares[r * start.stride + s] = share;
                start.linkShares[s * start.stride + r] = share;
            }
        }
        return start;
    }
}
