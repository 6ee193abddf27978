package bcsbm.inference.search;

import bcsbm.compute.Sweep;
import bcsbm.graph.Graph;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Effort;
import bcsbm.inference.Observations;
import bcsbm.inference.RandomStreams;
import bcsbm.inference.Seeds;
import bcsbm.inference.mdl.Criterion;
import bcsbm.inference.mdl.DescriptionLength;
import bcsbm.inference.mdl.Hysteresis;
import bcsbm.inference.meanfield.Candidate;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.inference.multilevel.Modules;
import bcsbm.inference.spectral.Bisection;
import bcsbm.inference.spectral.Views;
import bcsbm.partition.DisjointSets;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Carries an earlier result over to a graph that has changed a little: nodes move where they clearly belong, groups of
 * newcomers become communities, and communities split or merge where that is beyond doubt.
 *
 * @param least the fewest communities that will do
 * @param most and the most
 */
public record Continuation(
        Views views, Modules modules, MeanField meanField, int least, int most, Sweep sweep, RandomStreams random) {

    /** The fewest newcomers that found a community. */
    private static final int FOUNDERS = 5;

    private static final int MOST_REGROUPINGS = 6;
    private static final int SPLIT_ROUNDS = 5;

    /** Nothing if only a new search can do better. */
    public Optional<Candidate> from(Seeds earlier) {
        Observations data = meanField.data();

        if (!data.hasLinks()
                || earlier.communityCount() < least
                || earlier.communityCount() > most
                || !earlier.covers(data.nodeCount())) {
            return Optional.empty();
        }
        int[] places =
                IntStream.range(0, data.nodeCount()).map(earlier::community).toArray();
        Candidate current = resume(places, found(places, earlier.communityCount()));
        for (int turn = 0; turn < MOST_REGROUPINGS; turn++) {
            Partition regrouped = regrouped(current.partition().compact(), turn);
            if (Arrays.equals(regrouped.labels(), current.partition().labels())
                    && regrouped.count() == current.partition().count()) {

                return regrouped.count() >= least && earlier.continuesIn(regrouped)
                        ? Optional.of(current)
                        : Optional.empty();
            }
            current = resume(regrouped.labels(), regrouped.count());
        }
        return Optional.empty();
    }

    private Candidate resume(int[] places, int count) {
        return meanField.resume(places, count, Effort.FRUGAL.rounds);
    }

    /** Gives a community to each connected group of newcomers that keeps most links to itself, and returns the count. */
    private int found(int[] places, int count) {
        Graph links = meanField.data().links().graph();
        DisjointSets sets = new DisjointSets(places.length);
        double[] inside = new double[places.length];
        double[] all = new double[places.length];
        for (int node = 0; node < places.length; node++) {
            for (SparseMatrix side : places[node] == Seeds.FREE ? links.sides() : List.<SparseMatrix>of()) {
                for (int entry = side.offsets()[node]; entry < side.offsets()[node + 1]; entry++) {
                    all[node] += side.weight(entry);
                    if (places[side.columns()[entry]] == Seeds.FREE) {
                        inside[node] += side.weight(entry);
                        sets.join(node, side.columns()[entry]);
                    }
                }
            }
        }
        Partition groups = sets.toPartition();
        int[] sizes = groups.sizes();
        double[] kept = groups.sums(inside);
        double[] volumes = groups.sums(all);
        List<Integer> founded = IntStream.range(0, sizes.length)
                .filter(group -> sizes[group] >= FOUNDERS && 2 * kept[group] > volumes[group])
                .boxed()
                .sorted(Comparator.comparingInt(group -> -sizes[group]))
                .limit(most - count)
                .toList();
        for (int node = 0; node < places.length; node++) {
            int place = places[node] == Seeds.FREE ? founded.indexOf(groups.labels()[node]) : -1;
            places[node] = place < 0 ? places[node] : count + place;
        }
        return count + founded.size();
    }

    /** The first change that pays, or the partition as it is. */
    private Partition regrouped(Partition partition, int turn) {
        Observations data = meanField.data();
        Hysteresis hysteresis = new Hysteresis(data, sweep);
        Partition merged = partition.count() > least ? hysteresis.merged(partition) : partition;
        if (merged.count() < partition.count()) {
            return merged.count() < least ? partition : merged;
        }
        boolean thorough = Effort.of(data, 2 * partition.count()) == Effort.THOROUGH;
        Criterion criterion = criterion(partition, thorough);
        SplitMerge splits = new SplitMerge(data, meanField, sweep, random);
        List<Supplier<Partition>> cuts = new ArrayList<>();
        cuts.add(() -> Bisection.of(data.links().graph(), partition, random.bisection(turn), sweep));
        IntStream.range(0, thorough ? views.count() : 0)
                .forEach(view -> cuts.add(() ->
                        splits.split(partition, views.points(view, 2 * partition.count()), random.split(view, turn))));
        for (Supplier<Partition> cut : cuts) {
            Partition split = hysteresis.split(thorough ? sharpened(cut.get()) : cut.get(), criterion);
            split = split.count() > most ? new DescriptionLength(data, split, sweep).mergedTo(most) : split;
            if (split.count() > partition.count() || !split.isLike(partition)) {
                return split;
            }
        }
        return partition;
    }

    /** About that of a first fit. Where the modules would cost too much to find, the strictest. */
    private Criterion criterion(Partition partition, boolean thorough) {
        boolean everyScale = !thorough || new ModuleCandidates(modules, sweep).areFinerThan(partition);
        boolean inward = thorough
                && Criteria.linksInward(meanField.data().links().graph(), partition, modules.modularity(partition));
        return new Criterion(everyScale ? Criteria.HIGHEST_PRICE : 1, 0, inward);
    }

    /** Lets the nodes move between the two halves of their community. */
    private Partition sharpened(Partition halves) {
        int count = halves.count() / 2;
        int[] settled = meanField.settle(halves, SPLIT_ROUNDS).labels();
        Arrays.setAll(
                settled,
                node -> settled[node] % count == halves.labels()[node] % count ? settled[node] : halves.labels()[node]);
        return new Partition(settled, halves.count());
    }
}
