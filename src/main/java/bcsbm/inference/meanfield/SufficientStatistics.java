package bcsbm.inference.meanfield;

import bcsbm.compute.Kernels;
import bcsbm.compute.LaneSums;
import bcsbm.compute.Panel;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.Layer;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedLinks;
import bcsbm.partition.BlockCounts;
import bcsbm.partition.Chance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What each community is expected to hold, under a table of each node's community probabilities. */
final class SufficientStatistics {

    final Tallies tallies;
    final Messages messages;

    /** For each layer, the link weight from each community to each. */
    final List<BlockCounts> links = new ArrayList<>();

    /** For each end of each layer, the {@link Chance} mass of each class of degrees in each community. */
    final List<double[][]> masses = new ArrayList<>();

    /** A row per role: the nodes of each community that have it. */
    final double[] roles;

    /** The rows of the {@link Signs}, summed by community. */
    final double[] signs;

    private final Observations data;
    final Echoes echoes;
    private final int[] roleOfNode;
    private final int count;
    private final Sweep sweep;
    private final List<Panel> panels;
    private final LaneSums linkSums;
    private final List<LaneSums> massSums;
    private final LaneSums roleSums;
    private final LaneSums signSums;

    SufficientStatistics(Observations data, Echoes echoes, Roles nodeRoles, int count, Sweep sweep) {
        int stride = Kernels.stride(count);
        this.data = data;
        this.echoes = echoes;
        this.roleOfNode = nodeRoles.ofNode();
        this.count = count;
        this.sweep = sweep;
        this.tallies = new Tallies(data, echoes, count, sweep);
        this.messages = new Messages(echoes, count, sweep);
        this.roles = new double[nodeRoles.count() * stride];
        this.panels = sweep.perLane(lane -> new Panel(count));
        this.linkSums = new LaneSums(sweep, Math.multiplyExact(data.links().layerCount(), count * count));
        this.massSums = data.links().ends().stream()
                .map(end -> new LaneSums(sweep, side(end).classes().count() * count))
                .toList();
        this.roleSums = new LaneSums(sweep, roles.length);
        this.signs = new double[data.links().signs().counts().length * count];
        this.signSums = new LaneSums(sweep, signs.length);
    }

    /** Counts afresh, and sends new messages under the rates of each layer so far. */
    void count(Table probabilities, List<LinkRates> rates) {
        tallies.count(probabilities);
        sweep.over(data.nodeCount(), (lane, from, to) -> {
            for (int i = 0; i < data.links().ends().size(); i++) {
                Layer.End end = data.links().ends().get(i).rows();
                countLinks(probabilities, i, lane, end.firstRow(from), end.firstRow(to));
                countChance(probabilities, i, massSums.get(i).lane(lane), end.firstRow(from), end.firstRow(to));
            }
            countRoles(probabilities, roleSums.lane(lane), from, to);
            countSigns(probabilities, signSums.lane(lane), from, to);
        });
        roleSums.drainInto(roles);
        signSums.drainInto(signs);
        double[] firm = linkSums.drain();
        for (int layer = 0; layer < rates.size(); layer++) {
            messages.send(layer, probabilities, rates.get(layer), linkSums);
        }
        double[] echoing = linkSums.drain();
        links.clear();
        masses.clear();
        for (LaneSums sums : massSums) {
            double[] all = sums.drain();
            masses.add(IntStream.range(0, all.length / count)
                    .mapToObj(k -> Arrays.copyOfRange(all, k * count, (k + 1) * count))
                    .toArray(double[][]::new));
        }
        for (int layer = 0, end = 0;
                layer < rates.size();
                end += data.links().layer(layer++).ends().size()) {
            int at = layer * count * count;
            boolean symmetric = data.links().layer(layer).symmetric();
            double[] sums = new double[count * count];
            Arrays.setAll(
                    sums,
                    pair -> firm[at + pair]
                            + echoing[at + pair]
                            + (symmetric ? echoing[at + pair % count * count + pair / count] : 0));
            double[] chance = data.links()
                    .chances()
                    .get(layer)
                    .expected(masses.get(end), masses.get(symmetric ? end : end + 1), count);
            links.add(BlockCounts.of(sums, count).against(chance));
        }
    }

    private void countLinks(Table probabilities, int i, int lane, int first, int last) {
        ObservedLinks.End end = data.links().ends().get(i);
        Table neighbours = tallies.neighbours.get(i);
        if (!end.first() || neighbours.rows() == 0) {
            return;
        }
        SparseMatrix firm = echoes.firm().get(i);
        double[] sums = linkSums.lane(lane);
        float[] values = neighbours.values();
        int[] rows = new int[last - first];
        int[] nodes = new int[last - first];
        int size = 0;
        for (int row = first; row < last; row++) {
            int certain = tallies.certainty.of(end.nodes()[row]);
            if (certain == Certainty.UNCERTAIN) {
                rows[size] = row;
                nodes[size] = end.nodes()[row];
                size += firm.rowLength(row) > 0 ? 1 : 0;
                continue;
            }
            for (int s = 0, at = (end.layer() * count + certain) * count, from = row * neighbours.stride();
                    s < count;
                    s++) {
                sums[at + s] += values[from + s];
            }
        }
        if (size > 0) {
            panels.get(lane)
                    .load(probabilities, nodes, 0, size)
                    .addCross(neighbours, rows, sums, end.layer() * count * count);
        }
    }

    private void countChance(Table probabilities, int i, double[] mass, int first, int last) {
        ObservedLinks.End end = data.links().ends().get(i);
        Chance.Side side = side(end);
        for (int row = first; row < last; row++) {
            add(probabilities, end.nodes()[row], side.masses()[row], mass, side.classOf(row) * count);
        }
    }

    private Chance.Side side(ObservedLinks.End end) {
        return data.links().chances().get(end.layer()).side(end.first());
    }

    private void countRoles(Table probabilities, double[] sums, int from, int to) {
        for (int node = from; node < to; node++) {
            add(probabilities, node, 1, sums, roleOfNode[node] * probabilities.stride());
        }
    }

    private void countSigns(Table probabilities, double[] sums, int from, int to) {
        double[][] counts = data.links().signs().counts();
        for (int row = 0; row < counts.length; row++) {
            for (int node = from; node < to; node++) {
                add(probabilities, node, counts[row][node], sums, row * count);
            }
        }
    }

    private void add(Table probabilities, int node, double factor, double[] sums, int at) {
        int certain = tallies.certainty.of(node);
        if (certain != Certainty.UNCERTAIN) {
            sums[at + certain] += factor;
            return;
        }
        float[] own = probabilities.values();
        for (int r = 0, from = node * probabilities.stride(); r < count; r++) {
            sums[at + r] += factor * own[from + r];
        }
    }
}
