package bcsbm.inference.mdl;

import static bcsbm.inference.mdl.ObjectiveParameters.OBJECTIVE;

import bcsbm.compute.Sweep;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedAttributes;
import bcsbm.inference.Seeds;
import bcsbm.inference.tree.Dendrogram;
import bcsbm.inference.tree.Style;
import bcsbm.inference.tree.Tree;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * What the default method maximises: the nats by which a partition shortens the description of the graph, less the prices of
 * its {@link ObjectiveParameters}. It is 0 for one community. Several threads may use it at once.
 */
public final class Objective {
    private final Observations data;
    private final Constraints constraints;
    private final Sweep sweep;

    private final double linkWeight;
    private final SortedMap<Integer, Double> values = new ConcurrentSkipListMap<>();

    private final DoubleAccumulator mostLinkGain = new DoubleAccumulator(Math::max, 0);

    /** Empty until a partition is merged, since a second reading copies all links. */
    private List<Observations> readings = List.of();

    public Objective(Observations data, Constraints constraints, Sweep sweep) {
        this.data = data;
        this.constraints = constraints;
        this.sweep = sweep;

        double degree = 2.0 * data.links().layers().linkCount() / data.nodeCount();
        this.linkWeight = degree > 0 && data.hasAttributes() ? Math.sqrt(OBJECTIVE.usualDegree() / degree) : 1;
    }

    /** The highest value so far of each count that the constraints allow. */
    public SortedMap<Integer, Double> values() {
        return values;
    }

    /** The most that the links have gained from any partition so far. */
    public double mostLinkGain() {
        return mostLinkGain.get();
    }

    /** All nodes in one community. */
    public Scored whole() {
        return worth(Partition.whole(data.nodeCount()), 0);
    }

    /** A partition whose saving has been measured in another way. */
    public Scored worth(Partition partition, double saving) {
        return scored(partition, saving, data, new Nats(0, -saving, 0));
    }

    /** A partition whose nodes need not fit a table, with what it saves in stating the positive links and the attributes. */
    public Scored worth(Partition partition, double linkGain, double attributeGain) {
        SizeLength labels = new SizeLength(data, partition);
        Nats nats = new Nats(
                new SignLength(data.links().signs(), partition).nats() - linkGain, -attributeGain, labels.nats());
        int count =
                (int) Arrays.stream(partition.sizes()).filter(size -> size > 1).count();
        return scored(partition, value(nats, count, labels::surcharge), data, nats);
    }

    /** The tree above a partition: it goes on merging, always the pair that lengthens the description least. */
    public Tree tree(Partition partition, Observations reading) {
        DescriptionLength length = new DescriptionLength(reading, partition, Seeds.NONE, false, sweep);
        Nats near = prices(length.nats(), 1);
        Nats prices = new Nats(near.links(), near.attributes(), near.links());
        List<DescriptionLength.Merge> merges = new ArrayList<>();
        while (length.count() > 1 && length.canMerge()) {
            merges.add(length.mergeCheapest(prices));
        }
        // A merge counts as no cheaper than those before it, or than a nat.
        double[] costs = new double[merges.size()];
        Arrays.setAll(
                costs, i -> Math.max(i == 0 ? 1 : costs[i - 1], merges.get(i).cost()));
        return new Tree(
                new Dendrogram(
                        partition.count(),
                        merges.stream().mapToInt(DescriptionLength.Merge::into).toArray(),
                        merges.stream().mapToInt(DescriptionLength.Merge::from).toArray(),
                        Arrays.stream(costs).map(cost -> 1 / cost).toArray(),
                        costs),
                partition.sizes(),
                groups -> {
                    Nats nats = new DescriptionLength(reading, partition.then(groups), Seeds.NONE, false, sweep).nats();
                    return -prices.links() * nats.links() - prices.attributes() * nats.attributes();
                },
                UnaryOperator.identity(),
                Style.HALVING);
    }

    /** The best that merging makes of a partition, within the constraints. */
    public Scored merged(Partition partition) {
        return merged(partition, constraints.most(), constraints.countIsFree() ? OBJECTIVE.labelShare() : 1);
    }

    /** The best that merging makes of it with at most so many communities. */
    public Partition coarser(Partition partition, int most) {
        return merged(partition, most, 1).partition();
    }

    /**
     * The graph as nodes are to be moved in it, near a partition. The model counts links and attributes alike, which is right
     * where links are independent, and the objective does not. The moves take the geometric mean of the two.
     */
    public Observations weighed(Scored found) {
        Observations reading = found.reading();
        return reading.with(reading.attributes().times(1 / Math.sqrt(linkPrice(found.linkGain(), found.labels()))));
    }

    /** The nats that a node must gain to leave its community in a refit, if a partition like this one is the answer. */
    public double movePrice(Scored found) {
        return OBJECTIVE.movePrice() * found.value() / found.reading().nodeCount();
    }

    private synchronized List<Observations> readings() {
        if (readings.isEmpty()) {
            readings = data.readings();
        }
        return readings;
    }

    private Scored merged(Partition partition, int most, double labelShare) {
        double[] factors = Shrinkage.factors(data.attributes(), partition);
        ObservedAttributes attributes = data.attributes().scaled(factors);
        return readings().stream()
                .map(reading -> merged(reading.with(attributes), partition, most, labelShare))
                .reduce(Scored::orBetter)
                .orElseThrow();
    }

    private Scored merged(Observations reading, Partition partition, int most, double labelShare) {
        DescriptionLength length = new DescriptionLength(reading, partition, constraints.seeds(), sweep);
        Nats prices = prices(length.nats(), labelShare);
        while (length.count() > most) {
            length.mergeCheapest(prices);
        }
        Nats at = length.nats();
        double top = value(at, length.count(), length::surcharge);
        Supplier<Partition> best = length.partition();
        Scored first = scored(best.get(), top, reading, at);

        while (length.count() > Math.max(2, constraints.least()) && length.canMerge()) {
            length.mergeCheapest(prices);
            Nats nats = length.nats();
            double value = value(nats, length.count(), length::surcharge);
            // In a refit the value also depends on the nodes that have moved, which are counted only at both ends.
            if (constraints.earlier().isEmpty()) {
                values.merge(length.count(), value, Math::max);
            }
            if (value > top) {
                best = length.partition();
                top = value;
                at = nats;
            }
        }
        return first.orBetter(scored(best.get(), top, reading, at));
    }

    private Scored scored(Partition partition, double value, Observations reading, Nats nats) {
        int missing = Math.max(0, constraints.least() - partition.count());
        Scored scored = new Scored(
                        partition,
                        missing,
                        value,
                        reading,
                        saving(nats),
                        nats.partition(),
                        -nats.links(),
                        Math.max(0, -nats.attributes()))
                .less(OBJECTIVE.movePrice() * constraints.earlier().movedIn(partition));
        if (missing == 0) {
            values.merge(partition.count(), scored.value(), Math::max);
        }
        mostLinkGain.accumulate(scored.linkGain());
        return scored;
    }

    /** Attributes that say nothing cost nothing, since the description could leave them out. */
    private double saving(Nats nats) {
        return Math.max(0, -nats.attributes())
                - linkPrice(-nats.links(), nats.partition()) * (nats.links() + nats.partition());
    }

    /** The links have their weight only for what they save beyond the length of the partition. */
    private double linkPrice(double linkGain, double labels) {
        return linkGain > labels ? linkWeight : 1;
    }

    private double value(Nats nats, int count, DoubleSupplier surcharge) {
        if (!constraints.countIsFree()) {
            return Math.max(saving(nats), OBJECTIVE.faintShare() * (saving(nats) + nats.partition()));
        }
        // Stating the count takes a nat for each further community.
        double saving = saving(nats) - (count - 1);
        if (count == 1 || saving <= 0) {
            return count == 1 ? 0 : saving;
        }
        // The two curves meet with equal slopes. Along the lower, the price of a nat rises as the ratio squared.
        double charged = nats.partition() + surcharge.getAsDouble();
        double ratio = saving / Math.max(1, charged);
        double full = OBJECTIVE.fullPriceAt();
        double priced = ratio >= full ? saving - charged : saving * (full - 1) * (full - 1) / (full * full - ratio);
        return priced / Math.pow(count, OBJECTIVE.countPower());
    }

    /** What a further nat of each part costs the objective, near a partition with these lengths. */
    private Nats prices(Nats nats, double labelShare) {
        double links = linkPrice(-nats.links(), nats.partition());
        double clarity = constraints.countIsFree()
                ? Math.max(0, saving(nats)) / Math.max(1, nats.partition()) / OBJECTIVE.fullPriceAt()
                : 0;
        return new Nats(
                links,
                nats.attributes() < 0 ? 1 : OBJECTIVE.idleAttributes(),
                labelShare * links + Math.min(1, clarity * clarity));
    }
}
