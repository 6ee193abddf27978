package bcsbm.inference.multilevel;

import bcsbm.compute.Sweep;
import bcsbm.partition.Partition;

/**
 * The units of a network in communities, with the sums that the objective needs. There is room for a community per
 * unit. Any number of threads may ask for gains while none moves a unit.
 */
public final class Assignment {
    private final Network network;
    private final Objective objective;
    private final int[] labels;
    private final double[] inner;
    private final double[] volumes;
    private final double[] linkTerms;
    private final int[] sizes;
    private final int[] seeds;

    private final int[] vacant;
    private int vacantCount;

    public Assignment(Network network, Partition start, Objective objective, Sweep sweep) {
        int n = network.unitCount();
        Partition roomy = new Partition(start.labels(), n);
        this.network = network;
        this.objective = objective;
        this.labels = start.labels().clone();
        this.inner = network.innerOf(roomy, sweep);
        this.volumes = roomy.sums(network.volumes());
        this.sizes = roomy.sums(network.sizes());
        this.seeds = roomy.sums(network.seeds());

        this.linkTerms = new double[n];
        this.vacant = new int[n];
        for (int r = n - 1; r >= 0; r--) {
            linkTerms[r] = objective.links(inner[r], volumes[r]);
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
        return sizes[community];
    }

    public boolean isAlone(int unit) {
        return sizes[labels[unit]] == network.sizes()[unit];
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
                && objective.beatsChance(links, network.volumes()[unit], volumes[community]);
    }

    /** The {@link #linkGain} of the unit's own community, which it must leave once it has no link into it. */
    double gainOfStaying(int unit, double links) {
        return links > 0 || isAlone(unit) ? linkGain(unit, labels[unit], links) : Double.NEGATIVE_INFINITY;
    }

    /** The terms for links and size of the unit as a community of its own. */
    double termAlone(int unit) {
        return objective.links(network.inner()[unit], network.volumes()[unit]) + objective.size(network.sizes()[unit]);
    }

    /** What a community's terms for links and size are higher with the unit, to which it has these links, than without. */
    public double linkGain(int unit, int community, double links) {
        int sign = labels[unit] == community ? -1 : 1;
        int size = sizes[community] + sign * network.sizes()[unit];
        double changed = size == 0
                ? 0
                : objective.links(
                        inner[community] + sign * (links + network.inner()[unit]),
                        volumes[community] + sign * network.volumes()[unit]);
        return sign * (changed - linkTerms[community] + objective.size(size) - objective.size(sizes[community]));
    }

    /** Moves a unit to another community. An empty one must be the {@link #vacancy}. */
    public void move(int unit, int to, double linksHome, double linksThere) {
        int from = labels[unit];
        vacantCount -= sizes[to] == 0 ? 1 : 0;
        add(unit, from, linksHome, -1);
        add(unit, to, linksThere, 1);

        labels[unit] = to;
        if (sizes[from] == 0) {
            vacant[vacantCount++] = from;
        }
    }

    private void add(int unit, int community, double links, int sign) {
        sizes[community] += sign * network.sizes()[unit];
        seeds[community] += sign * network.seeds()[unit];
        boolean empty = sizes[community] == 0;
        inner[community] = empty ? 0 : inner[community] + sign * (links + network.inner()[unit]);
        volumes[community] = empty ? 0 : volumes[community] + sign * network.volumes()[unit];
        linkTerms[community] = objective.links(inner[community], volumes[community]);
    }

    public Partition toPartition() {
        return new Partition(labels, labels.length).compact();
    }
}
