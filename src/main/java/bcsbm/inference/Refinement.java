package bcsbm.inference;

import bcsbm.compute.LaneSums;
import bcsbm.compute.Table;
import bcsbm.inference.FitSettings.Stage;
import bcsbm.model.Memberships;

/**
 * Mean-field updates of the block model with one community per node. A node's attributes, links and role each speak
 * for the communities whose other nodes are like it.
 */
final class Refinement {
    /** The probability that a node starts with in its own community, beside an even share of the rest. */
    private static final double CONFIDENCE = 0.9;
    /** A posterior this sure of the community that a node already leans to is taken whole. */
    private static final double SURE = 0.99;
    /** A smaller probability counts as 0, which the kernels skip. */
    private static final double NEGLIGIBLE = 1e-6;
    /** In the score, a seeded node stands for its share of all nodes, up to this many. */
    private static final double MOST_PER_SEED = 10;

    private final Problem problem;
    private final Table probabilities;
    private final int count;
    private final Tally tally;

    /** What to do with the evidence on a node, adding to a lane's sums. */
    @FunctionalInterface
    private interface Use {
        void of(int node, Vote vote, double[] sums);
    }

    private Refinement(Problem problem, Table probabilities) {
        this.problem = problem;
        this.probabilities = probabilities;
        this.count = probabilities.width();
        this.tally = new Tally(problem, count);
    }

    static Candidate of(Problem problem, Partition start, int maxRounds) {
        return of(problem, start.alignedTo(problem.seeds).lean(problem, CONFIDENCE), maxRounds);
    }

    /** Updates the probabilities in place until they settle or the rounds run out, and scores them. */
    static Candidate of(Problem problem, Table probabilities, int maxRounds) {
        Refinement refinement = new Refinement(problem, probabilities);
        double settled = Effort.of(problem, probabilities.width()).settled;
        for (int round = 0; round < maxRounds && problem.settings.runs(Stage.REFINEMENT); round++) {
            if (refinement.pass(refinement::update)[0] < settled * problem.nodeCount) {
                break;
            }
        }
        double[] sums = refinement.pass(refinement::score);
        double perSeed = Math.min(MOST_PER_SEED, problem.nodeCount / Math.max(1.0, problem.seeds.nodeCount()));
        return new Candidate(
                probabilities,
                Partition.of(probabilities, problem.sweep),
                sums[0] + perSeed * sums[1],
                sums[2] / problem.nodeCount,
                refinement.tally.links,
                refinement.tally.attributes);
    }

    private double[] pass(Use use) {
        tally.count(probabilities);
        Rates rates = new Rates(problem, tally, count);
        LaneSums sums = new LaneSums(problem.sweep, 3);
        problem.sweep.over(problem.nodeCount, (lane, from, to) -> {
            Vote vote = new Vote(problem, tally, rates, probabilities);
            for (int node = from; node < to; node++) {
                vote.gather(node);
                use.of(node, vote, sums.lane(lane));
            }
        });
        return sums.drain();
    }

    /** Moves a node towards its posterior. All nodes move at once, so whole steps could swing back and forth. */
    private void update(int node, Vote vote, double[] sums) {
        if (problem.seeds.community(node) != Seeds.FREE) {
            return;
        }
        int best = vote.decide();
        double step = vote.posterior[best] > SURE && vote.own[best] >= 0.5 ? 1 : 0.5;
        double distance = 0;
        for (int r = 0; r < count; r++) {
            double difference = vote.posterior[r] - vote.own[r];
            double moved = vote.own[r] + step * difference;
            probabilities.set(node, r, moved < NEGLIGIBLE ? 0 : moved);
            distance += Math.abs(difference);
        }
        sums[0] += distance;
    }

    /** Adds the node's free energy, how far the evidence agrees with its seed, and whether its links agree with it. */
    private void score(int node, Vote vote, double[] sums) {
        for (int r = 0; r < count; r++) {
            double own = vote.own[r];
            sums[0] += own > 0 ? own * (vote.rest[r] + vote.links[r] / 2 - Math.log(own)) : 0;
        }
        int seed = problem.seeds.community(node);
        if (seed != Seeds.FREE) {
            vote.decide();
            sums[1] += Math.log(vote.posterior[seed] + NEGLIGIBLE);
        }
        boolean agrees = vote.own[Memberships.argmax(vote.links, 0, count)] > 0.5;
        sums[2] += agrees && problem.strength(node) > 0 ? 1 : 0;
    }
}
