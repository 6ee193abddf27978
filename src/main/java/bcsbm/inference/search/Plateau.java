package bcsbm.inference.search;

import bcsbm.compute.Sweep;
import bcsbm.inference.Effort;
import bcsbm.inference.mdl.Agglomeration;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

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

    /** Unless the graph is small, a start that saves this share less than another of its count is dropped. */
    private static final double BEHIND = 0.2;

    /** Unless the graph is small, refinement must add this share to a step's saving, or the further steps go without. */
    private static final double WORTH = 0.01;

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
        double middle = logMiddle(steps, Math.max(HILL * best, Math.min(GOOD * best, steps.get(0).saving)));

        List<Step> good = steps.stream()
                .filter(step -> step.saving >= Math.min(best, GOOD * best))
                .toList();
        int count = (int) Math.round(Math.exp(middle));
        for (int i = 1; i < good.size(); i++) {
            if (good.get(i - 1).count() > count && count > good.get(i).count()) {
                Step between = moved(merged(good.get(i - 1).partition, count));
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
        boolean worthIt = true;
        while (step.count() > 1 && (step.count() >= FINE_STEPS || step.saving >= Math.min(best, HILL * best))) {
            steps.add(step);
            int count = step.count();
            List<Step> starts = Stream.concat(
                            Stream.of(step.partition),
                            others.stream().filter(other -> other.count() < count && other.count() >= fewer(count)))
                    .map(start -> merged(start, fewer(count)))
                    .toList();
            boolean small = Effort.isSmall(meanField.data());
            double leading = starts.stream().reduce(Step::orBetter).orElseThrow().saving;
            List<Step> hopeful = starts.stream()
                    .filter(start -> small || start.saving >= leading - BEHIND * Math.abs(leading))
                    .toList();
            boolean refines = worthIt && affords(fewer(count));
            step = sweep.map(hopeful.size(), i -> refines ? moved(hopeful.get(i)) : hopeful.get(i)).stream()
                    .reduce(Step::orBetter)
                    .orElseThrow();
            worthIt &= !refines || small || step.saving > leading + WORTH * Math.abs(leading);
            best = Math.max(best, step.saving);
        }
        return steps;
    }

    private Step merged(Partition partition, int count) {
        return step(judge.mergedTo(partition, count).compact());
    }

    /** The best state on the way counts, since small trees drift between communities, and a run may end with them torn. */
    private Step moved(Step start) {
        int count = start.count();
        if (count == 1 || !affords(count)) {
            return start;
        }
        Step moved = step(meanField
                .settle(start.partition, Effort.of(meanField.data(), FEW).briefRounds)
                .compact());
        Step best = start.orBetter(moved);
        return count > FEW || isFrugal() || moved.partition.isLike(start.partition)
                ? best
                : best.orBetter(
                        step(meanField.settle(moved.partition, LONG_ROUNDS).compact()));
    }

    private boolean affords(int count) {
        return count <= FEW || Effort.isSmall(meanField.data());
    }

    private boolean isFrugal() {
        return Effort.of(meanField.data(), FEW) == Effort.FRUGAL;
    }

    private Step step(Partition partition) {
        return new Step(partition, judge.saving(partition));
    }

    private static int fewer(int count) {
        return count > FINE_STEPS ? 3 * count / 4 : count - 1;
    }
}
