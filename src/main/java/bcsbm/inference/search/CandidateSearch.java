package bcsbm.inference.search;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.inference.Effort;
import bcsbm.inference.Observations;
import bcsbm.inference.RandomStreams;
import bcsbm.inference.Seeds;
import bcsbm.inference.mdl.Description;
import bcsbm.inference.mdl.DescriptionLength;
import bcsbm.inference.meanfield.Candidate;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.inference.spectral.Views;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/** Finds a good partition into a given number of communities: k-means on each view, refined, and then regrouped. */
public final class CandidateSearch {
    public static final int RESTARTS_PER_RACE = 3;

    /** Links and attributes confirm a partition if each alone gets this share of it right. */
    private static final double CONFIRMED = 0.85;
    /** The rounds after which all but the best third of a race's starts are dropped. */
    private static final int HEAT = 10;

    /** The rounds that a large graph's partition gets once its count is chosen. */
    private static final int FINISHING_ROUNDS = 6;

    /** Refining may cost this share of a description's saving, which favours nodes put greedily over nodes put well. */
    private static final double SLACK = 0.1;

    private final Observations data;
    private final Views views;
    private final MeanField meanField;
    private final Goal goal;
    private final Sweep sweep;
    private final RandomStreams random;
    private final Effort effort;
    private final long restarts;
    private final int heat;
    private final Podium podium = new Podium();

    /**
     * What to look for.
     *
     * @param restarts the k-means starts on each view, which a tiny graph multiplies
     */
    public record Goal(int count, Seeds seeds, int restarts) {}

    public CandidateSearch(
            Observations data, Views views, MeanField meanField, Goal goal, Sweep sweep, RandomStreams random) {
        this.data = data;
        this.views = views;
        this.meanField = meanField;
        this.goal = goal;
        this.sweep = sweep;
        this.random = random;
        this.effort = Effort.of(data, goal.count());
        int repeats = Effort.repeats(data, goal.count());
        this.restarts = (long) repeats * goal.restarts();
        this.heat = repeats * HEAT;
    }

    public Candidate best() {
        if (goal.count() == 1 || views.count() == 0) {
            return meanField.refine(new Partition(new int[data.nodeCount()], goal.count()), goal.seeds(), 0);
        }
        if (effort == Effort.FRUGAL) {
            views.forgetAll();
        }
        return gathered(effort == Effort.THOROUGH ? thorough(true) : frugal());
    }

    /** What the search for the count has found, refined for as long as its own criterion has nothing against that. */
    public Candidate near(CountChoice.Result known) {
        Partition start = known.partition();
        if (start.count() == 1) {
            return meanField.refine(start, Seeds.NONE, 0);
        }
        Optional<Candidate> fresh = known.rough() && data.hasAttributes() && effort == Effort.THOROUGH
                ? Optional.of(thorough(false))
                : Optional.empty();
        views.forgetAll();
        double worth = known.judge().applyAsDouble(start);
        Predicate<Candidate> holds = found -> found.partition().compact().count() == start.count()
                && known.judge().applyAsDouble(found.partition()) >= worth - SLACK * Math.abs(worth);
        return gathered(fresh.filter(holds)
                .or(() -> Optional.of(Effort.isSmall(data) ? refine(start) : meanField.finish(start, FINISHING_ROUNDS))
                        .filter(holds))
                .orElseGet(() -> meanField.finish(start, 0)));
    }

    private Candidate gathered(Candidate best) {
        return new Strays(data, goal.seeds(), sweep)
                .gathered(best.partition())
                .map(gathered -> goal.seeds().isEmpty()
                        ? meanField.finish(gathered, 0)
                        : meanField.refine(gathered, goal.seeds(), 0))
                .orElse(best);
    }

    /** Whether a partition drawn from attributes alone has held up under refinement, and the links say the same. */
    static boolean confirmed(Partition start, Candidate refined) {
        return refined.linkSupport() > CONFIRMED && start.agreement(refined.partition()) > CONFIRMED;
    }

    /** After a search for the count, which has cut and merged a great deal, regrouping finds nothing new. */
    private Candidate thorough(boolean regroups) {
        List<Table> points = sweep.map(views.count(), view -> views.points(view, goal.count()));
        Candidate best = race(starts(points, 0));
        for (int first = RESTARTS_PER_RACE; first < restarts; first += RESTARTS_PER_RACE) {
            sweep.monitor().progress((double) first / restarts);
            best = best.orBetter(race(starts(points, first)));
        }

        best = regroups ? regrouped(best, points, 0, this::race) : best;
        if (!stands(best)) {
            return held(best, points);
        }
        if (!goal.seeds().isEmpty()) {
            return best;
        }
        best = podium.vote()
                .map(mean -> meanField.refine(mean, Seeds.NONE, 0))
                .filter(this::stands)
                .orElse(best);
        return new Consensus(views, meanField, sweep, random)
                .around(best.partition())
                .map(this::refine)
                .filter(this::stands)
                .orElse(best);
    }

    /** Where the links are too few to show the communities beyond chance, messages let them fade into each other. */
    private boolean stands(Candidate candidate) {
        return candidate.filled() == goal.count()
                && !(views.inward() && Description.of(data, sweep).saving(candidate.partition()) <= 0);
    }

    /**
     * Where messages are to blame, the starts under updates that stay near them; in layers those score the same whether
     * or not the sides match, so the shortest description counts. Otherwise the candidate, with its gaps filled.
     */
    private Candidate held(Candidate faded, List<Table> points) {
        if (!views.inward()) {
            SplitMerge splits = new SplitMerge(data, meanField, sweep, random);
            List<Partition> starts =
                    sweep.map(points.size(), view -> splits.filledUp(faded.partition(), points.get(view), view));
            return cutShort(starts, meanField, Candidate.BEST_FIRST).orElse(faded);
        }
        Comparator<Candidate> order = data.links().layered()
                ? Comparator.comparingDouble(candidate -> nats(candidate.partition()))
                : Candidate.BEST_FIRST;
        return cutShort(starts(points, 0), meanField.firm(), order).orElse(faded);
    }

    /** The best of the starts after as many rounds as leave one of them all its communities. */
    private Optional<Candidate> cutShort(List<Partition> starts, MeanField updates, Comparator<Candidate> order) {
        Optional<Candidate> best = Optional.empty();
        for (int rounds : new int[] {effort.rounds, 2, 0}) {
            best = best.or(
                    () -> sweep.map(starts.size(), i -> updates.refine(starts.get(i), goal.seeds(), rounds)).stream()
                            .filter(candidate -> candidate.filled() == goal.count())
                            .min(order));
        }
        return best;
    }

    private double nats(Partition partition) {
        return new DescriptionLength(data, partition, sweep).nats();
    }

    private List<Partition> starts(List<Table> points, int firstRestart) {
        int each = (int) Math.min(RESTARTS_PER_RACE, restarts - firstRestart);
        return sweep
                .map(each * points.size(), i -> {
                    int view = i % points.size();
                    return starts(points.get(view), view, firstRestart + i / points.size());
                })
                .stream()
                .flatMap(List::stream)
                .toList();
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
                sweep.map(distinct.size(), i -> meanField.refine(distinct.get(i), goal.seeds(), heat)).stream()
                        .sorted(Candidate.BEST_FIRST)
                        .limit(Math.max(2, starts.size() / 3))
                        .toList();
        int rest = effort.rounds - heat;

        List<Candidate> finishers =
                sweep.map(leaders.size(), i -> meanField.refine(leaders.get(i).probabilities(), goal.seeds(), rest));
        return podium.enter(finishers);
    }

    /** Goes from view to view until two give the same partition, or the links confirm what the attributes gave. */
    private Candidate frugal() {
        Candidate best = null;
        for (int view = 0; ; view++) {
            Table points = views.points(view, goal.count());
            views.forgetAll();
            Partition start = shortestStart(points, view);
            Candidate found = regrouped(refine(start), List.of(points), view, only -> refine(only.get(0)));
            boolean sure = best == null
                    ? !views.seesLinks(view) && confirmed(start, found)
                    : best.partition().isLike(found.partition());
            best = best == null ? found : best.orBetter(found);
            if (sure || view == views.count() - 1) {
                return best;
            }
            sweep.monitor().progress((view + 1.0) / views.count());
        }
    }

    private Partition shortestStart(Table points, int view) {
        return DescriptionLength.shortest(
                data,
                LongStream.range(0, goal.seeds().isEmpty() ? restarts : 1)
                        .mapToObj(restart -> starts(points, view, (int) restart))
                        .flatMap(List::stream),
                sweep);
    }

    /** The first start is built around the seeds. */
    private List<Partition> starts(Table points, int view, int restart) {
        Seeds seeds = restart == 0 ? goal.seeds() : Seeds.NONE;
        return views.starts(view, points, goal.count(), seeds, random.restart(view, restart)).stream()
                .map(start -> data.groups().divided()
                        ? new DescriptionLength(data, start, sweep).mergedTo(goal.count())
                        : start)
                .toList();
    }

    private Candidate refine(Partition start) {
        return meanField.refine(start, goal.seeds(), effort.rounds);
    }

    private Candidate regrouped(
            Candidate candidate, List<Table> points, int firstView, Function<List<Partition>, Candidate> contest) {
        return new SplitMerge(data, meanField, sweep, random).improve(candidate, points, firstView, contest);
    }
}
