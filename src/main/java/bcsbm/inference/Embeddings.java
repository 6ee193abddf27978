package bcsbm.inference;

import bcsbm.compute.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The views of a graph from which candidate partitions are drawn. Each places nodes that are alike near each other. */
final class Embeddings {
    /** More columns than this help k-means little, and cost their square. */
    static final int MAX_RANK = 128;

    static final int OVERSAMPLING = Tune.i("over", 8);

    /** A view: attributes averaged over this many hops, or {@link #LINKS}. */
    private static final int LINKS = -1;

    private final Problem problem;
    private final List<Integer> views = new ArrayList<>();

    Embeddings(Problem problem) {
        this.problem = problem;
        if (problem.hasAttributes()) {
            views.add(0);
        }
        if (problem.hasLinks()) {
            views.add(LINKS);
        }
        if (problem.hasAttributes() && problem.hasLinks()) {
            for (String h : System.getProperty("hops", "1,4").split(",")) views.add(Integer.parseInt(h));
        }
    }

    /** The number of views, cheapest first. */
    int count() {
        return views.size();
    }

    /** A view's leading directions, for up to {@code communities} communities. */
    Embedding compute(int view, int communities) {
        int rank = Math.min(communities, MAX_RANK);
        int width = bcsbm.compute.Kernels.stride(rank + OVERSAMPLING);
        SplittableRandom random = problem.random(-1, view);
        int hops = views.get(view);
        int iterations = Tune.i("it", 4);
        if (hops != LINKS) {
            AttributeMap map = new AttributeMap(problem, hops);
            return new Embedding(
                    List.of(TruncatedSvd.left(map, rank, width, iterations, Math::sqrt, random, problem.sweep)));
        }
        LinkMap map = new LinkMap(problem);
        Table left = TruncatedSvd.left(map, rank, width, Tune.i("lit", 6), value -> 1, random, problem.sweep);
        if (!problem.links.directed()) {
            return new Embedding(List.of(left));
        }
        Table scaled = left.copy();
        return new Embedding(
                List.of(left, TruncatedSvd.principal(map.transposedTimes(scaled), rank, value -> 1, problem.sweep)));
    }

    /** Tables of singular vectors, largest first: one, or the left and the right ones of directed links. */
    record Embedding(List<Table> parts) {
        /** The first columns of each part side by side, in rows of unit length. */
        Table points(int communities, bcsbm.compute.Sweep sweep) {
            int rank = Math.min(communities, parts.get(0).width());
            Table points = new Table(parts.get(0).rows(), rank * parts.size());
            sweep.over(points.rows(), (lane, from, to) -> {
                for (int node = from; node < to; node++) {
                    double squares = 0;
                    for (int part = 0; part < parts.size(); part++) {
                        for (int column = 0; column < rank; column++) {
                            double value = parts.get(part).get(node, column);
                            points.set(node, part * rank + column, value);
                            squares += value * value;
                        }
                    }
                    points.scaleRow(node, squares > 1e-60 ? (float) (1 / Math.sqrt(squares)) : 0);
                }
            });
            return points;
        }
    }
}
