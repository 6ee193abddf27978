package bcsbm.inference.meanfield;

import bcsbm.compute.Kernels;
import bcsbm.compute.Monitor;
import bcsbm.compute.Table;
import bcsbm.graph.Graph;
import bcsbm.inference.Observations;
import java.util.Arrays;

/** What mean field estimates from {@link SufficientStatistics}. It adds the prior to their own attribute counts. */
final class Rates {
    /** Added to each count of an attribute in a community. */
    static final double ATTRIBUTE_PRIOR = 0.7;
    /** Added to each count of a role in a community. */
    static final double ROLE_PRIOR = 0.3;

    final double[] attributeTotals;
    final double[] logAttributeTotals;
    /** A row per role: the logarithm of each community's share of the nodes, times the role's share of it. */
    final double[] logShares;
    /** By side, a row per community at a link's other end: the logarithm of each community's rate of such links. */
    final Table[] logLinkRates;
    /** By side, the links that each community expects of a node, per link that it has. */
    final double[][] expectedLinks;

    private final int nodeCount;
    private final int roleCount;
    private final SufficientStatistics statistics;
    private final int count;
    private final int stride;

    Rates(Observations data, Roles roles, SufficientStatistics statistics, int count, Monitor monitor) {
        this.nodeCount = data.nodeCount();
        this.roleCount = roles.count();
        this.statistics = statistics;
        this.count = count;
        this.stride = Kernels.stride(count);
        this.attributeTotals = new double[stride];
        for (int k = 0; k < data.attributes().count(); k++) {
            for (int r = 0; r < stride; r++) {
                statistics.attributes[k * stride + r] += ATTRIBUTE_PRIOR;
                attributeTotals[r] += data.attributes().weights()[k] * statistics.attributes[k * stride + r];
            }
        }
        this.logAttributeTotals = Arrays.stream(attributeTotals).map(Math::log).toArray();
        this.logShares = new double[statistics.roles.length];
        Arrays.setAll(logShares, at -> logShare(at / stride, at % stride, 0));
        this.logLinkRates = new Table[data.links().sides().size()];
        Arrays.setAll(logLinkRates, side -> new Table(count, count));
        this.expectedLinks = new double[data.links().sides().size()][stride];
        estimateLinks(data.links().graph(), monitor);
    }

    /** An entry of {@link #logShares}, for a node that is itself counted in the community with this probability. */
    double logShare(int role, int community, double own) {
        double size = statistics.sizes[community];
        double alike = statistics.roles[role * stride + community] - own + ROLE_PRIOR;
        double ofRole = alike / (size - own + ROLE_PRIOR * roleCount);
        return Math.log(ofRole * (size + 1) / (nodeCount + count));
    }

    private void estimateLinks(Graph links, Monitor monitor) {
        double[] out = new double[count];
        double[] in = new double[count];
        for (int pair = 0; pair < count * count; pair++) {
            out[pair / count] += statistics.links[pair];
            in[pair % count] += statistics.links[pair];
        }
        // Times the number of links, the rates are near 1, where floats hold their logarithms best.
        double scale = Math.max(1, links.out().entryCount());
        for (int r = 0; r < count; r++) {
            monitor.checkCancelled();
            for (int s = 0; s < count; s++) {
                double rate =
                        (statistics.links[r * count + s] + 0.5) / ((out[r] + count / 2.0) * (in[s] + count / 2.0));
                logLinkRates[0].set(s, r, Math.log(rate * scale));
                expectedLinks[0][r] += rate * in[s];
                if (links.directed()) {
                    logLinkRates[1].set(r, s, logLinkRates[0].get(s, r));
                    expectedLinks[1][s] += rate * out[r];
                }
            }
        }
    }
}
