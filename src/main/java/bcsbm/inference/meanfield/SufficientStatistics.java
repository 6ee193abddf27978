package bcsbm.inference.meanfield;

import bcsbm.compute.Kernels;
import bcsbm.compute.LaneSums;
import bcsbm.compute.Panel;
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
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What each community is expected to hold, under a table of each node's community probabilities. */
final class SufficientStatistics {

    private static final Kernels KERNELS = Kernels.ACTIVE;

    /** For each end of each layer, each row's weight of firm links to each community. */
    final List<Table> neighbours;

    final Messages messages;

    /** Whoever changes the probabilities keeps this true. */
    final Certainty certainty;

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
    private final List<Panel> panels;
    private final List<Panel> products;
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
        this.messages = new Messages(echoes, count, sweep);
        this.certainty = new Certainty(data.nodeCount());
        this.attributes = new double[data.attributes().count() * stride];
        this.roles = new double[nodeRoles.count() * stride];
        this.panels = sweep.perLane(lane -> new Panel(count));
        this.products = sweep.perLane(lane -> new Panel(count));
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

    /** Turns the {@link #neighbours} of some nodes of a slice into the logarithms of their lifts with each community. */
    void weighNeighbours(List<LinkRates> rates, int lane, int from, int to, IntPredicate chosen) {
        int[] rows = new int[to - from];
        for (int i = 0; i < neighbours.size(); i++) {
            ObservedLinks.End end = data.links().ends().get(i);
            int size = firmRows(i, end.rows().firstRow(from), end.rows().firstRow(to), chosen, rows);
            if (size > 0) {
                Panel sums = panels.get(lane).load(neighbours.get(i), rows, 0, size);
                products.get(lane)
                        .setProduct(sums, rates.get(end.layer()).logLifts(end.first()))
                        .store(neighbours.get(i), rows);
            }
        }
    }

    /** Lists the rows of an end that have firm links and a chosen node, and counts them. */
    private int firmRows(int end, int first, int last, IntPredicate chosen, int[] rows) {
        SparseMatrix firm = echoes.firm().get(end);
        int[] nodes = data.links().ends().get(end).nodes();
        int size = 0;
        for (int row = first; row < last && firm.entryCount() > 0; row++) {
            rows[size] = row;
            size += firm.rowLength(row) > 0 && chosen.test(nodes[row]) ? 1 : 0;
        }
        return size;
    }

    private void countLinks(Table probabilities, int lane, int from, int to) {
        int[] rows = new int[to - from];
        int[] nodes = new int[to - from];
        for (int i = 0; i < neighbours.size(); i++) {
            ObservedLinks.End end = data.links().ends().get(i);
            int first = end.rows().firstRow(from);
            int last = end.rows().firstRow(to);
            int size = firmRows(i, first, last, node -> true, rows);
            if (size > 0) {
                certainty.sumNeighbours(echoes.firm().get(i), probabilities, first, last, neighbours.get(i));
            }
            countChance(probabilities, i, massSums.get(i).lane(lane), first, last);
            if (size > 0 && end.first()) {
                for (int j = 0; j < size; j++) {
                    nodes[j] = end.nodes()[rows[j]];
                }
                panels.get(lane)
                        .load(probabilities, nodes, 0, size)
                        .addCross(0, neighbours.get(i), rows, linkSums.lane(lane), end.layer() * count * count);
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
            int certain = certainty.of(end.nodes()[row]);
            int firstHeld = Math.max(0, certain);
            int endOfHeld = certain == Certainty.UNCERTAIN ? count : certain + 1;
            double trusted = trust * side.masses()[row];
            for (int r = firstHeld; r < endOfHeld; r++) {
                mass[at + r] += trusted * own[from + r];
            }
            int twin = echoes.firm().get(i).rowLength(row) == 0 ? -1 : side.twins()[row];
            float self =
                    twin < 0 ? 0 : trust * echoes.hubs().trust(other, twin) * (float) chance.self(end.first(), row);
            for (int r = firstHeld; self > 0 && r < endOfHeld; r++) {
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
        double[] attributeSum = attributeSums.lane(lane);
        for (int node = from; node < to; node++) {
            int first = rows.offsets()[node];
            int end = rows.offsets()[node + 1];
            int certain = certainty.of(node);
            if (certain != Certainty.UNCERTAIN) {
                roleSum[roleOfNode[node] * stride + certain]++;
                for (int entry = first; entry < end; entry++) {
                    attributeSum[rows.columns()[entry] * stride + certain]++;
                }
                continue;
            }
            for (int r = 0; r < stride; r++) {
                own[r] = probabilities.get(node, r);
                roleSum[roleOfNode[node] * stride + r] += own[r];
            }
            if (first < end) {
                KERNELS.addToRows(attributeSum, stride, rows.columns(), first, end, null, own);
            }
        }
    }
}
