package bcsbm.inference;

import bcsbm.compute.Kernels;
import bcsbm.compute.Table;
import java.util.Arrays;

/** What refinement estimates from a {@link Tally}. It adds the prior to the tally's own attribute counts. */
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

    private final Problem problem;
    private final Tally tally;
    private final int count;
    private final int stride;

    Rates(Problem problem, Tally tally, int count) {
        this.problem = problem;
        this.tally = tally;
        this.count = count;
        this.stride = Kernels.stride(count);
        this.attributeTotals = new double[stride];
        for (int k = 0; k < problem.attributeCount(); k++) {
            for (int r = 0; r < stride; r++) {
                tally.attributes[k * stride + r] += ATTRIBUTE_PRIOR;
                attributeTotals[r] += problem.attributeWeights[k] * tally.attributes[k * stride + r];
            }
        }
        this.logAttributeTotals = Arrays.stream(attributeTotals).map(Math::log).toArray();
        this.logShares = new double[tally.roles.length];
        Arrays.setAll(logShares, at -> logShare(at / stride, at % stride, 0));
        this.logLinkRates = new Table[problem.sides.size()];
        Arrays.setAll(logLinkRates, side -> new Table(count, count));
        this.expectedLinks = new double[problem.sides.size()][stride];
        estimateLinks();
    }

    /** An entry of {@link #logShares}, for a node that is itself counted in the community with this probability. */
    double logShare(int role, int community, double own) {
        double size = tally.sizes[community];
        double alike = tally.roles[role * stride + community] - own + ROLE_PRIOR;
        double ofRole = alike / (size - own + ROLE_PRIOR * problem.roles.count());
        return Math.log(ofRole * (size + 1) / (problem.nodeCount + count));
    }

    private void estimateLinks() {
        double[] out = new double[count];
        double[] in = new double[count];
        for (int pair = 0; pair < count * count; pair++) {
            out[pair / count] += tally.links[pair];
            in[pair % count] += tally.links[pair];
        }
        // Times the number of links, the rates are near 1, where floats hold their logarithms best.
        double scale = Math.max(1, problem.links.out().entryCount());
        for (int r = 0; r < count; r++) {
            problem.sweep.monitor().checkCancelled();
            for (int s = 0; s < count; s++) {
                double rate = (tally.links[r * count + s] + 0.5) / ((out[r] + count / 2.0) * (in[s] + count / 2.0));
                logLinkRates[0].set(s, r, Math.log(rate * scale));
                expectedLinks[0][r] += rate * in[s];
                if (problem.links.directed()) {
                    logLinkRates[1].set(r, s, logLinkRates[0].get(s, r));
                    expectedLinks[1][s] += rate * out[r];
                }
            }
        }
    }
}
