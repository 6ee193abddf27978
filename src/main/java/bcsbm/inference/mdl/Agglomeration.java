package bcsbm.inference.mdl;

import bcsbm.compute.Sweep;
import bcsbm.inference.Observations;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Merges a partition's communities for as long as that shortens its description.
 *
 * <p>Attributes that say nothing make every further community costly, and widely scattered weights drown what the links
 * say. So the graph is also described without either, and the description in which a partition saves most counts.
 */
public final class Agglomeration {

    /** Merging goes on through a dip of this share of the saving, since the next merges may more than undo it. */
    private static final double DIP = 0.05;

    private final List<Description> descriptions;
    private final Criterion criterion;
    private final int most;
    private final Sweep sweep;
    private final SortedMap<Integer, Double> savings;

    /**
     * A partition without empty communities.
     *
     * @param saving the nats that it saves over one community
     * @param labelNats those that it takes to state it
     */
    public record Choice(Partition partition, double saving, double labelNats) {
        public int count() {
            return partition.count();
        }

        public Choice orBetter(Choice other) {
            return other.saving > saving ? other : this;
        }
    }

    /** Describes each of a fit's {@link Observations#weightings}, in at most so many communities. */
    public Agglomeration(List<Observations> weightings, int most, Sweep sweep) {
        this.descriptions = weightings.stream()
                .flatMap(read -> read.readings().stream())
                .map(data -> Description.of(data, sweep))
                .toList();
        this.criterion = Criterion.PLAIN;
        this.most = most;
        this.sweep = sweep;
        this.savings = new ConcurrentSkipListMap<>(Map.of(1, 0.0));
    }

    private Agglomeration(Agglomeration other, Criterion criterion) {
        this.descriptions = other.descriptions;
        this.criterion = criterion;
        this.most = other.most;
        this.sweep = other.sweep;
        this.savings = other.savings;
    }

    /** The same by another criterion. The two share their {@link #savings}. */
    public Agglomeration by(Criterion other) {
        return new Agglomeration(this, other);
    }

    /** All nodes in one community. */
    public Choice whole() {
        return new Choice(Partition.whole(descriptions.get(0).data().nodeCount()), 0, 0);
    }

    /** The best that merging makes of a partition. */
    public Choice of(Partition partition) {
        List<DescriptionLength> lengths = lengths(partition);
        return IntStream.range(0, lengths.size())
                .mapToObj(i -> merge(descriptions.get(i), lengths.get(i)))
                .reduce(whole(), Choice::orBetter);
    }

    /** One in each description. */
    private List<DescriptionLength> lengths(Partition partition) {
        List<DescriptionLength> lengths = new ArrayList<>();
        for (int i = 0; i < descriptions.size(); i++) {
            Observations data = descriptions.get(i).data();
            lengths.add(
                    i > 0 && data.links().equals(descriptions.get(i - 1).data().links())
                            ? new DescriptionLength(lengths.get(i - 1), data)
                            : new DescriptionLength(data, partition, criterion, sweep));
        }
        return lengths;
    }

    /** A partition merged to a count, in the fullest description. */
    public Partition mergedTo(Partition partition, int count) {
        return new DescriptionLength(descriptions.get(0).data(), partition, criterion, sweep).mergedTo(count);
    }

    /** What a partition saves as it is, which may be less than nothing. */
    public double saving(Partition partition) {
        List<DescriptionLength> lengths = lengths(partition);
        return IntStream.range(0, lengths.size())
                .mapToDouble(i -> saving(descriptions.get(i), lengths.get(i)))
                .max()
                .orElseThrow();
    }

    /** The savings of all counts that have been met, that of a result among them. */
    public SortedMap<Integer, Double> savingsWith(Partition result) {
        saving(result);
        return savings();
    }

    /** Each count that has been met, and the most that a partition of it has saved at the plain prices. */
    public SortedMap<Integer, Double> savings() {
        return new TreeMap<>(savings.headMap(most + 1));
    }

    private Choice merge(Description description, DescriptionLength length) {
        length.mergeTo(most);
        Supplier<Partition> best = length.partition();
        double bestSaving = saving(description, length);
        double labelNats = length.labelNats();
        while (length.canMerge()) {
            length.mergeCheapest();
            double saving = saving(description, length);
            if (saving > bestSaving) {
                best = length.partition();
                bestSaving = saving;
                labelNats = length.labelNats();
            } else if (!criterion.onlyInward() && saving <= bestSaving - DIP * Math.abs(bestSaving)) {
                break;
            }
        }
        return new Choice(best.get(), bestSaving, labelNats);
    }

    private double saving(Description description, DescriptionLength length) {
        if (length.count() <= 1) {
            return 0;
        }
        double saving = description.saving(length);
        double plain = saving + (criterion.labelPrice() - 1) * length.labelNats();
        savings.merge(length.count(), plain - Criterion.PLAIN.margin() * (length.count() - 1), Math::max);
        return saving - criterion.margin() * (length.count() - 1);
    }
}
