package bcsbm.inference.multilevel;

import static bcsbm.inference.multilevel.CohesiveParameters.COHESIVE;

import bcsbm.compute.Sweep;
import bcsbm.inference.RandomStreams;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;

/**
 * Finds cohesive communities in a network, by rounds of Leiden's algorithm between which the rates are fitted anew.
 * Every community is connected. A small network gets more searches, rounds and passes, since they cost it little.
 *
 * @param restarts independent searches, of which the one with the highest objective counts
 * @param tolerance the share of units that may still move when a search ends
 */
public record MultilevelSearch(
        double resolution, int restarts, int mostRounds, double tolerance, RandomStreams random, Sweep sweep) {
    /** The usual most rounds. */
    public static final int ROUNDS = 10;

    /** The usual share of nodes that may still move at the end. */
    public static final double TOLERANCE = 0.01;

    /** Communities without gaps, and the rates fitted to them. */
    public record Result(Partition partition, Rates rates, int rounds, boolean converged) {}

    public MultilevelSearch at(double newResolution) {
        return new MultilevelSearch(newResolution, restarts, mostRounds, tolerance, random, sweep);
    }

    public Result run(Network network) {
        return run(network, fraction -> {});
    }

    /** As above, and tells how much of the search is done. */
    public Result run(Network network, DoubleConsumer progress) {
        int searches = restarts * effort(network, 10, 1, 4);
        Rates first = Rates.first(network, sweep);
        Result best = search(network, first, 0, done -> progress.accept(done / searches));
        double height = searches > 1 ? score(network, best) : 0;
        for (int search = 1; search < searches; search++) {
            int before = search;
            Result other = search(network, first, search, done -> progress.accept((before + done) / searches));
            double score = score(network, other);
            best = score > height ? other : best;
            height = Math.max(height, score);
        }
        return best;
    }

    /** One round from an earlier result, in which a unit moves only for a clear gain, unless that hardly follows the links.
     * The units that are {@code open}, since the result lacks them, find their places first. One that begins alone is never held.
     */
    public Optional<Result> resume(Network network, Partition start, IntPredicate open) {
        if (network.withoutAttributes().aggregate(start, sweep).modularity() < COHESIVE.leastModularity()) {
            return Optional.empty();
        }
        SplittableRandom numbers = random.moves(0);
        int passes = effort(network, 1, 2, 30);
        Rates rates = Rates.of(network, start, sweep);
        Network heeded = rates.heeded(network);
        Objective objective = new Objective(network, rates, resolution, true);
        LocalMoves first = new LocalMoves(heeded, start, objective, LocalMoves.NONE_HELD, sweep);
        first.run(passes, open, numbers);
        int[] company = start.sizes();
        int[] held = new int[network.unitCount()];
        Arrays.setAll(held, unit -> company[start.labels()[unit]] > 1 ? network.sizes()[unit] : 0);
        LocalMoves moves = new LocalMoves(heeded, first.toPartition(), objective, held, sweep);
        moves.run(passes, numbers);
        return Optional.of(new Result(
                network.pieces(coarsen(heeded, moves.toPartition(), objective, passes, held, numbers)),
                rates,
                1,
                true));
    }

    /** Moves single units as a refit does, but into no community that would then have more than {@code most} nodes. */
    public Partition settle(Network network, Partition start, int most) {
        Rates rates = Rates.of(network, start, sweep);
        Network heeded = rates.heeded(network);
        Objective objective = new Objective(network, rates, resolution, true);
        LocalMoves moves = new LocalMoves(
                heeded, new Assignment(heeded, start, objective, most, sweep), objective, network.sizes(), sweep);
        moves.run(effort(network, 1, 2, 30), random.moves(0));
        return moves.toPartition();
    }

    /** How often something that reads the network this many times fits into the spare work, within bounds. */
    private static int effort(Network network, int cost, int least, int most) {
        double entries = (double) network.unitCount()
                + network.links().entryCount()
                + network.attributes().entryCount();
        return (int) Math.max(least, Math.min(most, COHESIVE.spareWork() / cost / entries));
    }

    private double score(Network network, Result result) {
        return new Objective(network, result.rates(), resolution, true)
                .of(network.aggregate(result.partition(), sweep));
    }

    private Result search(Network network, Rates first, int search, DoubleConsumer progress) {
        SplittableRandom numbers = random.moves(search);
        int passes = effort(network, 1, 2, 30);
        int fewestRounds = effort(network, 1, 2, 5);
        Partition partition = Partition.singletons(network.unitCount());
        Rates rates = first;
        for (int round = 0; ; round++) {
            progress.accept(round / (round + 1.0));
            Network heeded = rates.heeded(network);
            // With the prior from the start, the first community to grow would swallow its surroundings.
            Objective objective = new Objective(network, rates, resolution, round > 0);
            LocalMoves moves = new LocalMoves(heeded, partition, objective, LocalMoves.NONE_HELD, sweep);
            boolean settled = moves.run(passes, numbers) <= tolerance * network.unitCount();
            partition = moves.toPartition();
            if (round == mostRounds || (settled && round >= fewestRounds)) {
                return new Result(network.pieces(partition), rates, round, settled);
            }
            partition = coarsen(heeded, partition, objective, passes, LocalMoves.NONE_HELD, numbers);
            rates = Rates.of(network, partition, sweep);
        }
    }

    /** Refines, aggregates and moves the parts, level after level. */
    private Partition coarsen(
            Network network, Partition start, Objective objective, int passes, int[] held, SplittableRandom numbers) {
        Partition units = Partition.singletons(network.unitCount());
        Network level = network;
        Partition communities = start;
        for (int depth = 0; ; depth++) {
            Partition parts =
                    depth < passes ? Refinement.of(level, communities, objective, numbers, sweep) : communities;
            if (depth >= passes || parts.count() > COHESIVE.stalled() * level.unitCount()) {
                parts = level.pieces(communities);
            }
            units = units.then(parts);
            if (level.unitCount() - parts.count() <= (depth < passes ? 0 : tolerance * level.unitCount())) {
                return units;
            }
            level = level.aggregate(parts, sweep);
            LocalMoves moves = new LocalMoves(
                    level, parts.parentsIn(communities), objective, held.length == 0 ? held : units.sums(held), sweep);
            moves.run(passes, numbers);
            communities = moves.toPartition();
        }
    }
}
