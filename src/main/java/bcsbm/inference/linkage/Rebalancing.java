package bcsbm.inference.linkage;

import bcsbm.compute.Monitor;
import bcsbm.compute.SparseSum;
import bcsbm.inference.multilevel.Network;
import bcsbm.inference.multilevel.Rows;
import bcsbm.partition.DisjointSets;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Fills up communities that are too small with the nearest units of a neighbour that they do not fit into. Both stay
 * connected, and end within the limits, except a donor that was too small itself.
 */
final class Rebalancing {
    /** How often a community is asked for units, so that a hub's links are not read once for each of its leaves. */
    private static final int MOST_ASKED = 8;

    private final Network network;
    private final Rows links;
    private final int least;
    private final int most;
    private final Roster roster;
    private final int[] asked;
    private final int[][] members;

    /** Each unit's place in the order at hand, or -1. */
    private final int[] places;

    private Rebalancing(Network network, Partition partition, int least, int most) {
        this.network = network;
        this.links = network.links();
        this.least = least;
        this.most = most;
        this.roster = new Roster(network, partition);
        this.asked = new int[partition.count()];
        this.members = new int[partition.count()][];
        Arrays.setAll(members, partition.members()::row);
        this.places = new int[network.unitCount()];
        Arrays.fill(places, -1);
    }

    static Partition of(Network network, Partition partition, int least, int most, Monitor monitor) {
        Rebalancing state = new Rebalancing(network, partition, least, most);
        SparseSum linksTo = new SparseSum(partition.count());
        for (int small = 0; small < partition.count(); small++) {
            if (state.roster.size(small) < least) {
                monitor.checkCancelled();
                state.fill(small, linksTo);
            }
        }
        return state.roster.toPartition();
    }

    private void fill(int small, SparseSum linksTo) {
        for (int unit : members[small]) {
            links.addTo(linksTo, unit, roster.labels());
        }
        int[] neighbours = linksTo.drain().largest(MOST_ASKED);
        // To take from one that is too small itself only passes the lack on, so those come last.
        for (int i : Partition.order(neighbours.length, each -> roster.size(neighbours[each]) < least ? 1 : 0)) {
            int donor = neighbours[i];
            boolean able = roster.size(donor) - mustKeep(donor) >= least - roster.size(small)
                    && !(roster.isSeeded(small) && roster.isSeeded(donor));
            if (donor != small && able && asked[donor]++ < MOST_ASKED && share(small, donor)) {
                asked[small] = asked[donor];
                return;
            }
        }
    }

    private int mustKeep(int donor) {
        return roster.size(donor) < least ? 1 : least;
    }

    /** The donor keeps the largest piece of its farthest units. Whatever else it has hangs on the nearer ones. */
    private boolean share(int small, int donor) {
        int total = roster.size(small) + roster.size(donor);
        int[] order = byDistance(small, donor);
        IntPredicate kept = farthestPiece(order, members[small].length, Math.min(most, total - least));
        int[] leaving = Arrays.stream(order).filter(kept.negate()).toArray();
        Arrays.stream(order).forEach(unit -> places[unit] = -1);
        int size = Arrays.stream(leaving).map(unit -> network.sizes()[unit]).sum();
        if (size < least || size > most || total - size < mustKeep(donor)) {
            return false;
        }
        Arrays.stream(leaving).forEach(unit -> roster.move(unit, small));
        members[small] = leaving;
        members[donor] = Arrays.stream(members[donor])
                .filter(unit -> roster.labels()[unit] == donor)
                .toArray();
        return true;
    }

    /** The small community's units, and then the donor's as a breadth-first search from them finds them. */
    private int[] byDistance(int small, int donor) {
        int[] order = Arrays.copyOf(members[small], members[small].length + members[donor].length);
        int found = members[small].length;
        for (int place = 0; place < found; place++) {
            places[order[place]] = place;
            for (int entry = links.start(order[place]); entry < links.end(order[place]); entry++) {
                int other = links.columns()[entry];
                if (roster.labels()[other] == donor && places[other] < 0) {
                    places[other] = found;
                    order[found++] = other;
                }
            }
        }
        return Arrays.copyOf(order, found);
    }

    /** Joins linked units from the end of the order back to {@code first}, until a piece would exceed {@code room}. */
    private IntPredicate farthestPiece(int[] order, int first, int room) {
        DisjointSets pieces = new DisjointSets(order.length);
        int[] pieceSizes = new int[order.length];
        int largest = -1;
        for (int place = order.length - 1; place >= first; place--) {
            int own = place;
            int[] touched = Arrays.stream(links.columns(), links.start(order[place]), links.end(order[place]))
                    .filter(other -> places[other] > own)
                    .map(other -> pieces.find(places[other]))
                    .distinct()
                    .toArray();
            pieceSizes[place] = network.sizes()[order[place]]
                    + Arrays.stream(touched).map(piece -> pieceSizes[piece]).sum();
            if (pieceSizes[place] > room) {
                break;
            }
            Arrays.stream(touched).forEach(piece -> pieces.join(own, piece));
            largest = largest < 0 || pieceSizes[place] > pieceSizes[largest] ? place : largest;
        }
        int chosen = largest;
        return unit -> pieces.find(places[unit]) == chosen;
    }
}
