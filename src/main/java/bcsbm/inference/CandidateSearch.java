package bcsbm.inference;

import bcsbm.compute.Table;
import bcsbm.inference.FitSettings.Stage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds a good partition into a given number of communities: k-means on each view, refined, and then regrouped. */
final class CandidateSearch {
    static final int RESTARTS_PER_RACE = 3;

    /** Links and attributes confirm a partition if each alone gets this share of it right. */
    private static final double CONFIRMED = 0.85;
    /** The rounds after which all but the best third of a race's starts are dropped. */
    private static final int HEAT = 10;
    /** The rounds in which the halves of split communities find their feet. */
    private static final int SPLIT_ROUNDS = 5;

    private static final int MAX_REGROUPINGS = 3;

    private final Problem problem;
    private final Views views;
    private final int count;
    private final Effort effort;
    private final long restarts;
    private final int heat;

    private CandidateSearch(Problem problem, Views views, int count) {
        this.problem = problem;
        this.views = views;
        this.count = count;
        this.effort = Effort.of(problem, count);
        int repeats = Effort.repeats(problem, count);
        this.restarts = (long) repeats * problem.settings.restarts();
        this.heat = repeats * HEAT;
    }

    /** {@code known} is a partition that the search for the count has found, and so has been through the views. */
    static Candidate best(Problem problem, Views views, int count, Optional<Partition> known) {
        if (count == 1 || views.count() == 0) {
            return Refinement.of(problem, new Partition(new int[problem.nodeCount], count), 0);
        }
        CandidateSearch search = new CandidateSearch(problem, views, count);
        if (search.effort == Effort.THOROUGH) {
            return search.thorough(known);
        }
        views.forgetAll();
        return known.map(start -> Refinement.of(problem, start, Effort.FRUGAL.rounds))
                .orElseGet(search::frugal);
    }

    /** Whether a partition drawn from attributes alone has held up under refinement, and the links say the same. */
    static boolean confirmed(Partition start, Candidate refined) {
        return refined.linkSupport() > CONFIRMED && start.agreement(refined.partition()) > CONFIRMED;
    }

    private Candidate thorough(Optional<Partition> known) {
        List<Table> points = problem.sweep.map(views.count(), view -> views.points(view, count));
        Candidate best = race(starts(points, 0));
        for (int first = RESTARTS_PER_RACE; first < restarts; first += RESTARTS_PER_RACE) {
            problem.sweep.monitor().progress((double) first / restarts);
            best = best.orBetter(race(starts(points, first)));
        }
        if (known.isPresent()) {
            best = best.orBetter(Refinement.of(problem, known.get(), effort.rounds));
        }
        for (int attempt = 0; attempt < MAX_REGROUPINGS && regroups(); attempt++) {
            Partition current = best.partition();
            int turn = attempt;
            List<Partition> starts =
                    problem.sweep.map(views.count(), view -> regroup(current, points.get(view), view, turn)).stream()
                            .filter(start -> !start.isLike(current))
                            .toList();
            best = starts.isEmpty() ? best : best.orBetter(race(starts));
            if (best.partition().isLike(current)) {
                break;
            }
        }
        return best;
    }

    private List<Partition> starts(List<Table> points, int firstRestart) {
        int each = (int) Math.min(RESTARTS_PER_RACE, restarts - firstRestart);
        return problem.sweep.map(each * points.size(), i -> {
            int view = i % points.size();
            return start(points.get(view), view, firstRestart + i / points.size());
        });
    }

    /** Refines distinct starts a little, and the best of them to the end. */
    private Candidate race(List<Partition> starts) {
        List<Partition> distinct = new ArrayList<>();
        for (Partition start : starts) {
            if (distinct.stream().noneMatch(start::isLike)) {
                distinct.add(start);
            }
        }
        List<Candidate> leaders =
                problem.sweep.map(distinct.size(), i -> Refinement.of(problem, distinct.get(i), heat)).stream()
                        .sorted(Comparator.comparingDouble(candidate -> -candidate.score()))
                        .limit(Math.max(2, starts.size() / 3))
                        .toList();
        return problem
                .sweep
                .map(leaders.size(), i -> Refinement.of(problem, leaders.get(i).probabilities(), effort.rounds - heat))
                .stream()
                .reduce(Candidate::orBetter)
                .orElseThrow();
    }

    /** Goes from view to view until two give the same partition, or the links confirm what the attributes gave. */
    private Candidate frugal() {
        Candidate best = null;
        for (int view = 0; ; view++) {
            Table points = views.points(view, count);
            views.forgetAll();
            Partition start = shortestStart(points, view);
            Candidate found = regrouped(Refinement.of(problem, start, effort.rounds), points, view);
            boolean sure = best == null
                    ? !views.seesLinks(view) && confirmed(start, found)
                    : best.partition().isLike(found.partition());
            best = best == null ? found : best.orBetter(found);
            if (sure || view == views.count() - 1) {
                return best;
            }
            problem.sweep.monitor().progress((view + 1.0) / views.count());
        }
    }

    private Partition shortestStart(Table points, int view) {
        Partition shortest = start(points, view, 0);
        double least = Double.NaN;
        for (int restart = 1; restart < restarts && problem.seeds.communityCount() == 0; restart++) {
            Partition start = start(points, view, restart);
            if (!start.isLike(shortest)) {
                least = Double.isNaN(least) ? new DescriptionLength(problem, shortest).nats() : least;
                double nats = new DescriptionLength(problem, start).nats();
                shortest = nats < least ? start : shortest;
                least = Math.min(least, nats);
            }
        }
        return shortest;
    }

    private Candidate regrouped(Candidate candidate, Table points, int view) {
        Candidate best = candidate;
        for (int attempt = 0; attempt < MAX_REGROUPINGS && regroups(); attempt++) {
            Partition current = best.partition();
            Partition start = regroup(current, points, view, attempt);
            best = start.isLike(current) ? best : best.orBetter(Refinement.of(problem, start, effort.rounds));
            if (best.partition().isLike(current)) {
                break;
            }
        }
        return best;
    }

    /** The first start is built around the seeds. */
    private Partition start(Table points, int view, int restart) {
        Seeds seeds = restart == 0 ? problem.seeds : Seeds.NONE;
        return KMeans.cluster(points, count, seeds, problem.random(view, restart), problem.sweep);
    }

    private boolean regroups() {
        return problem.settings.runs(Stage.SPLITS) && count <= Regrouping.MAX_COUNT;
    }

    private Partition regroup(Partition partition, Table points, int view, int attempt) {
        Partition halves = Regrouping.split(problem, partition, points, problem.random(-2, view, attempt));
        if (effort == Effort.THOROUGH) {
            halves = Refinement.of(problem.withoutSeeds(), halves, SPLIT_ROUNDS).partition();
        }
        return Regrouping.merge(problem, halves, count);
    }
}
