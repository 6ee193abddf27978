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
 * starts, so it looks at the whole hill, and takes the good count that is nearest to its middle.
 */
record Plateau(MeanField meanField, Agglomeration judge, Sweep sweep) {
    /** The hill is of the counts that save this share of what the best does. */
    private static final double HILL = 2.0 / 3;

    /** And a good count saves this share. */
    private static final double GOOD = 0.95;

    /** From this count down, communities are merged one at a time. */
    private static final int FINE_STEPS = 10;

    /** From this count down, a short run of mean field is followed by a long one. */
    private static final int FEW = 16;

    private static final int LONG_ROUNDS = 12;

    private record Step(Partition partition, double saving) {
        int count() {
            return partition.count();
        }

        Step orBetter(Step other) {
            return other.saving > saving ? other : this;
        }
    }

    /** Among the coarser forms of a partition that saves something, and of the others that a search has found. */
    Partition middle(Partition finest, List<Partition> others) {
        List<Step> steps = descend(finest, others);
        double best = steps.stream().reduce(Step::orBetter).orElseThrow().saving;
        // Lower than the finest step saves, only one side of the hill is known.
        double middle = logMiddle(steps, Math.max(HILL * best, steps.get(0).saving));

        List<Step> good = steps.stream()
                .filter(step -> step.saving >= Math.min(best, GOOD * best))
                .toList();
        int count = (int) Math.round(Math.exp(middle));
        for (int i = 1; i < good.size(); i++) {
            if (good.get(i - 1).count() > count && count > good.get(i).count()) {
                Step between = merged(good.get(i - 1).partition, count);
                return (between.saving >= GOOD * best ? between : good.get(i)).partition;
            }
        }
        return Collections.min(good, Comparator.comparingDouble(step -> Math.abs(Math.log(step.count()) - middle)))
                .partition;
    }

    /** The mean logarithm of the count, weighted by how far its saving is above a floor. */
    private static double logMiddle(List<Step> steps, double floor) {
        double weights = 0;
        double sum = 0;
        for (Step step : steps) {
            double weight = Math.log((double) step.count() / fewer(step.count())) * Math.max(0, step.saving - floor);
            weights += weight;
            sum += weight * Math.log(step.count());
        }
        return weights > 0 ? sum / weights : Math.log(steps.get(0).count());
    }

    /** Merges a few communities away at a time and lets the nodes move, until it has left the hill behind. */
    private List<Step> descend(Partition finest, List<Partition> others) {
        List<Step> steps = new ArrayList<>();
        Step step = step(finest);
        double best = step.saving;
        while (step.count() > 1 && (step.count() >= FINE_STEPS || step.saving >= Math.min(best, HILL * best))) {
            steps.add(step);
            int count = step.count();
            List<Partition> starts = new ArrayList<>(List.of(step.partition));
            others.stream()
                    .filter(other -> other.count() < count && other.count() >= fewer(count))
                    .forEach(starts::add);

            step = sweep.map(starts.size(), i -> merged(starts.get(i), fewer(count))).stream()
                    .reduce(Step::orBetter)
                    .orElseThrow();
            best = Math.max(best, step.saving);
        }
        return steps;
    }

    /** The best state on the way counts, since small trees drift between communities, and a run may end with them torn. */
    private Step merged(Partition partition, int count) {
        Step start = step(judge.mergedTo(partition, count).compact());
        if (start.count() == 1) {
            return start;
        }
        Step moved = step(
                meanField.settle(start.partition, CountSearch.COARSE_ROUNDS).compact());
        Step best = start.orBetter(moved);
        return count > FEW || moved.partition.isLike(start.partition)
                ? best
                : best.orBetter(
                        step(meanField.settle(moved.partition, LONG_ROUNDS).compact()));
    }

    private Step step(Partition partition) {
        return new Step(partition, judge.saving(partition));
    }

    private static int fewer(int count) {
        return count > FINE_STEPS ? 3 * count / 4 : count - 1;
    }
}
