package bcsbm.inference.em;

import bcsbm.compute.Kernels;
import bcsbm.compute.LaneSums;
import bcsbm.compute.Prefetch;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedAttributes;
import bcsbm.inference.ObservedLinks;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The paper's EM step in factored form, at a cost of O(mc + nc² + nnz(X)·c), with an optional anchor.
 *
 * <p>A directed graph has node shares for each side. A link is explained by its source's outgoing shares and its
 * target's incoming ones, and an attribute by the mean of the two. All layers use the same node shares.
 */
final class EmStep {
    /** What an anchored fit adds to each count of an attribute in a community. */
    private static final double ATTRIBUTE_PRIOR = 0.01;

    private static final Kernels KERNELS = Kernels.ACTIVE;
    /** The rows that a kernel takes at once: few enough to stay in the first-level cache between kernels. */
    private static final int BATCH = 64;

    private final Observations data;
    private final List<ObservedLinks.End> ends;
    private final ObservedAttributes attributes;
    private final @Nullable Anchor anchor;
    private final Sweep sweep;
    private final int count;
    private final int stride;
    private final int[] communities;

    private final LaneSums linkSums;
    private final LaneSums attributeSums;
    private final LaneSums objectiveSums;

    /** The log-likelihood J of the parameters that a step started from, and the log-prior that the anchor adds. */
    record Objective(double likelihood, double prior) {
        double total() {
            return likelihood + prior;
        }
    }

    /** {@code anchor} is null for the paper's step. */
    EmStep(Observations data, int count, @Nullable Anchor anchor, Sweep sweep) {
        this.data = data;
        this.ends = data.links().ends();
        this.attributes = data.attributes();
        this.anchor = anchor;
        this.sweep = sweep;
        this.count = count;
        this.stride = Kernels.stride(count);
        this.communities = Table.firstRows(data.links().layerCount() * count);

        this.linkSums = new LaneSums(sweep, data.links().layerCount() * count * stride);
        this.attributeSums = new LaneSums(sweep, attributes.count() * stride);
        this.objectiveSums = new LaneSums(sweep, 2);
    }

    /** Writes the expected counts under {@code current} to {@code next}. Normalising them completes the step. */
    Objective count(Parameters current, Parameters next) {
        List<double[]> given = data.links()
                .shares(count, current::linkShares)
                .given(1 / (1.0 + (double) data.links().layers().linkCount()));
        // Each layer's table, and then its transpose.
        double[][] linkShares = new double[2 * given.size()][count * stride];
        for (int layer = 0; layer < given.size(); layer++) {
            for (int r = 0; r < count; r++) {
                for (int s = 0; s < count; s++) {
                    linkShares[2 * layer][r * stride + s] = given.get(layer)[r * count + s];
                    linkShares[2 * layer + 1][s * stride + r] = given.get(layer)[r * count + s];
                }
            }
        }
        sweep.over(data.nodeCount(), (lane, from, to) -> new Pass(lane, current, linkShares, next).run(from, to));
        linkSums.drainInto(next.linkShares);
        for (int at = 0; at < next.linkShares.length; at++) {
            next.linkShares[at] *= linkShares[2 * (at / (count * stride))][at % (count * stride)];
        }
        double attributePrior = countAttributes(current.attributeRates, next.attributeRates);
        double[] objective = objectiveSums.drain();
        return new Objective(objective[0], objective[1] + attributePrior);
    }

    private double countAttributes(double[] rates, double[] counts) {
        attributeSums.drainInto(counts);
        LogSum logPrior = new LogSum();
        for (int k = 0; k < attributes.count(); k++) {
            double prior = anchor == null ? 0 : ATTRIBUTE_PRIOR * attributes.weights()[k];
            for (int at = k * stride; at < k * stride + count; at++) {
                counts[at] = counts[at] * rates[at] + prior;
                logPrior.add(prior, rates[at]);
            }
        }
        return attributes.weight() * logPrior.drain();
    }

    /** One slice of nodes, with its scratch space. */
    private final class Pass {
        private final int lane;
        private final Parameters current;
        private final double[][] linkShares;
        private final Parameters next;
        private final double[] own = new double[stride];
        private final double[] reach = new double[stride];
        private final double[] neighbours = new double[stride];
        private final double[] attributePull = new double[stride];
        private final double[] pull = new double[stride];
        private final int[] rows = new int[ends.size()];

        private final double[] ratios = new double[BATCH];
        private final LogSum linkLog = new LogSum();
        private final LogSum attributeLog = new LogSum();
        private final LogSum anchorLog = new LogSum();

        Pass(int lane, Parameters current, double[][] linkShares, Parameters next) {
            this.lane = lane;
            this.current = current;
            this.linkShares = linkShares;
            this.next = next;
        }

        void run(int from, int to) {
            Arrays.setAll(rows, i -> ends.get(i).rows().firstRow(from));
            for (int node = from; node < to; node++) {
                if ((node - from) % Prefetch.NODES == 0) {
                    prefetch(node + Prefetch.NODES);
                }
                readAttributes(node);
                for (int side = 0; side < current.nodeShares.length; side++) {
                    readLinks(node, side);
                    write(node, side);
                }
            }
            double[] objective = objectiveSums.lane(lane);
            objective[0] += linkLog.drain() / 2 + attributes.weight() * attributeLog.drain();
            objective[1] += anchorLog.drain();
        }

        private void prefetch(int toNode) {
            for (int i = 0; i < rows.length; i++) {
                ObservedLinks.End end = ends.get(i);
                int last = rows[i];
                while (last < end.nodes().length && end.nodes()[last] < toNode) {
                    last++;
                }
                SparseMatrix links = end.links();
                double[] others = current.nodeShares[data.links().opposite(end.side())];
                Prefetch.rows(others, stride, links.columns(), links.offsets()[rows[i]], links.offsets()[last]);
            }
        }

        private void readAttributes(int node) {
            double[] first = current.nodeShares[0];
            double[] last = current.nodeShares[data.links().opposite(0)];
            for (int r = 0, at = node * stride; r < stride; r++) {
                own[r] = (first[at + r] + last[at + r]) / 2;
                attributePull[r] = 0;
            }
            int[] columns = attributes.rows().columns();
            int end = attributes.rows().offsets()[node + 1];
            for (int from = attributes.rows().offsets()[node], to; from < end; from = to) {
                to = from + Math.min(BATCH, end - from);
                KERNELS.dotRows(current.attributeRates, stride, columns, from, to, own, ratios);
                for (int j = 0; j < to - from; j++) {
                    double weight = attributes.weights()[columns[from + j]];
                    attributeLog.add(weight, ratios[j]);
                    ratios[j] = weight / ratios[j];
                }
                KERNELS.sumRows(current.attributeRates, stride, columns, from, to, ratios, attributePull);
                KERNELS.addToRows(attributeSums.lane(lane), stride, columns, from, to, ratios, own);
            }
        }

        private void readLinks(int node, int side) {
            System.arraycopy(current.nodeShares[side], node * stride, own, 0, stride);
            double share = attributes.weight() / current.nodeShares.length;
            for (int r = 0; r < stride; r++) {
                pull[r] = share * attributePull[r];
            }
            for (int i = 0; i < rows.length; i++) {
                ObservedLinks.End end = ends.get(i);
                if (end.side() == side && rows[i] < end.nodes().length && end.nodes()[rows[i]] == node) {
                    readLayer(end, rows[i]++);
                }
            }
        }

        private void readLayer(ObservedLinks.End near, int row) {
            SparseMatrix links = near.links();
            double[] others = current.nodeShares[data.links().opposite(near.side())];
            int table = 2 * near.layer() + (near.first() ? 0 : 1);
            Arrays.fill(reach, 0);
            Arrays.fill(neighbours, 0);
            KERNELS.sumRows(linkShares[table], stride, communities, 0, count, own, reach);
            int end = links.offsets()[row + 1];
            for (int from = links.offsets()[row], to; from < end; from = to) {
                to = from + Math.min(BATCH, end - from);
                KERNELS.dotRows(others, stride, links.columns(), from, to, reach, ratios);
                for (int j = 0; j < to - from; j++) {
                    double weight = links.weight(from + j);
                    linkLog.add(weight, ratios[j]);
                    ratios[j] = weight / ratios[j];
                }
                KERNELS.sumRows(others, stride, links.columns(), from, to, ratios, neighbours);
            }
            KERNELS.sumRows(linkShares[table ^ 1], stride, communities, 0, count, neighbours, pull);
            if (near.first()) {
                int first = near.layer() * count;
                KERNELS.addToRows(linkSums.lane(lane), stride, communities, first, first + count, own, neighbours);
            }
        }

        private void write(int node, int side) {
            double[] counts = next.nodeShares[side];
            int at = node * stride;
            for (int r = 0; r < count; r++) {
                counts[at + r] = own[r] * pull[r];
            }
            if (anchor != null) {
                double weight = data.hasEvidence(node) ? anchor.pseudoCounts() / next.nodeShares.length : 0;
                for (int r = 0; r < count; r++) {
                    counts[at + r] = Math.max(0, counts[at + r] - anchor.toll() / next.nodeShares.length);
                    double prior = weight * anchor.probabilities().get(node, r);
                    if (prior > 0) {
                        counts[at + r] += prior;
                        anchorLog.add(prior, own[r]);
                    }
                }
            }
        }
    }
}
