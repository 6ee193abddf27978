package bcsbm.inference.linkage;

import bcsbm.compute.Monitor;
import bcsbm.compute.SparseSum;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.multilevel.Network;
import bcsbm.inference.multilevel.Rows;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Shares out communities that are too small, and fit into no neighbour, among several. Each unit joins the community with
 * room to which it has the most links, so all stay connected. A community of which a unit finds none stays whole.
 */
final class Dispersal {
    private final Network network;
    private final Rows links;
    private final int least;
    private final int most;
    private final Roster roster;
    private final SparseSum linksTo;

    /** Whether a unit is in line for the next wave. */
    private final boolean[] waiting;

    private Dispersal(Network network, Partition partition, int least, int most) {
        this.network = network;
        this.links = network.links();
        this.least = least;
        this.most = most;
        this.roster = new Roster(network, partition);
        this.linksTo = new SparseSum(partition.count());
        this.waiting = new boolean[network.unitCount()];
    }

    static Partition of(Network network, Partition partition, int least, int most, Monitor monitor) {
        Dispersal state = new Dispersal(network, partition, least, most);
        SparseMatrix members = partition.members();
        for (int small : Partition.order(partition.count(), state.roster::size)) {
            if (state.roster.size(small) < least) {
                state.disperse(small, members.row(small), monitor);
            }
        }
        return state.roster.toPartition();
    }

    /** Goes in waves from the edge inward. */
    private void disperse(int small, int[] units, Monitor monitor) {
        for (int[] wave = units; wave.length > 0; ) {
            IntStream.Builder next = IntStream.builder();
            for (int unit : wave) {
                monitor.checkCancelled();
                waiting[unit] = false;
                if (roster.labels()[unit] == small && leave(unit)) {
                    for (int entry = links.start(unit); entry < links.end(unit); entry++) {
                        int other = links.columns()[entry];
                        if (roster.labels()[other] == small && !waiting[other]) {
                            waiting[other] = true;
                            next.add(other);
                        }
                    }
                }
            }
            wave = next.build().toArray();
        }
        if (roster.size(small) > 0) {
            Arrays.stream(units).forEach(unit -> roster.move(unit, small));
        }
    }

    private boolean leave(int unit) {
        links.addTo(linksTo, unit, roster.labels());
        int target = -1;
        for (int i = 0; i < linksTo.size(); i++) {
            int r = linksTo.key(i);
            boolean open = roster.size(r) >= least
                    && roster.size(r) <= most - network.sizes()[unit]
                    && (!roster.isSeeded(r) || network.seeds()[unit] == 0);
            target = open && (target < 0 || linksTo.get(r) > linksTo.get(target)) ? r : target;
        }
        linksTo.clear();
        if (target >= 0) {
            roster.move(unit, target);
        }
        return target >= 0;
    }
}
