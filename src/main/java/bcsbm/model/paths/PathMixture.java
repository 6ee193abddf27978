package bcsbm.model.paths;

import bcsbm.compute.Monitor;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Graph;
import bcsbm.graph.Layer;
import bcsbm.graph.SparseMatrix;
import bcsbm.graph.SparseVector;
import bcsbm.model.Communities;
import bcsbm.model.Detection;
import bcsbm.model.FittedNode;
import bcsbm.model.LinkScorer;
import bcsbm.model.Side;
import bcsbm.partition.Census;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Estimates {@link Communities#paths}: the likeliest mixture of the two link scores, on a sample of each layer's links. */
public final class PathMixture {

    private static final int SAMPLE = 2000;
    private static final int ROUNDS = 50;

    /** Leaves the communities a say among nodes that no path joins. */
    private static final double MOST = 0.9;

    /** Where common neighbours explain less than this, the nodes may be of two sides although they are of one kind. */
    private static final double NO_TRIANGLES = 0.01;

    /** The links that the samples of three steps may follow in all, and the fewest samples of an end all the same. */
    private static final long STEPS = 4_000_000;

    private static final int FEWEST = 20;

    private final AttributedGraph graph;
    private final IntFunction<SparseVector> memberships;
    private final Communities communities;
    private final Monitor monitor;
    private final double[] strengths;

    private PathMixture(
            AttributedGraph graph, IntFunction<SparseVector> memberships, Communities communities, Monitor monitor) {
        this.graph = graph;
        this.memberships = memberships;
        this.communities = communities;
        this.monitor = monitor;
        this.strengths = new double[graph.nodeCount()];
        Arrays.setAll(
                strengths,
                node -> Math.max(
                        graph.links().out().rowSum(node), graph.links().in().rowSum(node)));
    }

    /** The communities of a fit, which {@code model} makes from their outline. Its paths are estimated with a first draft. */
    public static <T extends Communities> T complete(
            AttributedGraph graph, Detection found, Function<Communities.Outline, T> model, Monitor monitor) {
        Graph links = graph.links();
        Census census = Census.of(graph.layers(), found.partition());
        Function<List<LinkScorer.Paths>, T> with = paths -> model.apply(new Communities.Outline(
                found.hierarchy(),
                found.sizes(),
                census,
                links.directed(),
                links.linkCount(),
                links.weightUnit(),
                paths));
        return with.apply(estimate(graph, found::membership, with.apply(List.of()), monitor));
    }

    private static List<LinkScorer.Paths> estimate(
            AttributedGraph graph, IntFunction<SparseVector> memberships, Communities communities, Monitor monitor) {
        PathMixture mixture = new PathMixture(graph, memberships, communities, monitor);
        List<LinkScorer.Paths> paths = new ArrayList<>();
        for (Layer layer : graph.layers().list()) {
            int end = paths.size();
            LinkScorer.Paths two = layer.twoSided() ? LinkScorer.Paths.NONE : mixture.ofTwoSteps(end);
            LinkScorer.Paths source = two.closure() < NO_TRIANGLES ? mixture.ofThreeSteps(end) : two;
            paths.add(source);
            paths.add(layer.symmetric() || source.steps() == 2 ? source : mixture.ofThreeSteps(end + 1));
        }
        return List.copyOf(paths);
    }

    private FittedNode node(int node) {
        return FittedNode.of(graph, node, memberships.apply(node));
    }

    private static int source(Layer.End end, int entry) {
        int[] offsets = end.links().offsets();
        int low = 0;
        for (int high = offsets.length - 1; high - low > 1; ) {
            int middle = (low + high) >>> 1;
            if (offsets[middle] <= entry) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return end.nodes()[low];
    }

    private LinkScorer.Paths ofTwoSteps(int number) {
        Layer.End end = graph.layers().end(number);
        LinkScorer.Rates scorers = communities.linkRates(number);
        int size = Math.min(SAMPLE, end.links().entryCount());
        double[] rates = new double[size];
        double[] flows = new double[size];
        for (int i = 0; i < size; i++) {
            monitor.checkCancelled();
            int entry = (int) ((long) i * end.links().entryCount() / size);
            int source = source(end, entry);
            int target = end.links().columns()[entry];
            FittedNode fitted = node(source);
            rates[i] = scorers.apply(fitted).applyAsDouble(node(target));
            flows[i] = fitted.shareAt(number, Side.OUT) * throughCommonNeighbours(source, target);
        }
        return new LinkScorer.Paths(closure(rates, flows, size), 2);
    }

    private double throughCommonNeighbours(int source, int target) {
        SparseMatrix out = graph.links().out();
        SparseMatrix in = graph.links().in();
        double flow = 0;
        int a = out.offsets()[source];
        int b = in.offsets()[target];
        while (a < out.offsets()[source + 1] && b < in.offsets()[target + 1]) {
            int order = Integer.compare(out.columns()[a], in.columns()[b]);
            if (order == 0) {
                flow += LinkScorer.flow(out.weight(a), strengths[out.columns()[a]], in.weight(b));
            }
            a += order <= 0 ? 1 : 0;
            b += order >= 0 ? 1 : 0;
        }
        return flow;
    }

    /** Each sampled link is left out of the paths that are to foresee it. */
    private LinkScorer.Paths ofThreeSteps(int number) {
        Layer.End end = graph.layers().end(number);
        LayerWalk walk = new LayerWalk(end, graph.layers().end(number ^ 1));
        LinkScorer.Rates scorers = communities.linkRates(number);
        int entries = end.links().entryCount();
        double[] rates = new double[Math.min(SAMPLE, entries)];
        double[] flows = new double[rates.length];
        long most = STEPS / (2L * graph.layers().list().size());
        int size = 0;
        for (; size < rates.length && (size < FEWEST || walk.steps < most); size++) {
            monitor.checkCancelled();
            // Steps of the golden section spread evenly, wherever they stop.
            int entry = rates.length == entries ? size : (int) (size * 0.6180339887 % 1 * entries);
            int source = source(end, entry);
            int target = end.links().columns()[entry];
            Map<Long, Double> partners = walk.ties(end, source);
            partners.remove((long) target);
            FittedNode fitted = node(source);
            rates[size] = scorers.apply(fitted).applyAsDouble(node(target));
            for (ScoredNode peer : ThreeSteps.nearest(source, partners, walk)) {
                flows[size] += peer.score() * end.weight((int) peer.node(), target);
            }
            flows[size] *= fitted.strength(number) + LinkScorer.SPARE_LINK;
        }
        return new LinkScorer.Paths(closure(rates, flows, size), 3);
    }

    private static double closure(double[] rates, double[] flows, int size) {
        double closure = size == 0 ? 0 : 0.5;
        for (int round = 0; size > 0 && round < ROUNDS; round++) {
            double explained = 0;
            for (int i = 0; i < size; i++) {
                explained += flows[i] == 0 ? 0 : closure * flows[i] / (closure * flows[i] + (1 - closure) * rates[i]);
            }
            closure = Math.min(MOST, explained / size);
        }
        return closure;
    }

    /** Walks a layer in memory, and counts its steps. */
    private static final class LayerWalk implements ThreeSteps.Walk {

        private final Layer.End near;
        private final Layer.End far;
        private long steps;

        LayerWalk(Layer.End near, Layer.End far) {
            this.near = near;
            this.far = far;
        }

        Map<Long, Double> ties(Layer.End end, int node) {
            SparseMatrix links = end.links();
            int row = end.firstRow(node);
            Map<Long, Double> ties = new HashMap<>();
            for (int entry = links.offsets()[row]; entry < links.offsets()[row + 1]; entry++) {
                ties.put((long) links.columns()[entry], (double) links.weight(entry));
            }
            steps += ties.size();
            return ties;
        }

        @Override
        public Map<Long, Double> back(long partner) {
            return ties(far, (int) partner);
        }

        @Override
        public double ofPartner(long partner) {
            return far.strength((int) partner);
        }

        @Override
        public double ofPeer(long peer) {
            return near.strength((int) peer);
        }
    }
}
