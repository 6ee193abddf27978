package bcsbm.inference.meanfield;

import static bcsbm.inference.meanfield.MeanFieldParameters.MEAN_FIELD;

import bcsbm.compute.Kernels;
import bcsbm.compute.Logs;
import bcsbm.compute.Monitor;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedLinks;
import bcsbm.model.Memberships;
import bcsbm.partition.Partition;
import bcsbm.partition.Signs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What mean field estimates from {@link SufficientStatistics}. */
final class Rates {

    /** A row per property: one over the summed weight of its attributes in each community. */
    final double[] inverseAttributeTotals;

    final double[] logAttributeTotals;
    /** A row per role: the logarithm of each community's share of the role's kind, times the role's share of it. */
    final double[] logShares;
    /** For each row of the {@link Signs}, the logarithm of that sign's share of each community's links on that side. */
    final double[] logSigns;

    /** Those of each layer. */
    final List<LinkRates> links;

    /** For each end of each layer, its {@link LinkRates#expected}. */
    final List<double[][]> expected = new ArrayList<>();

    private final int[] kindOfRole;
    private final int[] rolesOfKind;

    /** A row per kind: its nodes in each community. */
    private final double[] sizes;

    private final double[] logSizes;

    private final SufficientStatistics statistics;

    private final int stride;

    Rates(Observations data, Roles roles, SufficientStatistics statistics, int count, Monitor monitor) {
        this.kindOfRole = roles.kinds().labels();
        this.rolesOfKind = roles.kinds().sizes();
        this.statistics = statistics;

        this.stride = Kernels.stride(count);
        double[] attributeTotals = new double[data.attributes().propertyCount() * stride];
        for (int k = 0; k < data.attributes().count(); k++) {
            int totals = data.attributes().properties()[k] * stride;
            double weight = data.attributes().weights()[k];
            for (int r = 0; r < stride; r++) {
                attributeTotals[totals + r] += weight * statistics.tallies.attributes[k * stride + r];
            }
        }
        this.inverseAttributeTotals =
                Arrays.stream(attributeTotals).map(total -> 1 / total).toArray();
        this.logAttributeTotals = Arrays.stream(attributeTotals).map(Math::log).toArray();
        this.sizes = new double[rolesOfKind.length * stride];

        for (int at = 0; at < statistics.roles.length; at++) {
            sizes[kindOfRole[at / stride] * stride + at % stride] += statistics.roles[at];
        }
        this.logSizes = new double[sizes.length];
        // A community should not drain away, but it may well have no nodes of one kind among several.
        // A small one that its signs hold together would only fill up with strays.
        double sizePrior = rolesOfKind.length == 1 && data.links().signs().isEmpty() ? MEAN_FIELD.sizePrior() : 0;
        for (int at = 0; at < sizes.length; at += stride) {
            double nodes = Arrays.stream(sizes, at, at + stride).sum();
            double prior = 1 + sizePrior * nodes / count;
            for (int r = 0; r < count; r++) {
                logSizes[at + r] = Math.log((sizes[at + r] + prior) / (nodes + prior * count));
            }
        }
        if (data.groups().divided()) {
            keepPartsApart(data.groups().parts());
        }
        this.logShares = new double[statistics.roles.length];
        Arrays.setAll(logShares, at -> logShare(at / stride, at % stride, 0));
        double[] signs = statistics.signs;
        this.logSigns = new double[signs.length];
        Arrays.setAll(
                logSigns,
                at -> Math.log((signs[at] + Signs.PRIOR)
                        / (signs[at] + signs[(at / count ^ 1) * count + at % count] + 2 * Signs.PRIOR)));
        this.links = LinkRates.of(statistics.links, data.links(), monitor);
        for (ObservedLinks.End end : data.links().ends()) {
            int other = data.links().otherEnd(expected.size());
            double[][] reach = data.links().chances().get(end.layer()).reach(end.first(), statistics.masses.get(other));
            expected.add(links.get(end.layer()).expected(end.first(), reach));
        }
    }

    /** A community belongs to the part of the graph that has most nodes in it, and is closed to the others. */
    private void keepPartsApart(Partition parts) {
        for (int r = 0; r < stride; r++) {
            double[] nodes = new double[parts.count()];
            for (int kind = 0; kind < rolesOfKind.length; kind++) {
                nodes[parts.labels()[kind]] += sizes[kind * stride + r];
            }
            int owner = 1 + Memberships.argmax(nodes, 1, nodes.length - 1);
            for (int kind = 0; kind < rolesOfKind.length; kind++) {
                int part = parts.labels()[kind];
                logSizes[kind * stride + r] -= part > 0 && part != owner ? MEAN_FIELD.closed() : 0;
            }
        }
    }

    /** An entry of {@link #logShares}, for a node that is itself counted in the community with this probability. */
    double logShare(int role, int community, double own) {
        int kind = kindOfRole[role];
        double size = sizes[kind * stride + community];
        double alike = statistics.roles[role * stride + community] - own + MEAN_FIELD.rolePrior();
        double ofRole = alike / (size - own + MEAN_FIELD.rolePrior() * rolesOfKind[kind]);
        return Logs.log(ofRole) + logSize(role, community);
    }

    /** The logarithm of a community's share of the nodes of a role's kind. */
    double logSize(int role, int community) {
        return logSizes[kindOfRole[role] * stride + community];
    }
}
