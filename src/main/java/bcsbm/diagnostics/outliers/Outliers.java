package bcsbm.diagnostics.outliers;

import bcsbm.compute.SparseSum;
import bcsbm.compute.Sweep;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Layers;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Scores how badly each node fits its community, with no further fit. Each {@link Sign} is a standard score, and scores are combined
 * by Stouffer's method: their sum over the root of their number. It costs a few passes over the links and attributes.
 */
public final class Outliers {

    /** The vote of more than so many links or attributes grows only with the root of their number, since they repeat each other. */
    private static final double INDEPENDENT = 4;

    /** The least standard deviations, in nats: of a mean over links or attributes, and of a conflict, which is of a whole node. */
    private static final double LEAST_OF_MEAN = 0.05;

    private static final double LEAST_OF_NODE = 0.5;

    private final AttributedGraph graph;
    private final Partition partition;
    private final LinkFeatures links;
    private final Lifts attributes;
    private final double[] strengths;
    private final int[] sizes;

    /** The community that each node's links alone would put it in, and that of its attributes alone. */
    private final int[] byLinks;

    private final int[] byAttributes;
    private final Map<Sign, double[]> scores = new EnumMap<>(Sign.class);

    /** The ways in which a node can be odd. */
    enum Sign {
        /** Its links are rare in its community. */
        RARE_LINKS,
        /** Its attributes are rare in its community. This counts as far as links cannot say what they should be. */
        RARE_ATTRIBUTES,
        /** No community suits both its links and its attributes. */
        CONFLICT,
        /** Its attributes are unlike those of its neighbours. */
        UNLIKE_NEAR,
        /** Its attributes are unlike those of the nodes two steps away. */
        UNLIKE_FAR
    }

    public Outliers(AttributedGraph graph, Partition partition, Sweep sweep) {
        int n = graph.nodeCount();
        AttributeMatrix matrix = graph.attributes();
        int[] starts = matrix.propertyStarts();
        double[] weights = IntStream.range(0, starts.length - 1)
                .mapToDouble(matrix::weight)
                .toArray();
        this.graph = graph;
        this.partition = partition;
        this.links = LinkFeatures.of(graph.layers(), partition, sweep.monitor());
        this.attributes = new Lifts(matrix.rows(), starts, weights, partition, sweep.monitor());
        this.strengths = graph.layers().strengths();
        this.sizes = partition.sizes();
        this.byLinks = new int[n];
        this.byAttributes = new int[n];
        Similarity similarity = new Similarity(graph, sweep);
        Surprise rareLinks = new Surprise(n);
        Surprise rareAttributes = new Surprise(n);
        Surprise conflict = new Surprise(n);
        List<SparseSum> scratch = sweep.perLane(lane -> new SparseSum(partition.count()));
        sweep.over(n, (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                judge(node, rareLinks, rareAttributes, conflict, scratch.get(lane));
            }
        });
        Map.of(
                        Sign.RARE_LINKS,
                        rareLinks,
                        Sign.RARE_ATTRIBUTES,
                        rareAttributes,
                        Sign.CONFLICT,
                        conflict,
                        Sign.UNLIKE_NEAR,
                        similarity.near(),
                        Sign.UNLIKE_FAR,
                        similarity.far())
                .forEach((sign, surprise) -> scores.put(
                        sign,
                        surprise.standardised(
                                graph.layers().kinds(),
                                partition,
                                sign == Sign.CONFLICT ? LEAST_OF_NODE : LEAST_OF_MEAN)));
        // The more the links of the mean node vote for its community, the less rare attributes count.
        double part =
                Math.exp(Math.min(0, Arrays.stream(rareLinks.sums()).average().orElseThrow()));
        double[] rare = of(Sign.RARE_ATTRIBUTES);
        Arrays.setAll(rare, node -> links.degrees()[node] == 0 ? rare[node] : part * rare[node]);
    }

    /** The most heap that this takes beside the graph. */
    public static long peakBytes(AttributedGraph graph, int communityCount, int concurrency) {
        Layers layers = graph.layers();
        long ends = 2L * layers.list().size();
        long features = ends * (communityCount + layers.kinds().count())
                + graph.attributes().attributeCount();
        long groups = ends + layers.kinds().count() + graph.attributes().propertyStarts().length;
        long linkEntries = 2 * layers.linkCount() + layers.rowCount();
        long counts = Math.min(linkEntries + graph.attributes().rows().entryCount(), features * communityCount);
        return 200L * graph.nodeCount()
                + 12 * (linkEntries + counts)
                + (80 + 4L * concurrency) * features
                + (200 + 8 * groups + 12L * concurrency) * communityCount;
    }

    /** Sets the node's own community beside those that its links mark, and those that its attributes do. */
    private void judge(int node, Surprise rareLinks, Surprise rareAttributes, Surprise conflict, SparseSum scratch) {
        int degree = links.degrees()[node];
        int length = graph.attributes().rows().rowLength(node);
        double mass = graph.attributes().mass(node);
        int[] candidates = Stream.of(
                        new int[] {partition.labels()[node]},
                        links.lifts().candidates(node, scratch),
                        attributes.candidates(node, scratch))
                .flatMapToInt(Arrays::stream)
                .distinct()
                .toArray();
        double bestOfLinks = Double.NEGATIVE_INFINITY;
        double bestOfAttributes = Double.NEGATIVE_INFINITY;
        double bestOfBoth = Double.NEGATIVE_INFINITY;
        for (int r : candidates) {

            double ofLinks = links.lifts().vote(node, r);
            double ofAttributes = attributes.vote(node, r);
            if (r == candidates[0]) {
                rareLinks.add(node, -ofLinks / strengths[node], degree);
                rareAttributes.add(node, -ofAttributes / mass, length);
            }
            double prior = Math.log((double) sizes[r] / strengths.length);
            ofLinks *= Math.sqrt(Math.min(1, INDEPENDENT / strengths[node]));
            ofAttributes *= Math.sqrt(Math.min(1, INDEPENDENT / mass));
            byLinks[node] = prior + ofLinks > bestOfLinks ? r : byLinks[node];
            byAttributes[node] = prior + ofAttributes > bestOfAttributes ? r : byAttributes[node];
            bestOfLinks = Math.max(bestOfLinks, prior + ofLinks);
            bestOfAttributes = Math.max(bestOfAttributes, prior + ofAttributes);
            bestOfBoth = Math.max(bestOfBoth, prior + ofLinks + ofAttributes);
        }
        conflict.add(node, bestOfLinks + bestOfAttributes - bestOfBoth, degree == 0 ? 0 : length);
    }

    private double[] of(Sign sign) {
        return Objects.requireNonNull(scores.get(sign));
    }

    /** Some signs together; NaN if none applies to the node. */
    double score(int node, Sign... signs) {
        double sum = 0;
        int count = 0;
        for (Sign sign : signs) {
            sum += Double.isNaN(of(sign)[node]) ? 0 : of(sign)[node];
            count += Double.isNaN(of(sign)[node]) ? 0 : 1;
        }
        return sum / Math.sqrt(count);
    }

    /** All signs together; 0 for a node with neither a link nor an attribute. */
    public double score(int node) {
        double score = score(node, Sign.values());
        return Double.isNaN(score) ? 0 : score;
    }

    /** Null for a node without links. */
    public @Nullable Double linkScore(int node) {
        return orNull(score(node, Sign.RARE_LINKS));
    }

    /** Null for a node without attributes. */
    public @Nullable Double attributeScore(int node) {
        return orNull(score(node, Sign.RARE_ATTRIBUTES, Sign.CONFLICT, Sign.UNLIKE_NEAR, Sign.UNLIKE_FAR));
    }

    private static @Nullable Double orNull(double score) {
        return Double.isNaN(score) ? null : score;
    }

    /** The nodes that are not context, oddest first. */
    public IntStream oddest() {
        return Arrays.stream(Partition.order(graph.nodeCount(), node -> -score(node)))
                .filter(node -> !graph.layers().kinds().isContext(node));
    }

    /** Why a node is odd, in a sentence or two. */
    public String reason(int node, Reasons.Vocabulary words) {
        return new Reasons(graph, links, attributes, words, node, partition.labels()[node])
                .of(signs -> score(node, signs), byLinks[node], byAttributes[node]);
    }
}
