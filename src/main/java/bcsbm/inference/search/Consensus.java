package bcsbm.inference.search;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.inference.Observations;
import bcsbm.inference.RandomStreams;
import bcsbm.inference.linkage.Coarsening;
import bcsbm.inference.mdl.Description;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.inference.multilevel.Network;
import bcsbm.inference.spectral.KMeans;
import bcsbm.inference.spectral.Views;
import bcsbm.partition.Partition;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What several good groupings agree on. A graph with more topics than communities has many that score about the same, and
 * the highest score goes to the one that its words like best. Where the communities are modules that the links could carry alone, it is better
 * to let them group the topics, and to trust no single result.
 */
record Consensus(Views views, MeanField meanField, Sweep sweep, RandomStreams random) {
    /** Each view gives a rival from each of these multiples of the count. */
    private static final List<Integer> TOPICS = List.of(2, 3);

    /** A rival, and the consensus, must save this share of what the winner does. */
    private static final double RIVAL = 0.85;

    /** And the links alone this share. */
    private static final double CARRIED = 0.1;

    private static final int MOST_COUNT = 16;
    private static final int TOPIC_ROUNDS = 8;
    private static final int ROUNDS = 20;
    private static final int CLUSTERINGS = 5;

    /** The consensus of a winner's rivals, unless one of them confirms it. */
    Optional<Partition> around(Partition winner) {
        Observations data = meanField.data();
        int count = winner.count();
        if (count > MOST_COUNT || !data.hasAttributes() || !data.hasLinks()) {
            return Optional.empty();
        }
        Network links = Network.of(data.links().graph(), sweep);
        if (links.aggregate(winner, sweep).modularity() < Criteria.CLEAR) {
            return Optional.empty();
        }
        Description description = Description.of(data, sweep);
        double most = description.saving(winner);
        if (Description.of(data.linksAlone(), sweep).saving(winner) <= CARRIED * Math.abs(most)) {
            return Optional.empty();
        }
        Partition first = rival(0, TOPICS.get(0), links, count);
        if (first.isLike(winner)) {
            return Optional.empty();
        }
        List<Partition> rivals = sweep
                .map(views.count(), view -> TOPICS.stream()
                        .map(times ->
                                view == 0 && times.equals(TOPICS.get(0)) ? first : rival(view, times, links, count))
                        .toList())
                .stream()
                .flatMap(List::stream)
                .filter(rival -> description.saving(rival) >= RIVAL * most)
                .toList();
        return rivals.size() < views.count() || rivals.stream().anyMatch(winner::isLike)
                ? Optional.empty()
                : Optional.of(of(rivals, count)).filter(agreed -> description.saving(agreed) >= RIVAL * most);
    }

    /** Several times the communities, merged by average linkage and refined. */
    private Partition rival(int view, int times, Network links, int count) {
        Table points = views.points(view, times * count, Collections.max(TOPICS) * count);
        Partition start = KMeans.cluster(points, times * count, random.rung(view, times * count), sweep);
        Partition topics = meanField.settle(start, TOPIC_ROUNDS).compact();
        Partition merged = topics.then(Coarsening.of(links.aggregate(topics, sweep), count, sweep));
        return meanField.settle(new Partition(merged.labels(), count), ROUNDS);
    }

    /** Clusters the nodes by their communities in all the partitions. */
    private Partition of(List<Partition> partitions, int count) {
        Table points = new Table(meanField.data().nodeCount(), count * partitions.size());
        for (int i = 0; i < partitions.size(); i++) {
            for (int node = 0; node < points.rows(); node++) {
                points.set(node, i * count + partitions.get(i).labels()[node], 1 / Math.sqrt(partitions.size()));
            }
        }
        return sweep.map(CLUSTERINGS, turn -> KMeans.cluster(points, count, random.consensus(turn), sweep)).stream()
                .max(Comparator.comparingDouble(agreed ->
                        partitions.stream().mapToDouble(agreed::agreement).sum()))
                .orElseThrow();
    }
}
