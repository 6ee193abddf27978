package bcsbm.inference.meanfield;

import bcsbm.compute.Kernels;
import bcsbm.compute.LaneSums;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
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

    private static final Kernels KERNELS = Kernels.ACTIVE;

    /** For each end of each layer, each row's weight of firm links to each community. */
    final List<Table> neighbours;

    final Messages messages;

    /** For each layer, the link weight from each community to each. */
    final List<BlockCounts> links = new ArrayList<>();

    /** For each end of each layer, the {@link Chance} mass of each class of degrees in each community. */
    final List<double[][]> masses = new ArrayList<>();

    /** A row per attribute: the nodes of each community that have it. */
    final double[] attributes;

    /** A row per role: the nodes of each community that have it. */
    final double[] roles;

    private final Observations data;
    final Echoes echoes;
    private final int[] roleOfNode;
    private final int count;
    private final Sweep sweep;
    private final LaneSums linkSums;
    private final List<LaneSums> massSums;
    private final LaneSums attributeSums;
    private final LaneSums roleSums;

    SufficientStatistics(Observations data, Echoes echoes, Roles nodeRoles, int count, Sweep sweep) {
        int stride = Kernels.stride(count);
        this.data = data;
        this.echoes = echoes;
        this.roleOfNode = nodeRoles.ofNode();
        this.count = count;
        this.sweep = sweep;
        this.neighbours = echoes.firm().stream()
                .map(firm -> new Table(firm.entryCount() == 0 ? 0 : firm.rowCount(), count))
                .toList();
        this.messages = new Messages(echoes, count);
        this.attributes = new double[data.attributes().count() * stride];
        this.roles = new double[nodeRoles.count() * stride];
        this.linkSums = new LaneSums(sweep, Math.multiplyExact(data.links().layerCount(), count * count));
        this.massSums = data.links().ends().stream()
                .map(end -> new LaneSums(sweep, side(end).classes().count() * count))
                .toList();
        this.attributeSums = new LaneSums(sweep, attributes.length);
        this.roleSums = new LaneSums(sweep, roles.length);
    }

    /** Counts afresh, and sends new messages under the rates of each layer so far. */
    void count(Table probabilities, List<LinkRates> rates) {
        sweep.over(data.nodeCount(), (lane, from, to) -> {
            countLinks(probabilities, lane, from, to);
            countNodes(probabilities, lane, from, to);
        });
        attributeSums.drainInto(attributes);
        roleSums.drainInto(roles);
        double[] firm = linkSums.drain();
        for (int layer = 0; layer < rates.size(); layer++) {
            messages.send(layer, probabilities, rates.get(layer), linkSums, sweep);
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

    private void countLinks(Table probabilities, int lane, int from, int to) {
        for (int i = 0; i < neighbours.size(); i++) {
            ObservedLinks.End end = data.links().ends().get(i);
            Table sums = neighbours.get(i);
            int first = end.rows().firstRow(from);
            int last = end.rows().firstRow(to);
            boolean firm = sums.rows() > 0 && first < last;
            if (firm) {
                sums.clear(first, last);
                sums.addProduct(echoes.firm().get(i), probabilities, first, last);
            }
            countChance(probabilities, i, massSums.get(i).lane(lane), first, last);
            if (firm && end.first()) {
                int[] nodes = end.nodes();
                probabilities.addCross(
                        row -> nodes[row], sums, first, last, linkSums.lane(lane), end.layer() * count * count);
            }
        }
    }

    /** A node is given the link to itself that chance predicts, or the lack of it would count against its own community. */
    private void countChance(Table probabilities, int i, double[] mass, int first, int last) {
        ObservedLinks.End end = data.links().ends().get(i);
        Chance chance = data.links().chances().get(end.layer());
        Chance.Side side = side(end);
        int other = data.links().otherEnd(i);
        float[] own = probabilities.values();
        float[] sums = neighbours.get(i).values();
        int stride = probabilities.stride();
        for (int row = first; row < last; row++) {
            int from = end.nodes()[row] * stride;
            int at = side.classOf(row) * count;
            float trust = echoes.hubs().trust(i, row);
            for (int r = 0; r < count; r++) {
                mass[at + r] += trust * side.masses()[row] * own[from + r];
            }
            int twin = echoes.firm().get(i).rowLength(row) == 0 ? -1 : side.twins()[row];
            float self =
                    twin < 0 ? 0 : trust * echoes.hubs().trust(other, twin) * (float) chance.self(end.first(), row);
            for (int r = 0; self > 0 && r < count; r++) {
                sums[row * stride + r] += self * own[from + r];
            }
        }
    }

    private Chance.Side side(ObservedLinks.End end) {
        return data.links().chances().get(end.layer()).side(end.first());
    }

    private void countNodes(Table probabilities, int lane, int from, int to) {
        SparseMatrix rows = data.attributes().rows();
        int stride = probabilities.stride();
        double[] own = new double[stride];
        double[] roleSum = roleSums.lane(lane);
        for (int node = from; node < to; node++) {
            for (int r = 0; r < stride; r++) {
                own[r] = probabilities.get(node, r);
                roleSum[roleOfNode[node] * stride + r] += own[r];
            }
            int first = rows.offsets()[node];
            int end = rows.offsets()[node + 1];
            KERNELS.addToRows(attributeSums.lane(lane), stride, rows.columns(), first, end, null, own);
        }
    }
}
