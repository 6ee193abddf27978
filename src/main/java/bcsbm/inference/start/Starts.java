package bcsbm.inference.start;

import static bcsbm.inference.start.StartParameters.STARTS;

import bcsbm.compute.Sweep;
import bcsbm.inference.Observations;
import bcsbm.inference.RandomStreams;
import bcsbm.inference.Seeds;
import bcsbm.inference.mdl.Constraints;
import bcsbm.inference.spectral.Cuts;
import bcsbm.inference.spectral.Views;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The starts of a graph: fresh ones, which are drawn from the graph, and cuts, which divide the best partition further. */
public record Starts(Observations data, Views views, Modules modules, RandomStreams random, Sweep sweep) {

    /** Cheapest first, and with so many clusterings of each view. An earlier result goes through {@code placing}. */
    public List<Start> fresh(Constraints constraints, int restarts, UnaryOperator<Partition> placing) {
        List<Start> starts = new ArrayList<>();
        int pieces = Math.max(STARTS.pieces(), constraints.most());
        if (!constraints.earlier().isEmpty()) {
            starts.add(new Start(
                    "the earlier result", best -> Optional.of(placing.apply(resumed(constraints.earlier())))));
        }
        if (data.hasLinks() && !data.links().layered()) {
            starts.add(new Start("label propagation", best -> modules.propagated(pieces)));
        }
        for (int restart = 0; restart < restarts; restart++) {
            for (int view = 0; view < views.count(); view++) {
                starts.add(ofView(view, restart, constraints, pieces));
                if (restart == 0 && view == views.plainCount() - 1 && data.hasLinks()) {
                    starts.add(new Start(
                            "the modules",
                            best -> Optional.of(constraints.seeds().gathered(modules.level(pieces)))));
                }
            }
        }
        return constraints.most() == 1 ? List.of() : starts;
    }

    /** All newcomers begin in one further community. */
    private Partition resumed(Seeds earlier) {
        int count = earlier.communityCount();
        return new Partition(
                IntStream.range(0, data.nodeCount())
                        .map(node -> earlier.start(node) == Seeds.FREE ? count : earlier.start(node))
                        .toArray(),
                count + 1);
    }

    /** The first clustering of a view is built around the seeds, with no more groups than are wanted. */
    private Start ofView(int view, int restart, Constraints constraints, int pieces) {
        return new Start(views.name(view), best -> {
            int expected = Math.min(
                    constraints.most(),
                    constraints.countIsFree() ? Math.max(STARTS.leastExpected(), best.count()) : pieces);
            Seeds seeds = restart == 0 ? constraints.seeds() : Seeds.NONE;
            int count = seeds.isEmpty() ? Math.min(pieces, STARTS.oversplit() * expected) : expected;
            return Optional.of(views.cluster(view, count, expected, seeds, random.restart(view, restart)));
        });
    }

    /** Each turn has random numbers of its own. */
    public List<Start> cuts(int turn) {
        List<Start> cuts = new ArrayList<>();
        if (data.hasLinks()) {
            cuts.add(new Start(
                    "a cut by neighbours",
                    best -> crossed(best, Cuts.byNeighbours(data, best, random.cut(0, turn), sweep))));
        }
        if (data.hasAttributes()) {
            cuts.add(new Start(
                    "a cut by attributes",
                    best -> crossed(best, Cuts.byAttributes(data, best, random.cut(1, turn), sweep))));
        }
        if (modules.known()) {
            cuts.add(new Start("a cut along the modules", best -> crossed(best, modules.level(STARTS.pieces()))));
        }
        if (!data.links().signs().isEmpty() && data.hasLinks()) {
            cuts.add(new Start("the most distrusted modules", best -> Optional.of(withDistrusted(best))));
        }
        return cuts;
    }

    /** Sets the modules with most negative links apart. They may be too small for any other cut. */
    private Partition withDistrusted(Partition best) {
        Partition groups = modules.partition();
        double[] surplus = groups.sums(data.links().signs().surplus());
        int[] sizes = groups.sizes();
        int[] ranks = Partition.ranking(sizes.length, r -> sizes[r] > 1 ? -surplus[r] : 0)
                .labels();
        int[] labels = best.labels().clone();
        Arrays.setAll(
                labels,
                node -> ranks[groups.labels()[node]] < STARTS.distrusted()
                        ? best.count() + ranks[groups.labels()[node]]
                        : labels[node]);
        return new Partition(labels, best.count() + STARTS.distrusted());
    }

    /** The largest pieces into which one partition cuts another. The smaller ones stay with the rest of their community. */
    private static Optional<Partition> crossed(Partition first, Partition second) {
        Partition pieces = first.meet(second);
        int[] sizes = pieces.sizes();
        int[] labels = pieces.parentsIn(first).labels();
        BitSet seen = new BitSet();
        int count = first.count();
        int most = Math.max(STARTS.pieces(), count + Math.min(count, STARTS.pieces()));
        for (int piece : Partition.order(sizes.length, r -> -sizes[r])) {
            int parent = labels[piece];
            labels[piece] = seen.get(parent) && count < most ? count++ : parent;
            seen.set(parent);
        }
        return Optional.of(pieces.relabel(labels, count));
    }
}
