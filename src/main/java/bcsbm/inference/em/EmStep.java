package bcsbm.inference.em;

import bcsbm.compute.Kernels;
import bcsbm.compute.LaneSums;
import bcsbm.compute.Sweep;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The paper's EM step in factored form, at a cost of O(mc + nc² + nnz(X)·c), with an optional anchor. Under
 * its toll, only the {@link Support} is worked on.
 *
 * <p>A directed graph has node shares for each side. A link is explained by its source's outgoing shares and its
 * target's incoming ones, and an attribute by the mean of the two. All layers use the same node shares.
 */
final class EmStep {
    /** What an anchored fit adds to each count of an attribute in a community. */
    private static final double ATTRIBUTE_PRIOR = 0.01;

    private final Observations data;
    private final ObservedAttributes attributes;
    private final @Nullable Anchor anchor;
    private final Sweep sweep;
    private final int count;
    private final int stride;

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
        this.attributes = data.attributes();
        this.anchor = anchor;
        this.sweep = sweep;
        this.count = count;
        this.stride = Kernels.stride(count);
        this.linkSums = new LaneSums(sweep, data.links().layerCount() * count * stride);
        this.attributeSums = new LaneSums(sweep, attributes.count() * stride);
        this.objectiveSums = new LaneSums(sweep, 2);
    }

    /** Writes the expected counts under {@code current} to {@code next}. Normalising them completes the step. */
    Objective count(Parameters current, Parameters next) {
        List<double[]> given = data.links()
                .shares(count, current::linkShares)
                .given(1 / (1.0 + (double) data.links().layers().linkCount()));
        double[][] linkShares = new double[2 * given.size()][count * stride];
        for (int layer = 0; layer < given.size(); layer++) {
            for (int r = 0; r < count; r++) {
                for (int s = 0; s < count; s++) {
                    linkShares[2 * layer][r * stride + s] = given.get(layer)[r * count + s];
                    linkShares[2 * layer + 1][s * stride + r] = given.get(layer)[r * count + s];
                }
            }
        }
        List<Optional<Support>> supports = Arrays.stream(current.nodeShares)
                .map(shares ->
                        Anchor.takesToll(anchor) ? Support.of(shares, count, stride, sweep) : Optional.<Support>empty())
                .toList();
        NodePass.Given tables = new NodePass.Given(current, supports, linkShares, anchor);
        List<NodePass.Sums> sums = sweep.perLane(
                lane -> new NodePass.Sums(linkSums.lane(lane), attributeSums.lane(lane), objectiveSums.lane(lane)));
        sweep.over(
                data.nodeCount(), (lane, from, to) -> new NodePass(data, tables, next, sums.get(lane)).run(from, to));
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
}
