package bcsbm.inference.mdl;

import bcsbm.compute.Sweep;
import bcsbm.inference.Observations;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.List;

/**
 * Merges a partition's communities for as long as that shortens its description.
 *
 * <p>Attributes that say nothing make every further community costly, and widely scattered weights drown what the links
 * say. So the graph is also described without either, and the description in which a partition saves most counts.
 */
public final class Agglomeration {
    /** Each further community must save this many nats, so that a near tie goes to the smaller count. */
    private static final double MARGIN = 1;

    /** Merging goes on through a dip of this share of the saving, since the next merges may more than undo it. */
    private static final double DIP = 0.05;

    private final int most;
    private final Sweep sweep;
    private final Choice whole;
    private final List<Description> descriptions = new ArrayList<>();

    /** A partition without empty communities, and the nats that it saves over one community. */
    public record Choice(Partition partition, double saving) {
        public int count() {
            return partition.count();
        }

        public Choice orBetter(Choice other) {
            return other.saving > saving ? other : this;
        }
    }

    /** Describes each of a fit's {@link Observations#weightings}, in at most so many communities. */
    public Agglomeration(List<Observations> weightings, int most, Sweep sweep) {
        this.most = most;
        this.sweep = sweep;
        this.whole = new Choice(new Partition(new int[weightings.get(0).nodeCount()], 1), 0);
        for (Observations read : weightings) {
            add(read);
            if (read.hasAttributes() && read.hasLinks()) {
                add(read.linksAlone());
            }
        }
    }

    private void add(Observations data) {
        descriptions.add(new Description(data, new DescriptionLength(data, whole.partition(), sweep).nats()));
    }

    /** All nodes in one community. */
    public Choice whole() {
        return whole;
    }

    public Choice of(Partition partition) {
        return descriptions.stream()
                .map(description -> description.merge(partition, most, sweep))
                .reduce(whole, Choice::orBetter);
    }

    private record Description(Observations data, double wholeNats) {
        Choice merge(Partition partition, int most, Sweep sweep) {
            DescriptionLength length = new DescriptionLength(data, partition, sweep);
            Choice best = new Choice(length.mergedTo(most).compact(), saving(length));
            while (length.canMerge()) {
                length.mergeCheapest();
                double saving = saving(length);

                if (saving > best.saving()) {
                    best = new Choice(length.partition(), saving);
                } else if (saving <= best.saving() - DIP * Math.abs(best.saving())) {
                    break;
                }
            }
            return best;
        }

        private double saving(DescriptionLength length) {
            return length.count() == 1 ? 0 : wholeNats - length.nats() - MARGIN * (length.count() - 1);
        }
    }
}
