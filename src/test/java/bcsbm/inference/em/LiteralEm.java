package bcsbm.inference.em;

import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Observations;
import java.util.Arrays;

/** The EM step as the paper writes it, with a q for each link and a γ for each node and attribute. */
final class LiteralEm {
    private final Observations data;
    private final Parameters from;
    private final Parameters counts;
    private final int c;
    private final int stride;
    private final double w;
    private double objective;

    /** The parameters after a step, and the objective of those before it. */
    record Step(Parameters next, double objective) {}

    private LiteralEm(Observations data, Parameters from) {
        this.data = data;
        this.from = from;
        this.counts = new Parameters(data, from.count);
        this.c = from.count;
        this.stride = from.stride;
        this.w = data.attributes().weight();
    }

    /** With {@code everyPair} it visits all n² pairs, and otherwise the links. {@code anchor} may be null. */
    static Step step(Observations data, Parameters from, Anchor anchor, boolean everyPair) {
        LiteralEm em = new LiteralEm(data, from);
        SparseMatrix links = data.links().graph().out();
        for (int i = 0; i < data.nodeCount(); i++) {
            if (everyPair) {
                double[] a = denseRow(links, i);
                for (int j = 0; j < a.length; j++) {
                    em.link(i, j, a[j]);
                }
            } else {
                for (int entry = links.offsets()[i]; entry < links.offsets()[i + 1]; entry++) {
                    em.link(i, links.columns()[entry], links.weight(entry));
                }
            }
            double[] x = denseRow(data.attributes().rows(), i);
            for (int k = 0; k < x.length; k++) {
                em.attribute(i, k, x[k] * data.attributes().weights()[k]);
            }
        }
        if (anchor != null) {
            em.priors(anchor);
        }
        em.normalise();
        return new Step(em.counts, em.objective);
    }

    private static double[] denseRow(SparseMatrix matrix, int row) {
        double[] dense = new double[matrix.columnCount()];
        for (int entry = matrix.offsets()[row]; entry < matrix.offsets()[row + 1]; entry++) {
            dense[matrix.columns()[entry]] = matrix.weight(entry);
        }
        return dense;
    }

    private double rate(int i, int r, int j, int s) {
        return from.nodeShares[0][i * stride + r]
                * from.linkShares[r * stride + s]
                * from.nodeShares[data.links().opposite(0)][j * stride + s];
    }

    private void link(int i, int j, double a) {
        double lambda = 0;
        for (int r = 0; r < c; r++) {
            for (int s = 0; s < c; s++) {
                lambda += rate(i, r, j, s);
            }
        }
        boolean directed = data.links().graph().directed();
        objective += (directed ? 1 : 0.5) * a * Math.log(lambda);
        double scale = a / lambda;
        for (int r = 0; r < c; r++) {
            for (int s = 0; s < c; s++) {
                double q = scale * rate(i, r, j, s);
                counts.nodeShares[0][i * stride + r] += q;
                counts.linkShares[r * stride + s] += q;
                if (directed) {
                    counts.nodeShares[1][j * stride + s] += q;
                }
            }
        }
    }

    private void attribute(int i, int k, double x) {
        int sides = from.nodeShares.length;
        double mu = 0;
        for (double[] b : from.nodeShares) {
            for (int r = 0; r < c; r++) {
                mu += b[i * stride + r] * from.attributeRates[k * stride + r];
            }
        }
        objective += x == 0 ? 0 : w * x * Math.log(mu / sides);
        double scale = x / mu;
        for (int side = 0; side < sides; side++) {
            for (int r = 0; r < c; r++) {
                double gamma = scale * from.nodeShares[side][i * stride + r] * from.attributeRates[k * stride + r];
                counts.nodeShares[side][i * stride + r] += w * gamma;
                counts.attributeRates[k * stride + r] += gamma;
            }
        }
    }

    private void priors(Anchor anchor) {
        int sides = from.nodeShares.length;
        for (int r = 0; r < c; r++) {
            for (int side = 0; side < sides; side++) {
                for (int i = 0; i < data.nodeCount(); i++) {
                    boolean known =
                            data.links().graph().strength(i) + data.attributes().masses()[i] > 0;
                    double prior = known
                            ? anchor.pseudoCounts()
                                    / sides
                                    * anchor.probabilities().get(i, r)
                            : 0;
                    int at = i * stride + r;
                    counts.nodeShares[side][at] =
                            Math.max(0, counts.nodeShares[side][at] - anchor.toll() / sides) + prior;
                    objective += prior * Math.log(from.nodeShares[side][i * stride + r]);
                }
            }
            for (int k = 0; k < data.attributes().count(); k++) {
                double prior = 0.01 * data.attributes().weights()[k];
                counts.attributeRates[k * stride + r] += prior;
                objective += w * prior * Math.log(from.attributeRates[k * stride + r]);
            }
        }
    }

    private void normalise() {
        Arrays.stream(counts.nodeShares).forEach(this::normaliseColumns);
        normaliseColumns(counts.attributeRates);
        double links = Arrays.stream(counts.linkShares).sum();
        Arrays.setAll(counts.linkShares, at -> links == 0 ? 0 : counts.linkShares[at] / links);
    }

    private void normaliseColumns(double[] table) {
        double[] sums = new double[stride];
        for (int at = 0; at < table.length; at++) {
            sums[at % stride] += table[at];
        }
        Arrays.setAll(table, at -> table[at] == 0 ? 0 : table[at] / sums[at % stride]);
    }
}
