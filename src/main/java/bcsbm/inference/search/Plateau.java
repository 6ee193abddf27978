package bcsbm.inference.search;

import bcsbm.compute.Sweep;
import bcsbm.inference.mdl.Agglomeration;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses a count where many save about the same, as on most real graphs. Which of them saves most depends on the random
 * starts, so it takes the middle of those that come near.
 */
record Plateau(MeanField meanField, Agglomeration judge, Sweep sweep) {
    /** A count is on the plateau if it saves this share of what the best does. */
    private static final double NEAR = 0.9;

    /** From this count down, communities are merged one at a time. */
    private static final int FINE_STEPS = 10;

    private record Step(Partition partition, double saving) {
        int count() {
            return partition.count();
        }
    }

    /** Among the coarser forms of a partition that saves something, and of the others that a search has found. */
    Partition middle(Partition finest, List<Partition> others) {
        List<Step> steps = descend(finest, others);

        double edge = NEAR * steps.stream().mapToDouble(Step::saving).max().orElseThrow();
        double weights = 0;
        double sum = 0;
        for (Step step : steps) {
            double weight = Math.log((double) step.count() / fewer(step.count())) * Math.max(0, step.saving - edge);
            weights += weight;
            sum += weight * Math.log(step.count());
        }
        double middle = weights > 0 ? sum / weights : Math.log(finest.count());
        return Collections.min(steps, Comparator.comparingDouble(step -> Math.abs(Math.log(step.count()) - middle)))
                .partition;
    }

    /** Merges a few communities away at a time and lets the nodes move, until it has left the plateau behind. */
    private List<Step> descend(Partition finest, List<Partition> others) {
        List<Step> steps = new ArrayList<>();
        Step step = new Step(finest, judge.saving(finest));
        double best = step.saving;
        for (int below = 0; step.count() > 1 && below < 2; ) {
            steps.add(step);
            int count = step.count();
            List<Partition> starts = new ArrayList<>(List.of(step.partition));
            others.stream()
                    .filter(other -> other.count() < count && other.count() >= fewer(count))
                    .forEach(starts::add);

            step = Collections.max(
                    sweep.map(starts.size(), i -> settled(judge.mergedTo(starts.get(i), fewer(count)))),
                    Comparator.comparingDouble(Step::saving));
            best = Math.max(best, step.saving);
            below = step.count() < FINE_STEPS && step.saving < NEAR * best ? below + 1 : 0;
        }
        return steps;
    }

    private Step settled(Partition start) {
        Partition partition = start.count() == 1
                ? start
                : meanField.settle(start, CountSearch.COARSE_ROUNDS).compact();
        return new Step(partition, judge.saving(partition));
    }

    private static int fewer(int count) {
        return count > FINE_STEPS ? 3 * count / 4 : count - 1;
    }
}
