package bcsbm.inference.mdl;

import bcsbm.compute.Monitor;
import bcsbm.compute.Sweep;
import bcsbm.inference.Observations;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The nats that it takes to state a partition, and then the links and attributes with its help, up to a constant.
 * Unlike a likelihood, it can compare different numbers of communities. Communities can be merged, cheapest pair first.
 */
public final class DescriptionLength {
    /** Two parts of a graph lose nothing by sharing a community, but nothing in them says that they do. */
    private static final double LAST_RESORT = 1e12;

    private final Monitor monitor;
    private final Criterion criterion;
    private final Partition start;
    private final int[] sizes;

    /** Each community's part of the graph; see {@link KindGroups#parts}. */
    private final int[] parts;
    /** The community that each of the start's is now part of. */
    private final int[] mergedInto;

    private final SizeLength labels;
    private final LinkLength links;
    private final AttributeLength attributes;
    /** Each community's attribute length; NaN until needed. */
    private final double[] attributeLengths;

    /** For s < r, the part of the cost of merging them that no other merge changes; NaN until needed. */
    private double[][] pairCosts = new double[0][];

    public DescriptionLength(Observations data, Partition given, Sweep sweep) {
        this(data, given, Criterion.PLAIN, sweep);
    }

    /** Where the graph has several parts, each of several communities is first cut into those. */
    public DescriptionLength(Observations data, Partition given, Criterion criterion, Sweep sweep) {
        this.criterion = criterion;
        Partition partOfNode = data.groups().divided() && given.count() > 1
                ? data.kinds().then(data.groups().parts())
                : null;
        Partition partition = partOfNode == null ? given : given.meet(partOfNode);
        this.parts = partOfNode == null
                ? new int[partition.count()]
                : partition.parentsIn(partOfNode).labels();
        this.monitor = sweep.monitor();
        this.start = partition;
        this.sizes = partition.sizes();
        this.mergedInto = IntStream.range(0, sizes.length).toArray();
        this.labels = new SizeLength(data, partition);
        this.links = new LinkLength(data.links(), partition, sweep);
        this.attributes = new AttributeLength(data.attributes(), partition, monitor);
        this.attributeLengths = new double[sizes.length];
        Arrays.fill(attributeLengths, Double.NaN);
    }

    /** Another reading of the same links, before any merge. It spares counting them again. */
    DescriptionLength(DescriptionLength other, Observations data) {
        this.criterion = other.criterion;
        this.parts = other.parts.clone();
        this.monitor = other.monitor;
        this.start = other.start;
        this.sizes = other.sizes.clone();
        this.mergedInto = other.mergedInto.clone();
        this.labels = new SizeLength(data, start);
        this.links = new LinkLength(other.links);
        this.attributes = new AttributeLength(data.attributes(), start, monitor);
        this.attributeLengths = new double[sizes.length];
        Arrays.fill(attributeLengths, Double.NaN);
    }

    /** The first of the shortest among some partitions. One that is like the best so far is not measured. */
    public static Partition shortest(Observations data, Stream<Partition> partitions, Sweep sweep) {
        Iterator<Partition> rest = partitions.iterator();
        Partition shortest = rest.next();
        double least = Double.NaN;
        while (rest.hasNext()) {
            Partition next = rest.next();
            if (!next.isLike(shortest)) {
                least = Double.isNaN(least) ? new DescriptionLength(data, shortest, sweep).nats() : least;
                double nats = new DescriptionLength(data, next, sweep).nats();
                shortest = nats < least ? next : shortest;
                least = Math.min(least, nats);
            }
        }
        return shortest;
    }

    /** The communities that have nodes. */
    int count() {
        return (int) Arrays.stream(sizes).filter(size -> size > 0).count();
    }

    public double nats() {
        double length = criterion.labelPrice() * labelNats() + (count() == 1 ? 0 : links.nats(criterion.onlyInward()));

        for (int r = 0; r < sizes.length; r++) {
            length += attributeLength(r);
        }
        return length;
    }

    /** What it takes to state the partition, at a price of 1. */
    double labelNats() {
        return labels.nats();
    }

    /** Whether two communities are left that are not of different parts. */
    boolean canMerge() {
        int[] left = IntStream.range(0, sizes.length)
                .filter(r -> sizes[r] > 0)
                .map(r -> parts[r])
                .sorted()
                .toArray();
        return left.length > 1
                && (left[0] == 0 || Arrays.stream(left).distinct().count() < left.length);
    }

    /** The partition after the merges so far, without empty communities. It is built when it is asked for. */
    Supplier<Partition> partition() {
        int[] kept = IntStream.range(0, sizes.length).filter(r -> sizes[r] > 0).toArray();
        int[] numbers = Arrays.stream(mergedInto)
                .map(r -> Math.max(0, Arrays.binarySearch(kept, r)))
                .toArray();
        return () -> start.relabel(numbers, kept.length);
    }

    /** Merges until at most {@code count} communities have nodes, and returns a partition of that count. */
    public Partition mergedTo(int count) {
        mergeTo(count);
        return new Partition(partition().get().labels(), count);
    }

    void mergeTo(int count) {
        while (count() > count) {
            mergeCheapest();
        }
    }

    /** Merges the two communities that lose least by it. There must be two. */
    void mergeCheapest() {
        int into = 0;
        int from = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int r = 0; r < sizes.length; r++) {
            monitor.checkCancelled();
            for (int s = 0; s < r && sizes[r] > 0; s++) {
                double cost = sizes[s] > 0 ? mergeCost(r, s) : Double.POSITIVE_INFINITY;
                if (cost < least) {
                    least = cost;
                    into = s;
                    from = r;
                }
            }
        }
        merge(into, from);
    }

    /** The nats that two communities with nodes lose as one, for s < r, apart from the rates that then need no stating. */
    double mergeCost(int r, int s) {
        if (pairCosts.length == 0) {
            pairCosts = IntStream.range(0, sizes.length).mapToObj(double[]::new).toArray(double[][]::new);
            Arrays.stream(pairCosts).forEach(row -> Arrays.fill(row, Double.NaN));
        }
        if (Double.isNaN(pairCosts[r][s])) {
            boolean apart = parts[r] != parts[s] && parts[r] > 0 && parts[s] > 0;
            pairCosts[r][s] = (apart ? LAST_RESORT : 0)
                    + (attributes.of(r, s) - attributeLength(r) - attributeLength(s))
                    + links.mergeCost(r, s)
                    + criterion.labelPrice() * labels.mergeCost(r, s);
        }
        return pairCosts[r][s] + links.partnerCost(r, s);
    }

    private void merge(int into, int from) {
        labels.merge(into, from);
        links.merge(into, from);
        attributes.merge(into, from);
        sizes[into] += sizes[from];
        sizes[from] = 0;
        parts[into] = Math.max(parts[into], parts[from]);
        for (int r = 0; r < sizes.length; r++) {
            mergedInto[r] = mergedInto[r] == from ? into : mergedInto[r];
            if (r != into) {
                pairCosts[Math.max(r, into)][Math.min(r, into)] = Double.NaN;
            }
        }
        attributeLengths[into] = Double.NaN;
        attributeLengths[from] = 0;
    }

    private double attributeLength(int r) {
        if (Double.isNaN(attributeLengths[r])) {
            attributeLengths[r] = attributes.of(r, r);
        }
        return attributeLengths[r];
    }
}
