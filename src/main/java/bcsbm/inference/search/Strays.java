package bcsbm.inference.search;

import bcsbm.compute.Sweep;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Observations;
import bcsbm.inference.Seeds;
import bcsbm.inference.mdl.DescriptionLength;
import bcsbm.model.Memberships;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.Optional;

/**
 * Nodes of one kind that sit in a community with which they have little to do. Where a whole label links into one
 * community, its layer's degrees already say so, and the likelihood is the same wherever its nodes are put.
 */
final class Strays {

    /** Descriptions that differ by fewer nats are as good as each other. */
    private static final double TIE = 1;

    private final Observations data;
    private final Seeds seeds;
    private final Sweep sweep;

    Strays(Observations data, Seeds seeds, Sweep sweep) {
        this.data = data;
        this.seeds = seeds;
        this.sweep = sweep;
    }

    /** With strays moved to the community that has most of their links, unless that lengthens the description. */
    Optional<Partition> gathered(Partition start) {
        Partition best = start;
        double least = Double.NaN;
        SparseMatrix members = data.kinds().members();
        for (int kind = 0; members.rowCount() > 1 && kind < members.rowCount(); kind++) {
            int[] nodes = members.row(kind);
            Partition moved = moved(best, nodes);
            if (!Arrays.equals(moved.labels(), best.labels())) {
                least = Double.isNaN(least) ? nats(best) : least;
                double nats = nats(moved);
                if (nats < least + TIE) {
                    best = moved;
                    least = nats;
                }
            }
        }
        return Arrays.equals(best.labels(), start.labels()) ? Optional.empty() : Optional.of(best);
    }

    /** A community that has no nodes but these keeps them. */
    private Partition moved(Partition partition, int[] nodes) {
        int count = partition.count();
        int[] labels = partition.labels().clone();
        int[] others = partition.sizes();
        double[][] links = new double[count][count];
        for (int node : nodes) {
            others[labels[node]]--;
            for (SparseMatrix side : data.links().graph().sides()) {
                for (int entry = side.offsets()[node]; entry < side.offsets()[node + 1]; entry++) {
                    links[labels[node]][labels[side.columns()[entry]]] += side.weight(entry);
                }
            }
        }
        int[] homes = new int[count];
        for (int r = 0; r < count; r++) {
            int most = Memberships.argmax(links[r], 0, count);
            homes[r] = others[r] > 0
                            && 2 * links[r][most] > Arrays.stream(links[r]).sum()
                    ? most
                    : r;
        }
        for (int node : nodes) {
            labels[node] = seeds.community(node) == Seeds.FREE ? homes[labels[node]] : labels[node];
        }
        return new Partition(labels, count);
    }

    private double nats(Partition partition) {
        return new DescriptionLength(data, partition, sweep).nats();
    }
}
