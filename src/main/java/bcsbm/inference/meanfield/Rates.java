package bcsbm.inference.meanfield;

import static bcsbm.inference.meanfield.MeanFieldParameters.MEAN_FIELD;

import bcsbm.compute.Kernels;
import bcsbm.compute.Logs;
import bcsbm.compute.Sweep;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedAttributes;
import bcsbm.inference.ObservedLinks;
import bcsbm.model.Memberships;
import bcsbm.partition.Partition;
import bcsbm.partition.Signs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What mean field estimates from {@link Tallies}. */
final class Rates {

    /** A row per property: the summed weight of its attributes in each community. */
    final double[] attributeTotals;

    /** A row per attribute: the logarithm of its share of that, times all that it weighs. */
    final float[] logAttributes;

    /** A row per kind: the logarithm of each community's share of its nodes. */
    final float[] logSizes;

    /** A row per role: the logarithm of each community's share of the role's kind, times the role's share of it. */
    final float[] logShares;
    /** For each row of the {@link Signs}, the logarithm of that sign's share of each community's links on that side. */
    final double[] logSigns;

    /** Those of each layer. */
    final List<LinkRates> links;

    /** For each end of each layer, its {@link LinkRates#expected}. */
    final List<float[][]> expected = new ArrayList<>();

    /** For each end of each layer, the {@link LinkRates#lifts} and the {@link LinkRates#shares}. */
    final double[][] lifts;

    final double[][] shares;

    private final int[] kindOfRole;
    private final int[] rolesOfKind;

    /** A row per kind: its nodes in each community. */
    private final double[] sizes;

    private final double[] roleCounts;
    private final int count;

    Rates(Observations data, Roles roles, Tallies tallies, int count, Sweep sweep) {
        this.kindOfRole = roles.kinds().labels();
        this.rolesOfKind = roles.kinds().sizes();
        this.roleCounts = tallies.roles;
        this.count = count;
        this.attributeTotals = new double[data.attributes().propertyCount() * count];
        this.logAttributes = new float[tallies.attributes.length];
        estimateAttributes(data.attributes(), tallies.attributes, sweep);

        this.sizes = new double[rolesOfKind.length * count];
        for (int at = 0; at < roleCounts.length; at++) {
            sizes[kindOfRole[at / count] * count + at % count] += roleCounts[at];
        }
        this.logSizes = new float[sizes.length];
        // A community should not drain away, but it may well have no nodes of one kind among several.
        // A small one that its signs hold together would only fill up with strays.
        double sizePrior = rolesOfKind.length == 1 && data.links().signs().isEmpty() ? MEAN_FIELD.sizePrior() : 0;
        for (int at = 0; at < sizes.length; at += count) {
            double nodes = Arrays.stream(sizes, at, at + count).sum();
            double prior = 1 + sizePrior * nodes / count;
            for (int r = 0; r < count; r++) {
                logSizes[at + r] = (float) Math.log((sizes[at + r] + prior) / (nodes + prior * count));
            }
        }

        if (data.groups().divided()) {
            keepPartsApart(data.groups().parts());
        }
        this.logShares = new float[roleCounts.length];
        for (int at = 0; at < logShares.length; at++) {
            logShares[at] = logShare(at / count, at % count, 0);
        }
        double[] signs = tallies.signs;
        this.logSigns = new double[signs.length];
        Arrays.setAll(
                logSigns,
                at -> Math.log((signs[at] + Signs.PRIOR)
                        / (signs[at] + signs[(at / count ^ 1) * count + at % count] + 2 * Signs.PRIOR)));
        this.links = LinkRates.of(tallies.links, data.links(), sweep.monitor());
        this.lifts = data.links().ends().stream()
                .map(end -> links.get(end.layer()).lifts(end.first()))
                .toArray(double[][]::new);
        this.shares = data.links().ends().stream()
                .map(end -> links.get(end.layer()).shares(end.first()))
                .toArray(double[][]::new);
        for (ObservedLinks.End end : data.links().ends()) {
            int other = data.links().otherEnd(expected.size());
            double[][] reach = data.links().chances().get(end.layer()).reach(end.first(), tallies.masses.get(other));
            expected.add(links.get(end.layer()).expected(end.first(), reach));
        }
    }

    private void estimateAttributes(ObservedAttributes attributes, double[] counts, Sweep sweep) {
        int stride = Kernels.stride(count);
        for (int k = 0; k < attributes.count(); k++) {
            double weight = attributes.weights()[k];
            for (int r = 0, at = attributes.properties()[k] * count; r < count; r++) {
                attributeTotals[at + r] += weight * counts[k * stride + r];
            }
        }
        double[] logTotals = Arrays.stream(attributeTotals).map(Math::log).toArray();
        sweep.over(attributes.count(), (lane, from, to) -> {
            for (int k = from; k < to; k++) {
                double weight = attributes.weight() * attributes.weights()[k];
                for (int r = 0, at = attributes.properties()[k] * count; r < count; r++) {
                    logAttributes[k * stride + r] =
                            (float) (weight * (Logs.log(counts[k * stride + r]) - logTotals[at + r]));
                }
            }
        });
    }

    /** A community belongs to the part of the graph that has most nodes in it, and is closed to the others. */
    private void keepPartsApart(Partition parts) {
        for (int r = 0; r < count; r++) {
            double[] nodes = new double[parts.count()];
            for (int kind = 0; kind < rolesOfKind.length; kind++) {
                nodes[parts.labels()[kind]] += sizes[kind * count + r];
            }
            int owner = 1 + Memberships.argmax(nodes, 1, nodes.length - 1);
            for (int kind = 0; kind < rolesOfKind.length; kind++) {
                int part = parts.labels()[kind];
                logSizes[kind * count + r] -= part > 0 && part != owner ? (float) MEAN_FIELD.closed() : 0;
            }
        }
    }

    /** An entry of {@link #logShares}, for a node that is itself counted in the community with this probability. */
    float logShare(int role, int community, double own) {
        int kind = kindOfRole[role];
        double size = sizes[kind * count + community];
        double alike = Math.max(0, roleCounts[role * count + community] - own) + MEAN_FIELD.rolePrior();
        double ofRole = alike / (Math.max(0, size - own) + MEAN_FIELD.rolePrior() * rolesOfKind[kind]);
        return (float) Logs.log(ofRole) + logSizes[kind * count + community];
    }
}
