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

    private enum View {
        ATTRIBUTES,
        /** The singular vectors of the links. */
        LINKS,
        /** Their leading eigenvectors. */
        INWARD,
        /** Each node's neighbours in each layer. */
        NEIGHBOURS,
        /** The attributes, averaged over each node and its neighbours. */
        SMOOTHED
    }

    private final Observations data;
    private final Sweep sweep;
    private final RandomStreams streams;
    private final List<View> views = new ArrayList<>();
    private final Object[] locks =
            Stream.generate(Object::new).limit(View.values().length).toArray();
    private final Map<Integer, Embedding> computed = new ConcurrentHashMap<>();

    public Views(Observations data, Sweep sweep, RandomStreams streams) {
        this.data = data;
        this.sweep = sweep;
        this.streams = streams;
        if (data.hasAttributes()) {
            views.add(View.ATTRIBUTES);
        }
        ObservedLinks links = data.links();
        if (data.hasLinks()) {
            views.add(links.layered() ? View.INWARD : View.LINKS);
        }
        if (links.layered() && !onlyInward(links)) {
            views.add(View.NEIGHBOURS);
        }
        if (data.hasAttributes() && data.hasLinks()) {
            views.add(View.SMOOTHED);
        }
    }

    /** With one positive layer between any two kinds and none within a kind, the sides can be matched so that links stay inside. */
    private static boolean onlyInward(ObservedLinks links) {
        Map<List<Integer>, Integer> layers = new HashMap<>();
        return links.layers().schema().patterns().stream()
                .allMatch(pattern -> !pattern.relation().negative()
                        && links.layer(pattern.layer()).twoSided()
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

    /** The views before the one that averages the attributes over neighbourhoods. */
    public int plainCount() {
        return views.size() - (views.contains(View.SMOOTHED) ? 1 : 0);
    }

    /** What the log calls a view. */
    public String name(int view) {
        return "the " + views.get(view).name().toLowerCase(Locale.ROOT) + " view";
    }

    /** A clustering of a view into so many groups. It has a dimension for each community that is expected. */
    public Partition cluster(int view, int count, int expected, Seeds seeds, SplittableRandom random) {
        int rank =
                switch (views.get(view)) {
                    case INWARD -> expected + SPECTRAL.spareRank();
                    // The neighbours of each side have their own directions.
                    case NEIGHBOURS ->
                        expected * Math.min(2, data.groups().tied().count());
                    case ATTRIBUTES, LINKS, SMOOTHED -> expected;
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
        synchronized (locks[view]) {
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
                switch (views.get(view)) {
                    case ATTRIBUTES -> List.of(Smoothing.fill(ofAttributes(svd, random), graph, sweep));
                    case SMOOTHED ->
                        List.of(svd.left(
                                new SmoothedMap(attributes(), Smoothing.over(graph), data.kinds(), sweep),
                                Math::sqrt,
                                random));
                    case LINKS -> {
                        LinkMap links = new LinkMap(graph, sweep);
                        Table left = svd.left(links, value -> 1, random);
                        yield graph.directed() ? List.of(left, svd.right(links, left)) : List.of(left);
                    }
                    case INWARD -> List.of(svd.left(new InwardMap(graph, sweep), value -> 1, random));

                    case NEIGHBOURS -> List.of(svd.left(new NeighbourMap(data.links(), sweep), value -> 1, random));
                });
    }

    private AttributeMap attributes() {
        return new AttributeMap(data.attributes().rows(), data.attributes().weights(), data.kinds(), sweep);
    }

    private Table ofAttributes(TruncatedSvd svd, SplittableRandom random) {
        SparseMatrix rows = data.attributes().rows();
        double[] weights = data.attributes().weights();
        double share = Math.max(
                SPECTRAL.sampleNodes() / rows.rowCount(),
                SPECTRAL.samplePerAttribute() * weights.length / Math.max(1, rows.entryCount()));
        if (share >= 0.5) {
            return svd.left(attributes(), Math::sqrt, random);
        }
        int[] sample = IntStream.range(0, rows.rowCount())
                .filter(node -> random.nextDouble() < share)
                .toArray();
        Partition sampleKinds = new Partition(sample, rows.rowCount()).then(data.kinds());
        Table subspace = svd.subspace(new AttributeMap(rows.select(sample), weights, sampleKinds, sweep), random);
        return svd.left(attributes(), subspace, Math::sqrt);
    }
}
