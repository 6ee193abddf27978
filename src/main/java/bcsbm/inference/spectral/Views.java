package bcsbm.inference.spectral;

import bcsbm.compute.Kernels;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Observations;
import bcsbm.inference.RandomStreams;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The embeddings of a graph from which partitions are drawn, cheapest first. Each is computed when first needed. */
public final class Views {
    /** More columns than this help k-means little, and cost their square. */
    public static final int MAX_RANK = 128;

    private static final int OVERSAMPLING = 8;
    private static final int ITERATIONS = 8;
    /** The directions of the attributes alone are learnt from a sample of at least this many nodes. */
    private static final double SAMPLE_NODES = 100_000;
    /** And of as many as hold each attribute this often, on average. */
    private static final double SAMPLE_PER_ATTRIBUTE = 500;
    /** Stands among the numbers of hops for the view of the links alone. */
    private static final int LINKS = -1;

    private final Observations data;
    private final boolean informed;
    private final Sweep sweep;
    private final RandomStreams streams;
    /** For each view, over how many hops it averages the attributes. */
    private final List<Integer> hops = new ArrayList<>();

    private final Map<Integer, Embedding> computed = new ConcurrentHashMap<>();

    /** Views that are not {@code informed} are noise, to measure what the real ones are worth. */
    public Views(Observations data, boolean informed, Sweep sweep, RandomStreams streams) {
        this.data = data;
        this.informed = informed;
        this.sweep = sweep;
        this.streams = streams;
        if (data.hasAttributes()) {
            hops.add(0);
        }
        if (data.hasLinks()) {
            hops.add(LINKS);
        }
        if (data.hasAttributes() && data.hasLinks()) {
            hops.addAll(List.of(1, 4));
        }
    }

    /** The columns on which an embedding for this many communities iterates. */
    public static int width(long communities) {
        return Kernels.stride((int) Math.min(communities, MAX_RANK) + OVERSAMPLING);
    }

    public int count() {
        return hops.size();
    }

    public boolean seesLinks(int view) {
        return hops.get(view) != 0;
    }

    /** Each node's place in a view that is to show this many communities. */
    public Table points(int view, int communities) {
        return points(view, communities, communities);
    }

    /** As above, from an embedding that will serve up to {@code most} communities too. */
    public Table points(int view, int communities, int most) {
        return embedding(view, most).points(communities, sweep);
    }

    /** A view of at least this rank. It is kept, for smaller ranks too, until it is forgotten. */
    private Embedding embedding(int view, int communities) {
        int rank = Math.min(communities, MAX_RANK);
        computed.computeIfPresent(view, (key, kept) -> kept.rank() < rank ? null : kept);
        Embedding embedding = computed.get(view);
        if (embedding == null) {
            embedding = compute(view, rank);
            computed.put(view, embedding);
        }
        return embedding;
    }

    public void forgetAll() {
        computed.clear();
    }

    private Embedding compute(int view, int rank) {
        SplittableRandom random = streams.embedding(view);
        if (!informed) {
            return new Embedding(List.of(TruncatedSvd.noise(data.nodeCount(), rank, random, sweep)));
        }
        TruncatedSvd svd = new TruncatedSvd(rank, width(rank), ITERATIONS, sweep);
        if (hops.get(view) != LINKS) {
            return new Embedding(List.of(ofAttributes(svd, Smoothing.over(data.links(), hops.get(view)), random)));
        }
        LinkMap links = new LinkMap(data.links(), sweep);
        Table left = svd.left(links, value -> 1, random);
        return new Embedding(data.links().graph().directed() ? List.of(left, svd.right(links, left)) : List.of(left));
    }

    private Table ofAttributes(TruncatedSvd svd, Smoothing smoothing, SplittableRandom random) {
        SparseMatrix rows = data.attributes().rows();
        double[] weights = data.attributes().weights();
        AttributeMap all = new AttributeMap(rows, weights, smoothing, sweep);
        double share = Math.max(
                SAMPLE_NODES / rows.rowCount(), SAMPLE_PER_ATTRIBUTE * weights.length / Math.max(1, rows.entryCount()));
        if (smoothing.hops() > 0 || share >= 0.5) {
            return svd.left(all, Math::sqrt, random);
        }
        int[] sample = IntStream.range(0, rows.rowCount())
                .filter(node -> random.nextDouble() < share)
                .toArray();
        Table subspace = svd.subspace(new AttributeMap(rows.select(sample), weights, smoothing, sweep), random);
        return svd.left(all, subspace, Math::sqrt);
    }
}
