package bcsbm.inference;

import bcsbm.compute.Kernels;
import bcsbm.compute.Table;
import bcsbm.inference.FitSettings.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;

/** The embeddings of a graph from which partitions are drawn, cheapest first. Each is computed when first needed. */
final class Views {
    /** More columns than this help k-means little, and cost their square. */
    static final int MAX_RANK = 128;

    private static final int OVERSAMPLING = 8;
    private static final int ITERATIONS = 8;
    /** The directions of the attributes alone are learnt from a sample of at least this many nodes. */
    private static final double SAMPLE_NODES = 100_000;
    /** And of as many as hold each attribute this often, on average. */
    private static final double SAMPLE_PER_ATTRIBUTE = 500;
    /** Stands among the numbers of hops for the view of the links alone. */
    private static final int LINKS = -1;

    private final Problem problem;
    /** For each view, over how many hops it averages the attributes. */
    private final List<Integer> hops = new ArrayList<>();

    private final Map<Integer, Embedding> computed = new ConcurrentHashMap<>();

    Views(Problem problem) {
        this.problem = problem;
        if (problem.hasAttributes()) {
            hops.add(0);
        }
        if (problem.hasLinks()) {
            hops.add(LINKS);
        }
        if (problem.hasAttributes() && problem.hasLinks()) {
            hops.addAll(List.of(1, 4));
        }
    }

    /** The columns on which an embedding for this many communities iterates. */
    static int width(long communities) {
        return Kernels.stride((int) Math.min(communities, MAX_RANK) + OVERSAMPLING);
    }

    int count() {
        return hops.size();
    }

    boolean seesLinks(int view) {
        return hops.get(view) != 0;
    }

    /** Each node's place in a view that is to show this many communities. */
    Table points(int view, int communities) {
        return embedding(view, communities).points(communities, problem.sweep);
    }

    /** A view of at least this rank. It is kept, for smaller ranks too, until it is forgotten. */
    Embedding embedding(int view, int communities) {
        int rank = Math.min(communities, MAX_RANK);
        computed.computeIfPresent(view, (key, kept) -> kept.rank() < rank ? null : kept);
        Embedding embedding = computed.get(view);
        if (embedding == null) {
            embedding = compute(view, rank);
            computed.put(view, embedding);
        }
        return embedding;
    }

    void forgetAll() {
        computed.clear();
    }

    private Embedding compute(int view, int rank) {
        SplittableRandom random = problem.random(-1, view);
        if (!problem.settings.runs(Stage.EMBEDDINGS)) {
            return new Embedding(List.of(TruncatedSvd.noise(problem.nodeCount, rank, random, problem.sweep)));
        }
        TruncatedSvd svd = new TruncatedSvd(rank, width(rank), ITERATIONS, problem.sweep);
        double share = Math.max(
                SAMPLE_NODES / problem.nodeCount,
                SAMPLE_PER_ATTRIBUTE * problem.attributeCount() / Math.max(1, problem.attributes.entryCount()));
        if (hops.get(view) == 0 && share < 0.5) {
            Table subspace = svd.subspace(new AttributeMap(problem.sampleOfAttributes(share, random), 0), random);
            return new Embedding(List.of(svd.left(new AttributeMap(problem, 0), subspace, Math::sqrt)));
        }
        if (hops.get(view) != LINKS) {
            return new Embedding(List.of(svd.left(new AttributeMap(problem, hops.get(view)), Math::sqrt, random)));
        }
        LinkMap links = new LinkMap(problem);
        Table left = svd.left(links, value -> 1, random);
        return new Embedding(problem.links.directed() ? List.of(left, svd.right(links, left)) : List.of(left));
    }
}
