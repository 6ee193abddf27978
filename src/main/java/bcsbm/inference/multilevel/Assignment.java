package bcsbm.inference.multilevel;

import bcsbm.compute.Prefetch;
import bcsbm.compute.SparseSum;
import bcsbm.compute.Sweep;
import bcsbm.partition.Partition;
import java.util.Arrays;

/**
 * The units of a network in communities, with the sums that the objective needs. There is room for a community per
 * unit. Any number of threads may ask for gains while none moves a unit.
 */
public final class Assignment {
    /** A community's sums lie side by side, so that a large network pays one cache miss for them. */
    private static final int STRIDE = 4;

    private static final int INNER = 0;
    private static final int VOLUME = 1;
    private static final int SIZE = 2;

    /** Its terms for links and size. */
    private static final int TERM = 3;

    private final Network network;
    private final Objective objective;
    private final int[] labels;
    private final double[] sums;
    private final int[] seeds;

    private final int[] vacant;
    private int vacantCount;

    /** No community grows beyond this many nodes. */
    private final int most;

    public Assignment(Network network, Partition start, Objective objective, Sweep sweep) {
        this(network, start, objective, Integer.MAX_VALUE, sweep);
    }

    Assignment(Network network, Partition start, Objective objective, int most, Sweep sweep) {
        this.most = most;
        int n = network.unitCount();
        Partition roomy = new Partition(start.labels(), n);
        this.network = network;
        this.objective = objective;
        this.labels = start.labels().clone();
        this.seeds = roomy.sums(network.seeds());
        this.sums = new double[STRIDE * n];
        this.vacant = new int[n];
        double[] inner = network.innerOf(roomy, sweep);
        double[] volumes = roomy.sums(network.volumes());
        int[] sizes = roomy.sums(network.sizes());
        for (int r = n - 1; r >= 0; r--) {
            set(r, inner[r], volumes[r], sizes[r]);
            if (sizes[r] == 0) {
                vacant[vacantCount++] = r;
            }
        }
    }

    /** Each unit's community; shared, so not to be written. */
    public int[] labels() {
        return labels;
    }

    public int size(int community) {
        return (int) sums[STRIDE * community + SIZE];
    }

    /** Fetches the sums of the communities that are the keys of {@code links}; see {@link Prefetch}. */
    void prefetch(SparseSum links) {
        double sum = 0;
        for (int i = 0; i < links.size(); i++) {
            sum += sums[STRIDE * links.key(i)] + sums[STRIDE * links.key(i) + TERM];
        }
        Prefetch.use(sum);
    }

    public boolean isAlone(int unit) {
        return size(labels[unit]) == network.sizes()[unit];
    }

    /** An empty community. There is one unless every unit is alone. */
    int vacancy() {
        return vacant[vacantCount - 1];
    }

    /** Whether the seeds let a unit into another community. */
    public boolean admits(int unit, int community) {
        return network.seeds()[unit] == 0 || seeds[community] == 0;
    }

    /** Whether a unit may move to another community, to which it has these links. */
    boolean isOpen(int unit, int community, double links) {
        return links > 0
                && admits(unit, community)
                && size(community) <= most - network.sizes()[unit]
                && objective.beatsChance(links, network.volumes()[unit], sums[STRIDE * community + VOLUME]);
    }

    /**
     * The {@link #linkGain} of the unit's own community, which it must leave once it has no link into it. Under a limit on size it
     * may stay until a neighbour has room.
     */
    double gainOfStaying(int unit, double links) {
        return links > 0 || isAlone(unit) || isShutOut(unit)
                ? linkGain(unit, labels[unit], links)
                : Double.NEGATIVE_INFINITY;
    }

    private boolean isShutOut(int unit) {
        Rows links = network.links();
        return most < Integer.MAX_VALUE
                && Arrays.stream(links.columns(), links.start(unit), links.end(unit))
                        .allMatch(other -> size(labels[other]) > most - network.sizes()[unit]);
    }

    /** The terms for links and size of the unit as a community of its own. */
    public double termAlone(int unit) {
        return term(network.inner()[unit], network.volumes()[unit], network.sizes()[unit]);
    }

    private double term(double inner, double volume, int size) {
        return size == 0 ? 0 : objective.links(inner, volume) + objective.size(size);
    }

    /** What a community's terms for links and size are higher with the unit, to which it has these links, than without. */
    public double linkGain(int unit, int community, double links) {
        int sign = labels[unit] == community ? -1 : 1;
        int at = STRIDE * community;
        double changed = term(
                sums[at + INNER] + sign * (links + network.inner()[unit]),
                sums[at + VOLUME] + sign * network.volumes()[unit],
                size(community) + sign * network.sizes()[unit]);
        return sign * (changed - sums[at + TERM]);
    }

    /** Moves a unit to another community. An empty one must be the {@link #vacancy}. */
    public void move(int unit, int to, double linksHome, double linksThere) {
        int from = labels[unit];
        vacantCount -= size(to) == 0 ? 1 : 0;
        add(unit, from, linksHome, -1);
        add(unit, to, linksThere, 1);

        labels[unit] = to;
        if (size(from) == 0) {
            vacant[vacantCount++] = from;
        }
    }

    private void add(int unit, int community, double links, int sign) {
        int at = STRIDE * community;
        if (network.seeds()[unit] > 0) {
            seeds[community] += sign * network.seeds()[unit];
        }
        set(
                community,
                sums[at + INNER] + sign * (links + network.inner()[unit]),
                sums[at + VOLUME] + sign * network.volumes()[unit],
                size(community) + sign * network.sizes()[unit]);
    }

    /** An empty community keeps no rounding errors. */
    private void set(int community, double inner, double volume, int size) {
        int at = STRIDE * community;
        sums[at + INNER] = size == 0 ? 0 : inner;
        sums[at + VOLUME] = size == 0 ? 0 : volume;
        sums[at + SIZE] = size;
        sums[at + TERM] = term(inner, volume, size);
    }

    public Partition toPartition() {
        return new Partition(labels, labels.length).compact();
    }
}
