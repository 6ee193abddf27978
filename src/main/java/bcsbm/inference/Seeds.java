package bcsbm.inference;

import bcsbm.graph.AttributedGraph;
import bcsbm.partition.Guesses;
import bcsbm.partition.Matching;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The known communities of some nodes. While fitting, the seeded communities come first, in the order of their ids. */
public final class Seeds {
    /** Marks a node whose community is not known. */
    public static final int FREE = -1;

    /** Unless this share of the nodes stay where an earlier result had them, that result is no guide. */
    private static final double LEAST_KEPT = 0.6;

    /** A group with less than this part of its due share of the seeds is a community that they do not know of. */
    private static final double UNSEEDED = 0.25;

    public static final Seeds NONE = new Seeds(new long[0], new int[0], Map.of(), Guesses.NONE, null);

    private final long[] ids;
    private final int[] communities;

    /** In an earlier result, by a community's id: its ids on all levels, finest first. */
    private final Map<Long, long[]> paths;

    private final Guesses guesses;
    private final @Nullable Seeds earlier;

    private Seeds(long[] ids, int[] communities, Map<Long, long[]> paths, Guesses guesses, @Nullable Seeds earlier) {
        this.guesses = guesses;
        this.paths = paths;
        this.earlier = earlier;
        this.ids = ids;
        this.communities = communities;
    }

    /** From each node's non-negative community id, or {@link #FREE}. */
    public static Seeds of(long[] idOfNode) {
        long[] ids = Arrays.stream(idOfNode)
                .filter(id -> id >= 0)
                .distinct()
                .sorted()
                .toArray();
        int[] communities = new int[idOfNode.length];
        Arrays.setAll(communities, i -> idOfNode[i] < 0 ? FREE : Arrays.binarySearch(ids, idOfNode[i]));
        return ids.length == 0 ? NONE : new Seeds(ids, communities, Map.of(), Guesses.NONE, null);
    }

    /** The same seeds, for a fit that sets out from an earlier result and keeps its ids, though it holds no node to them. */
    public Seeds after(Seeds result) {
        return new Seeds(ids, communities, paths, guesses, result);
    }

    /** This earlier result with its hierarchy: by a community's id, its ids on all levels. */
    public Seeds under(Map<Long, long[]> itsPaths) {
        return new Seeds(ids, communities, itsPaths, guesses, earlier);
    }

    /** The same seeds, after an earlier result that has a place for the graph's context nodes to begin in. */
    Seeds withContext(AttributedGraph graph) {
        Seeds result = earlier();
        return result.isEmpty()
                ? this
                : after(new Seeds(
                        result.ids,
                        result.communities,
                        result.paths,
                        Guesses.of(graph.links(), graph.layers().kinds(), result.communities, result.ids.length),
                        null));
    }

    /** 1 for each node that has a community here, and 0 for the others. */
    int[] placed() {
        return Arrays.stream(communities).map(r -> r == FREE ? 0 : 1).toArray();
    }

    /** Whether this earlier result can only guess at some nodes, which are context. Nothing holds them to those guesses. */
    public boolean hasGuesses() {
        return !guesses.nodes().isEmpty();
    }

    /** Where a node begins in a refit: in its community or the one that is guessed, or else {@link #FREE}. */
    public int start(int node) {
        return guesses.nodes().get(node) ? guesses.labels()[node] : community(node);
    }

    /** These {@link #start}s, with each node that has none alone. */
    public Partition withNewcomersAlone() {
        int[] labels = new int[communities.length];
        Arrays.setAll(labels, node -> start(node) == FREE ? ids.length + node : start(node));
        return new Partition(labels, ids.length + labels.length).compact();
    }

    /** The levels of this earlier result above the finest. */
    public List<Seeds> upperLevels() {
        List<long[]> known = Arrays.stream(ids)
                .mapToObj(id -> paths.getOrDefault(id, new long[0]))
                .toList();
        return IntStream.range(
                        1, known.stream().mapToInt(path -> path.length).max().orElse(0))
                .mapToObj(level -> {
                    Seeds parents = of(known.stream()
                            .mapToLong(path -> level < path.length ? path[level] : FREE)
                            .toArray());
                    return new Seeds(
                            parents.ids,
                            Arrays.stream(communities)
                                    .map(r -> r == FREE ? FREE : parents.community(r))
                                    .toArray(),
                            Map.of(),
                            Guesses.NONE,
                            null);
                })
                .toList();
    }

    /** For each community of a partition, the one here that most of its nodes are in, or {@link #FREE}. */
    public int[] commonestIn(Partition partition) {
        return Matching.commonest(partition, communities, node -> 1);
    }

    /** That result, or {@link #NONE}. */
    public Seeds earlier() {
        return earlier == null ? NONE : earlier;
    }

    /** For some of the nodes, among which are all that are seeded. An earlier result keeps all its ids, so that none is used anew. */
    public Seeds among(int[] nodes) {
        Seeds some = isEmpty()
                ? NONE
                : new Seeds(ids, Arrays.stream(nodes).map(this::community).toArray(), paths, Guesses.NONE, null);
        return earlier == null ? some : some.after(earlier.among(nodes));
    }

    public boolean isEmpty() {
        return ids.length == 0;
    }

    /** The number of distinct ids: the fewest communities that a fit can have. */
    public int communityCount() {
        return ids.length;
    }

    public int nodeCount() {
        return (int) Arrays.stream(communities)
                .filter(community -> community != FREE)
                .count();
    }

    /** The seeded nodes of each seeded community. */
    public int[] sizes() {
        return new Partition(
                        Arrays.stream(communities)
                                .filter(community -> community != FREE)
                                .toArray(),
                        ids.length)
                .sizes();
    }

    /** Whether an earlier result covers enough of so many nodes to go on from it. Context nodes do not count. */
    public boolean covers(int nodes) {
        return nodeCount() >= LEAST_KEPT * (nodes - guesses.nodes().cardinality());
    }

    /** The share of this earlier result's nodes that are no longer in their community. */
    public double movedIn(Partition partition) {
        return isEmpty() ? 0 : 1 - (double) Matching.kept(partition, communities, ids.length) / nodeCount();
    }

    /** For each node, the community of a partition that continues its own in this earlier result, or {@link #FREE}. */
    public int[] placesIn(Partition partition) {
        int[] continued = isEmpty()
                ? new int[0]
                : Matching.continuations(partition.labels(), partition.count(), communities, ids.length);
        int[] places = new int[ids.length];
        Arrays.fill(places, FREE);
        for (int r = 0; r < continued.length; r++) {
            if (continued[r] >= 0) {
                places[continued[r]] = r;
            }
        }
        return Arrays.stream(communities).map(r -> r == FREE ? FREE : places[r]).toArray();
    }

    /** The seeded communities, and one more for each of some groups that holds next to no seeds, up to {@code most}. */
    public int countBeside(Partition groups, int most) {
        int[] seeded = groups.sums(placed());
        int[] sizes = groups.sizes();
        double due = (double) nodeCount() / communities.length;
        long unseeded = IntStream.range(0, sizes.length)
                .filter(r -> seeded[r] < UNSEEDED * due * sizes[r])
                .count();
        return (int) Math.max(ids.length, Math.min(most, ids.length + unseeded));
    }

    /** The same groups, but that each seeded community takes the one with most of its seeds, its number, and all its seeds. */
    public Partition pinned(Partition partition) {
        if (isEmpty()) {
            return partition;
        }
        int count = Math.max(partition.count(), ids.length);
        int[] labels = partition
                .relabel(Matching.greedy(overlap(partition, count), count, count), count)
                .labels();
        Arrays.setAll(labels, node -> communities[node] == FREE ? labels[node] : communities[node]);
        return new Partition(labels, count);
    }

    /** The same groups, but that each one with seeds joins the community that most of them are in. */
    public Partition gathered(Partition groups) {
        if (isEmpty()) {
            return groups;
        }
        int[] labels = commonestIn(groups);
        Arrays.setAll(labels, r -> labels[r] == FREE ? ids.length + r : labels[r]);
        return groups.relabel(labels, ids.length + labels.length);
    }

    /** A square table by rows: the seeds that each group has of each community. */
    private double[] overlap(Partition groups, int count) {
        double[] overlap = new double[count * count];
        for (int node = 0; node < communities.length; node++) {
            if (communities[node] != FREE) {
                overlap[groups.labels()[node] * count + communities[node]]++;
            }
        }
        return overlap;
    }

    /** Whether enough nodes of a partition are still where this earlier result had them. */
    public boolean continuesIn(Partition partition) {
        return Matching.kept(partition, communities, ids.length)
                >= LEAST_KEPT * (communities.length - guesses.nodes().cardinality());
    }

    public long id(int community) {
        return ids[community];
    }

    /**
     * An id for each community. The seeded keep theirs, and so do those that continue an earlier one. The others take the
     * lowest that are free and above all earlier ones, largest first, and those that are not {@code used} last.
     *
     * @param homes each node's community, or -1
     */
    public long[] idsFor(int[] homes, long[] sizes, IntPredicate used) {
        return idsFor(homes, sizes, used, 0, this::isSeeded);
    }

    /** As above, with new ids from {@code first} on, and none that is {@code taken}. */
    public long[] idsFor(int[] homes, long[] sizes, IntPredicate used, long first, LongPredicate taken) {
        long[] all = Arrays.copyOf(ids, sizes.length);
        Arrays.fill(all, ids.length, all.length, FREE);
        Seeds before = earlier();
        if (!before.isEmpty()) {
            int[] vacant = IntStream.range(0, before.ids.length)
                    .map(r -> taken.test(before.ids[r]) ? FREE : r)
                    .toArray();
            int[] open = Arrays.stream(before.communities)
                    .map(r -> r == FREE ? FREE : vacant[r])
                    .toArray();
            int[] continued = Matching.continuations(
                    Arrays.stream(homes).map(r -> r < ids.length ? FREE : r).toArray(),
                    all.length,
                    open,
                    before.ids.length);
            Arrays.setAll(all, r -> continued[r] < 0 ? all[r] : before.ids[continued[r]]);
        }
        long free = Math.max(first, before.isEmpty() ? 0 : before.ids[before.ids.length - 1] + 1);
        for (int other : Partition.order(sizes.length, r -> used.test(r) ? (double) -sizes[r] : 1)) {
            while (taken.test(free)) {
                free++;
            }
            all[other] = all[other] == FREE ? free++ : all[other];
        }
        return all;
    }

    private boolean isSeeded(long id) {
        return Arrays.binarySearch(ids, id) >= 0;
    }

    /** The node's community, or {@link #FREE}. */
    public int community(int node) {
        return isEmpty() ? FREE : communities[node];
    }
}
