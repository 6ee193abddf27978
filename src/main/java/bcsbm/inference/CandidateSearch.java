package bcsbm.inference;

import bcsbm.compute.Table;
import bcsbm.inference.FitSettings.Stage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a good partition into a given number of communities: k-means on each view, refined, and then regrouped. */
final class CandidateSearch {
    /** Partitions that agree on this share of the nodes count as the same. */
    private static final double SAME = 0.98;
    /** Links and attributes confirm a partition if each alone gets this share of it right. */
    private static final double CONFIRMED = 0.85;
    /** The rounds after which the weaker half of the starts is dropped. */
    private static final int HEAT = Tune.i("heat", 40);

    private static final int MAX_REGROUPINGS = Tune.i("regroup", 3);

    private final Problem problem;
    private final Views views;
    private final int count;
    private final Effort effort;
    private @Nullable Candidate best;

    private CandidateSearch(Problem problem, Views views, int count) {
        this.problem = problem;
        this.views = views;
        this.count = count;
        this.effort = Effort.of(problem, count);
    }

    /** {@code known} holds partitions to try beside those of the views. */
    static Candidate best(Problem problem, Views views, int count, List<Partition> known) {
        if (count == 1 || views.count() == 0) {
            return Refinement.of(problem, new Partition(new int[problem.nodeCount], count), 0);
        }
        CandidateSearch search = new CandidateSearch(problem, views, count);
        return search.effort == Effort.THOROUGH ? search.thorough(known) : search.frugal(known);
    }

    /** Whether a partition drawn from attributes alone has held up under refinement, and the links say the same. */
    static boolean confirmed(Partition start, Candidate refined) {
        return refined.linkSupport() > CONFIRMED && start.agreement(refined.partition()) > CONFIRMED;
    }

    private Candidate thorough(List<Partition> known) {
        List<Table> points = problem.sweep.map(views.count(), view -> views.points(view, count));
        List<Partition> starts = new ArrayList<>(known);
        for (int restart = 0; restart < problem.settings.restarts(); restart++) {
            int current = restart;
            starts.addAll(problem.sweep.map(views.count(), view -> start(points.get(view), view, current)));
            List<Candidate> refined = problem.sweep.map(starts.size(), i -> Refinement.of(problem, starts.get(i), effort.rounds));
            refined.forEach(this::offer);
            starts.clear();
            problem.sweep.monitor().progress((restart + 1.0) / (problem.settings.restarts() + 1));
        }
        Candidate winner = java.util.Objects.requireNonNull(best);
        for (int attempt = 0; attempt < MAX_REGROUPINGS && regroups(); attempt++) {
            Candidate current = winner;
            int turn = attempt;
            problem.sweep.map(views.count(), view -> regroup(current, points.get(view), view, turn)).forEach(this::offer);
            winner = java.util.Objects.requireNonNull(best);
            if (winner.partition().agreement(current.partition()) > SAME) {
                break;
            }
        }
        return winner;
    }

    private Candidate frugal(List<Partition> known) {
        known.forEach(start -> offer(Refinement.of(problem, start, effort.rounds)));
        for (int view = 0; view < views.count(); view++) {
            Table points = views.points(view, count);
            views.forget(view);
            Partition start = shortestStart(points, view);
            Candidate refined = Refinement.of(problem, start, effort.rounds);
            for (int attempt = 0; attempt < MAX_REGROUPINGS && regroups(); attempt++) {
                Candidate regrouped = regroup(refined, points, view, attempt);
                if (regrouped.score() <= refined.score()) {
                    break;
                }
                refined = regrouped;
            }
            boolean seenBefore = best != null && best.partition().agreement(refined.partition()) > SAME;
            offer(refined);
            if (seenBefore || (!views.seesLinks(view) && confirmed(start, refined))) {
                break;
            }
            problem.sweep.monitor().progress((view + 1.0) / views.count());
        }
        return java.util.Objects.requireNonNull(best);
    }

    private Partition shortestStart(Table points, int view) {
        Partition shortest = start(points, view, 0);
        double least = Double.NaN;
        for (int restart = 1; restart < problem.settings.restarts() && problem.seeds.communityCount() == 0; restart++) {
            Partition start = start(points, view, restart);
            if (start.agreement(shortest) <= SAME) {
                least = Double.isNaN(least) ? new DescriptionLength(problem, shortest).nats() : least;
                double nats = new DescriptionLength(problem, start).nats();
                shortest = nats < least ? start : shortest;
                least = Math.min(least, nats);
            }
        }
        return shortest;
    }

    /** The first start is built around the seeds. */
    private Partition start(Table points, int view, int restart) {
        Seeds seeds = restart == 0 ? problem.seeds : Seeds.NONE;
        return KMeans.cluster(points, count, seeds, problem.random(view, restart), problem.sweep);
    }

    private boolean regroups() {
        return problem.settings.runs(Stage.SPLITS) && count <= Regrouping.MAX_COUNT;
    }

    /** The candidate itself, if its halves merge back as they were. */
    private Candidate regroup(Candidate candidate, Table points, int view, int attempt) {
        Partition halves = Regrouping.split(problem, candidate.partition(), points, problem.random(-2, view, attempt));
        if (effort == Effort.THOROUGH) {
            halves = Refinement.of(problem.withoutSeeds(), halves, Tune.i("halfrounds", 6)).partition();
        }
        Partition merged = Regrouping.merge(problem, halves, count);
        return merged.agreement(candidate.partition()) > 1 - Math.min(1 - SAME, 0.2 / count)
                ? candidate
                : Refinement.of(problem, merged, effort.rounds);
    }

    private void offer(Candidate candidate) {
        best = best == null ? candidate : best.orBetter(candidate);
    }
}
