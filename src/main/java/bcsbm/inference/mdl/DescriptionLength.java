package bcsbm.inference.mdl;

import bcsbm.compute.Monitor;
import bcsbm.compute.Sweep;
import bcsbm.inference.Observations;
import bcsbm.inference.Seeds;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The nats that it takes to state a partition, and then the links and attributes with its help, up to a constant.
 * Unlike a likelihood, it can compare different numbers of communities. Communities can be merged, cheapest pair first.
 */
final class DescriptionLength {
    /** Two parts of a graph lose nothing by sharing a community, but nothing in them says that they do. */
    private static final double LAST_RESORT = 1e12;

    private final Monitor monitor;

    private final Partition start;
    private final int[] sizes;

    /** Each community's part of the graph; see {@link bcsbm.inference.KindGroups#parts}. */
    private final int[] parts;

    /** One more than the seeded community whose seeds each holds, or 0. */
    private final int[] seeded;

    /** The community that each of the start's is now part of. */
    private final int[] mergedInto;

    private final SizeLength labels;
    private final LinkLength links;
    private final AttributeLength attributes;
    private final List<Correlations> correlations;
    private final double wholeAttributes;

    /** Each community's attribute length; NaN until needed. */
    private final double[] attributeLengths;

    /** And its {@link AttributeLength#savedNearWhole}. */
    private final double[] savedNearWhole;

    /** For s < r, the part of the cost of merging them that no other merge changes; NaN until needed. */
    private double[][] pairCosts = new double[0][];

    /** Two communities that became one, and what that cost. */
    record Merge(int into, int from, double cost) {}

    /** Where the graph has several parts, each of several communities is first cut into those. */
    DescriptionLength(Observations data, Partition given, Seeds seeds, Sweep sweep) {
        this(data, given, seeds, true, sweep);
    }

    /** Unless it {@code cuts} them so, a community is of the part of one of its nodes. */
    DescriptionLength(Observations data, Partition given, Seeds seeds, boolean cuts, Sweep sweep) {
        Partition partOfNode = data.groups().divided() && given.count() > 1
                ? data.kinds().then(data.groups().parts())
                : null;
        Partition partition = partOfNode == null || !cuts ? given : given.meet(partOfNode);
        this.parts = partOfNode == null
                ? new int[partition.count()]
                : partition.parentsIn(partOfNode).labels();
        this.seeded = new int[partition.count()];
        for (int node = 0; node < data.nodeCount(); node++) {
            seeded[partition.labels()[node]] = Math.max(seeded[partition.labels()[node]], seeds.community(node) + 1);
        }
        this.monitor = sweep.monitor();
        this.start = partition;
        this.sizes = partition.sizes();
        this.mergedInto = IntStream.range(0, sizes.length).toArray();
        this.labels = new SizeLength(data, partition);
        this.links = new LinkLength(data.links(), partition, sweep);
        this.attributes = new AttributeLength(data.attributes(), partition, monitor);
        this.correlations = Correlations.of(data.attributes(), partition);
        this.wholeAttributes = attributes.ofWhole();
        this.attributeLengths = new double[sizes.length];
        Arrays.fill(attributeLengths, Double.NaN);
        this.savedNearWhole = IntStream.range(0, sizes.length)
                .mapToDouble(attributes::savedNearWhole)
                .toArray();
    }

    /** The communities that have nodes. */
    int count() {
        return (int) Arrays.stream(sizes).filter(size -> size > 0).count();
    }

    /** Those of links and attributes are counted from what they take with one community. Attributes take the shorter of two codes. */
    Nats nats() {
        double apart = IntStream.range(0, sizes.length)
                .mapToDouble(this::attributeLength)
                .sum();
        return new Nats(
                count() == 1 ? 0 : links.nats(),
                Math.min(apart - wholeAttributes, -Arrays.stream(savedNearWhole).sum())
                        + correlations.stream().mapToDouble(Correlations::nats).sum(),
                labels.nats());
    }

    /** See {@link SizeLength#surcharge}. */
    double surcharge() {
        return labels.surcharge();
    }

    /** The partition before any merge. */
    Partition start() {
        return start;
    }

    /** For each of its communities, the one that it is now part of. */
    Partition merges() {
        return new Partition(mergedInto, mergedInto.length);
    }

    /** See {@link LayerLength#gainOf}. */
    double linkGainOf(int r) {
        return links.gainOf(r);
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

    /** Merges the two communities that lose least by it. There must be two, and the prices must not change. */
    Merge mergeCheapest(Nats prices) {
        int into = 0;
        int from = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int r = 0; r < sizes.length; r++) {
            monitor.checkCancelled();
            for (int s = 0; s < r && sizes[r] > 0; s++) {
                double cost = sizes[s] > 0 ? mergeCost(r, s, prices) : Double.POSITIVE_INFINITY;
                if (cost < least) {
                    least = cost;
                    into = s;
                    from = r;
                }
            }
        }
        merge(into, from);
        return new Merge(into, from, least);
    }

    /** The nats that two communities with nodes lose as one, for s < r, apart from the rates that then need no stating. */
    double mergeCost(int r, int s, Nats prices) {
        if (pairCosts.length == 0) {
            pairCosts = IntStream.range(0, sizes.length).mapToObj(double[]::new).toArray(double[][]::new);
            Arrays.stream(pairCosts).forEach(row -> Arrays.fill(row, Double.NaN));
        }
        if (Double.isNaN(pairCosts[r][s])) {
            pairCosts[r][s] = LAST_RESORT * (clash(parts, r, s) + 2 * clash(seeded, r, s))
                    + prices.attributes() * (attributes.of(r, s) - attributeLength(r) - attributeLength(s))
                    + prices.links() * links.mergeCost(r, s)
                    + prices.partition() * labels.mergeCost(r, s);
        }
        return pairCosts[r][s] + prices.links() * links.partnerCost(r, s);
    }

    private static int clash(int[] marks, int r, int s) {
        return marks[r] != marks[s] && marks[r] > 0 && marks[s] > 0 ? 1 : 0;
    }

    private void merge(int into, int from) {
        labels.merge(into, from);
        links.merge(into, from);
        attributes.merge(into, from);
        correlations.forEach(each -> each.merge(into, from));
        sizes[into] += sizes[from];
        sizes[from] = 0;
        parts[into] = Math.max(parts[into], parts[from]);
        seeded[into] = Math.max(seeded[into], seeded[from]);
        for (int r = 0; r < sizes.length; r++) {
            mergedInto[r] = mergedInto[r] == from ? into : mergedInto[r];
            if (r != into) {
                pairCosts[Math.max(r, into)][Math.min(r, into)] = Double.NaN;
            }
        }
        attributeLengths[into] = Double.NaN;
        attributeLengths[from] = 0;
        savedNearWhole[into] = attributes.savedNearWhole(into);
        savedNearWhole[from] = 0;
    }

    private double attributeLength(int r) {
        if (Double.isNaN(attributeLengths[r])) {
            attributeLengths[r] = attributes.of(r, r);
        }
        return attributeLengths[r];
    }
}
