package bcsbm.inference.meanfield;

import static bcsbm.inference.meanfield.MeanFieldParameters.MEAN_FIELD;

import bcsbm.compute.Kernels;
import bcsbm.compute.LaneSums;
import bcsbm.compute.Sweep;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedLinks;
import bcsbm.partition.BlockCounts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What each community is expected to hold: the sufficient statistics of the block model. Each lane of a pass adds to its own sums. */
final class Tallies {
    /** A row per attribute: the nodes of each community that have it, with the prior added. */
    final double[] attributes;

    /** For each layer, the link weight from each community to each. */
    final List<BlockCounts> links = new ArrayList<>();

    /** For each end of each layer, the {@link Chance} mass of each class of degrees in each community. */
    final List<double[][]> masses = new ArrayList<>();

    /** A row per role: the nodes of each community that have it. */
    final double[] roles;

    /** The rows of the {@link Signs}, summed by community. */
    final double[] signs;

    private final ObservedLinks observed;
    private final int count;
    private final LaneSums attributeChanges;
    private final List<LaneSums> linkSums;
    private final List<LaneSums> massSums;
    private final LaneSums roleSums;
    private final LaneSums signSums;

    /**
     * The sums of one lane in one pass.
     *
     * @param attributes the changes since the pass before, so that a node that stays costs nothing
     * @param links for each end of each layer, a row per community at the links' other end. A last row has the links whose {@link Messages} leave that open.
     */
    record Lane(double[] attributes, double[][] links, double[][] masses, double[] roles, double[] signs) {}

    Tallies(Observations data, Roles nodeRoles, int count, Sweep sweep) {
        this.observed = data.links();
        this.count = count;
        this.attributes = new double[data.attributes().count() * Kernels.stride(count)];
        Arrays.fill(attributes, MEAN_FIELD.attributePrior());
        this.roles = new double[nodeRoles.count() * count];
        this.signs = new double[observed.signs().counts().length * count];
        this.attributeChanges = new LaneSums(sweep, attributes.length);
        this.linkSums = observed.ends().stream()
                .map(end -> new LaneSums(sweep, (count + 1) * count))
                .toList();
        this.massSums = observed.ends().stream()
                .map(end -> new LaneSums(
                        sweep,
                        observed.chances()
                                        .get(end.layer())
                                        .side(end.first())
                                        .classes()
                                        .count()
                                * count))
                .toList();
        this.roleSums = new LaneSums(sweep, roles.length);
        this.signSums = new LaneSums(sweep, signs.length);
    }

    Lane lane(int lane) {
        return new Lane(
                attributeChanges.lane(lane),
                linkSums.stream().map(sums -> sums.lane(lane)).toArray(double[][]::new),
                massSums.stream().map(sums -> sums.lane(lane)).toArray(double[][]::new),
                roleSums.lane(lane),
                signSums.lane(lane));
    }

    /** Adds up the lanes after a pass. The rates are those of its messages, and empty if it had none. */
    void close(List<LinkRates> rates) {
        attributeChanges.drainOnto(attributes);
        roleSums.drainInto(roles);
        signSums.drainInto(signs);
        masses.clear();
        for (LaneSums sums : massSums) {
            double[] all = sums.drain();
            masses.add(IntStream.range(0, all.length / count)
                    .mapToObj(k -> Arrays.copyOfRange(all, k * count, (k + 1) * count))
                    .toArray(double[][]::new));
        }
        links.clear();
        for (int layer = 0, end = 0;
                layer < observed.layerCount();
                end += observed.layer(layer++).ends().size()) {
            int other = observed.otherEnd(end);
            double[] fromSources = drainLinks(end, rates);
            double[] fromTargets = other == end ? fromSources : drainLinks(other, rates);
            double[] both = new double[count * count];
            for (int r = 0; r < count; r++) {
                for (int s = 0; s < count; s++) {
                    both[r * count + s] = (fromSources[s * count + r] + fromTargets[r * count + s]) / 2;
                }
            }
            links.add(BlockCounts.of(both, count)
                    .against(observed.chances().get(layer).expected(masses.get(end), masses.get(other), count)));
        }
    }

    /** The links whose other end is open are dealt out as the rates predict. */
    private double[] drainLinks(int number, List<LinkRates> rates) {
        ObservedLinks.End end = observed.ends().get(number);
        double[] sums = linkSums.get(number).drain();
        for (int s = 0; s < count && !rates.isEmpty(); s++) {
            double[] lifts = rates.get(end.layer()).lifts(end.first());
            double share = rates.get(end.layer()).shares(!end.first())[s];
            for (int r = 0; r < count; r++) {
                sums[s * count + r] += sums[count * count + r] * share * lifts[s * count + r];
            }
        }
        return sums;
    }
}
