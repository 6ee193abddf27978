package bcsbm.inference.linkage;

import bcsbm.inference.multilevel.Network;
import bcsbm.partition.Partition;

/** Each unit's community, and each community's nodes and seeds, while units move without regard to the objective. */
final class Roster {
    private final Network network;
    private final int[] labels;
    private final int[] sizes;
    private final int[] seeds;

    Roster(Network network, Partition start) {
        this.network = network;
        this.labels = start.labels().clone();
        this.sizes = start.sums(network.sizes());
        this.seeds = start.sums(network.seeds());
    }

    /** Each unit's community; shared, so not to be written. */
    int[] labels() {
        return labels;
    }

    int size(int community) {
        return sizes[community];
    }

    boolean isSeeded(int community) {
        return seeds[community] > 0;
    }

    void move(int unit, int to) {
        sizes[labels[unit]] -= network.sizes()[unit];
        seeds[labels[unit]] -= network.seeds()[unit];
        sizes[to] += network.sizes()[unit];
        seeds[to] += network.seeds()[unit];
        labels[unit] = to;
    }

    Partition toPartition() {
        return new Partition(labels, sizes.length).compact();
    }
}
