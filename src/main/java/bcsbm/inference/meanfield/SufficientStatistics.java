package bcsbm.inference.meanfield;

import bcsbm.compute.Kernels;
import bcsbm.compute.LaneSums;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Observations;
import java.util.Arrays;
import java.util.List;

/** What each community is expected to hold, under a table of each node's community probabilities. */
final class SufficientStatistics {
    private static final Kernels KERNELS = Kernels.ACTIVE;

    /** By side, each node's link weight to each community. */
    final List<Table> neighbours;
    /** c×c by rows, without padding: the link weight from each community to each. */
    final double[] links;
    /** A row per attribute: the nodes of each community that have it. */
    final double[] attributes;
    /** A row per role: the nodes of each community that have it. */
    final double[] roles;

    final double[] sizes;

    private final Observations data;
    private final int[] roleOfNode;
    private final Sweep sweep;
    private final LaneSums linkSums;
    private final LaneSums attributeSums;
    private final LaneSums roleSums;

    SufficientStatistics(Observations data, Roles nodeRoles, int count, Sweep sweep) {
        int stride = Kernels.stride(count);
        this.data = data;
        this.roleOfNode = nodeRoles.ofNode();
        this.sweep = sweep;
        this.neighbours = data.links().sides().stream()
                .map(side -> new Table(data.nodeCount(), count))
                .toList();
        this.links = new double[count * count];
        this.attributes = new double[data.attributes().count() * stride];
        this.roles = new double[nodeRoles.count() * stride];
        this.sizes = new double[stride];
        this.linkSums = new LaneSums(sweep, links.length);
        this.attributeSums = new LaneSums(sweep, attributes.length);
        this.roleSums = new LaneSums(sweep, roles.length);
    }

    /** Counts afresh. */
    void count(Table probabilities) {
        sweep.over(data.nodeCount(), (lane, from, to) -> {
            countLinks(probabilities, lane, from, to);
            countNodes(probabilities, lane, from, to);
        });
        linkSums.drainInto(links);
        attributeSums.drainInto(attributes);
        roleSums.drainInto(roles);
        Arrays.fill(sizes, 0);
        for (int at = 0; at < roles.length; at++) {
            sizes[at % sizes.length] += roles[at];
        }
    }

    private void countLinks(Table probabilities, int lane, int from, int to) {
        for (int side = 0; side < neighbours.size(); side++) {
            neighbours.get(side).clear(from, to);
            neighbours.get(side).addProduct(data.links().sides().get(side), probabilities, from, to);
        }
        probabilities.addCross(neighbours.get(0), from, to, linkSums.lane(lane));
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
