package bcsbm.inference;

import java.util.ArrayList;
import java.util.List;

/**
 * Merges a partition's communities for as long as that shortens its description.
 *
 * <p>Attributes that say nothing make every further community costly, and widely scattered weights drown what the links
 * say. So the graph is also described without either, and the description in which a partition saves most counts.
 */
final class Pruning {
    /** Each further community must save this many nats, so that a near tie goes to the smaller count. */
    private static final double MARGIN = 1;

    private final Choice whole;
    private final List<Description> descriptions = new ArrayList<>();

    /** A partition without empty communities, and the nats that it saves over one community. */
    record Choice(Partition partition, double saving) {
        int count() {
            return partition.count();
        }

        Choice orBetter(Choice other) {
            return other.saving > saving ? other : this;
        }
    }

    Pruning(Problem problem) {
        this.whole = new Choice(new Partition(new int[problem.nodeCount], 1), 0);
        for (Problem read :
                problem.links.out().weights() == null ? List.of(problem) : List.of(problem, problem.withoutWeights())) {
            add(read);
            if (read.hasAttributes() && read.hasLinks()) {
                add(read.withoutAttributes());
            }
        }
    }

    private void add(Problem problem) {
        descriptions.add(new Description(problem, new DescriptionLength(problem, whole.partition()).nats()));
    }

    /** All nodes in one community. */
    Choice whole() {
        return whole;
    }

    Choice of(Partition partition) {
        return descriptions.stream()
                .map(description -> description.prune(partition))
                .reduce(whole, Choice::orBetter);
    }

    private record Description(Problem problem, double wholeNats) {
        Choice prune(Partition partition) {
            DescriptionLength length = new DescriptionLength(problem, partition);
            Choice best = new Choice(length.partition(), saving(length));
            while (length.count() > 1) {
                length.mergeCheapest();
                double saving = saving(length);
                if (saving <= best.saving()) {
                    break;
                }
                best = new Choice(length.partition(), saving);
            }
            return best;
        }

        private double saving(DescriptionLength length) {
            return length.count() == 1 ? 0 : wholeNats - length.nats() - MARGIN * (length.count() - 1);
        }
    }
}
