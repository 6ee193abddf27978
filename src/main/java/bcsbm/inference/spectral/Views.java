package bcsbm.inference.spectral;

import static bcsbm.inference.spectral.SpectralParameters.SPECTRAL;

import bcsbm.compute.Kernels;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.Graph;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedLinks;
import bcsbm.inference.RandomStreams;
import bcsbm.inference.Seeds;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The embeddings of a graph from which partitions are drawn, cheapest first. Each is computed when first needed. */
public final class Views {

    /** More columns than this help k-means little, and cost their square. */
    public static final int MAX_RANK = 128;

    private enum Source {
        ATTRIBUTES,
        /** The singular vectors of the links. */
        LINKS,
        /** Their leading eigenvectors. */
        INWARD,

        /** Each node's neighbours in each layer. */
        NEIGHBOURS
    }

    /** What a view shows, and over how many hops it averages that. */
    private record View(Source source, int hops) {}

    private final Observations data;
    private final Sweep sweep;
    private final RandomStreams streams;
    private final List<View> views = new ArrayList<>();
    private final Map<Integer, Embedding> computed = new ConcurrentHashMap<>();

    /** A graph is {@code treeLike} if many of its nodes have few links and attributes. */
    public Views(Observations data, boolean treeLike, Sweep sweep, RandomStreams streams) {
        this.data = data;

        this.sweep = sweep;
        this.streams = streams;
        if (data.hasAttributes()) {
            views.add(new View(Source.ATTRIBUTES, 0));
        }
        ObservedLinks links = data.links();
        if (data.hasLinks() && !links.layered()) {
            views.add(new View(Source.LINKS, 0));
        }
        if (data.hasLinks() && (links.layered() || treeLike)) {
            views.add(new View(Source.INWARD, 0));
        }
        if (links.layered() && !onlyInward(links)) {
            views.add(new View(Source.NEIGHBOURS, 0));
        }
        if (data.hasAttributes() && data.hasLinks()) {
            views.add(new View(Source.ATTRIBUTES, 1));
        }
    }

    /** With one layer between any two kinds and none within a kind, the sides can be matched so that links stay inside. */
    private static boolean onlyInward(ObservedLinks links) {
        Map<List<Integer>, Integer> layers = new HashMap<>();
        return links.layers().schema().patterns().stream()
                .allMatch(pattern -> links.layer(pattern.layer()).twoSided()
                        && pattern.layer()
                                == layers.computeIfAbsent(
                                        Stream.of(pattern.source(), pattern.target())
                                                .sorted()
                                                .toList(),
                                        kinds -> pattern.layer()));
    }

    /** The columns on which an embedding for this many communities iterates. */
    public static int width(long communities) {
        return Kernels.stride((int) Math.min(communities, MAX_RANK) + SPECTRAL.oversampling());
    }

    public int count() {
        return views.size();
    }

    /** The views before those that average the attributes over neighbourhoods. */
    public int plainCount() {
        return (int) views.stream().filter(view -> view.hops() == 0).count();
    }

    /** What the log calls a view. */
    public String name(int view) {
        View own = views.get(view);
        return "the " + own.source().name().toLowerCase(Locale.ROOT) + " view"
                + (own.hops() > 0 ? " of neighbourhoods" : "");
    }

    /** A clustering of a view into so many groups. It has a dimension for each community that is expected. */
    public Partition cluster(int view, int count, int expected, Seeds seeds, SplittableRandom random) {
        Source source = views.get(view).source();
        int rank =
                switch (source) {
                    case INWARD -> expected + SPECTRAL.spareRank();
                    // The neighbours of each side have their own directions.
                    case NEIGHBOURS ->
                        expected * Math.min(2, data.groups().tied().count());
                    case ATTRIBUTES, LINKS -> expected;
                };
        Table points = embedding(view, rank).points(rank, sweep);
        if (!sweep.roomy()) {
            computed.clear();
        }
        return KMeans.cluster(points, count, seeds, random, sweep);
    }

    /** A view of at least this rank. It is kept, for smaller ranks too, where the heap has room. */
    private Embedding embedding(int view, int communities) {
        int rank = Math.min(Math.max(1, communities), MAX_RANK);
        synchronized (views.get(view)) {
            Embedding kept = computed.get(view);
            if (kept == null || kept.rank() < rank) {
                kept = compute(view, rank);
                computed.put(view, kept);
            }
            return kept;
        }
    }

    private Embedding compute(int view, int rank) {
        SplittableRandom random = streams.embedding(view);
        TruncatedSvd svd = new TruncatedSvd(rank, width(rank), SPECTRAL.iterations(), sweep);
        Graph graph = data.links().graph();

        return new Embedding(
                switch (views.get(view).source()) {
                    case ATTRIBUTES ->
                        List.of(ofAttributes(
                                svd, Smoothing.over(graph, views.get(view).hops()), random));
                    case LINKS -> {
                        LinkMap links = new LinkMap(graph, sweep);
                        Table left = svd.left(links, value -> 1, random);
                        yield graph.directed() ? List.of(left, svd.right(links, left)) : List.of(left);
                    }
                    case INWARD -> List.of(svd.left(new InwardMap(graph, sweep), value -> 1, random));

                    case NEIGHBOURS -> List.of(svd.left(new NeighbourMap(data.links(), sweep), value -> 1, random));
                });
    }

    private Table ofAttributes(TruncatedSvd svd, Smoothing smoothing, SplittableRandom random) {
        SparseMatrix rows = data.attributes().rows();
        double[] weights = data.attributes().weights();
        Partition kinds = data.kinds();
        AttributeMap all = new AttributeMap(rows, weights, kinds, sweep);
        if (smoothing.hops() > 0) {
            return svd.left(new SmoothedMap(all, smoothing, kinds, sweep), Math::sqrt, random);
        }
        double share = Math.max(
                SPECTRAL.sampleNodes() / rows.rowCount(),
                SPECTRAL.samplePerAttribute() * weights.length / Math.max(1, rows.entryCount()));
        if (share >= 0.5) {
            return Smoothing.fill(
                    svd.left(all, Math::sqrt, random), data.links().graph(), sweep);
        }
        int[] sample = IntStream.range(0, rows.rowCount())
                .filter(node -> random.nextDouble() < share)
                .toArray();
        Partition sampleKinds = new Partition(sample, rows.rowCount()).then(kinds);
        Table subspace = svd.subspace(new AttributeMap(rows.select(sample), weights, sampleKinds, sweep), random);
        return Smoothing.fill(svd.left(all, subspace, Math::sqrt), data.links().graph(), sweep);
    }
}
