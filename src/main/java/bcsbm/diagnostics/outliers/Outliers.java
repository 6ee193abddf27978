package bcsbm.diagnostics.outliers;

import bcsbm.Tasks;
import bcsbm.compute.SparseSum;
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
        /** Its attributes are. It counts as far as links cannot say what they should be. */
        RARE_ATTRIBUTES,
        /** No community suits both its links and its attributes. */
        CONFLICT,
        /** Its attributes are unlike those of its neighbours. */
        UNLIKE_NEAR,
        /** And unlike those of the nodes two steps away. */
        UNLIKE_FAR
    }

    public Outliers(AttributedGraph graph, Partition partition, Tasks tasks) {
        int n = graph.nodeCount();
        AttributeMatrix matrix = graph.attributes();
        int[] starts = matrix.propertyStarts();
        double[] weights = IntStream.range(0, starts.length - 1)
                .mapToDouble(matrix::weight)
                .toArray();
        this.graph = graph;
        this.partition = partition;
        this.links = LinkFeatures.of(graph.layers(), partition, tasks);
        this.attributes = new Lifts(matrix.rows(), starts, weights, partition, tasks);
        this.strengths = graph.layers().strengths();
        this.sizes = partition.sizes();
        this.byLinks = new int[n];
        this.byAttributes = new int[n];
        Similarity similarity = new Similarity(graph, tasks);
        List<Surprise> surprises =
                List.of(new Surprise(n), new Surprise(n), new Surprise(n), similarity.near(), similarity.far());
        tasks.forEachItem(n, () -> {
            SparseSum scratch = new SparseSum(partition.count());
            return node -> judge(node, surprises, scratch);
        });
        surprises.forEach(each -> scores.put(
                Sign.values()[scores.size()], each.standardised(graph.layers().kinds(), partition)));
        // The links of the mean node make its community e^-x times as likely, where x is the sum of their surprises.
        double say = Math.exp(Math.min(
                0,
                Arrays.stream(surprises.get(Sign.RARE_LINKS.ordinal()).sums())
                        .average()
                        .orElseThrow()));
        double[] rare = of(Sign.RARE_ATTRIBUTES);
        Arrays.setAll(rare, node -> links.degrees()[node] == 0 ? rare[node] : say * rare[node]);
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
    private void judge(int node, List<Surprise> surprises, SparseSum scratch) {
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
        double[] best = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
        for (int i = 0; i < candidates.length; i++) {
            int r = candidates[i];

            double ofLinks = links.lifts().vote(node, r);
            double ofAttributes = attributes.vote(node, r);
            if (i == 0) {
                surprises.get(Sign.RARE_LINKS.ordinal()).add(node, -ofLinks / strengths[node], degree);
                surprises.get(Sign.RARE_ATTRIBUTES.ordinal()).add(node, -ofAttributes / mass, length);
            }
            double prior = Math.log(sizes[r]);
            ofLinks *= Math.sqrt(Math.min(1, INDEPENDENT / strengths[node]));
            ofAttributes *= Math.sqrt(Math.min(1, INDEPENDENT / mass));
            byLinks[node] = prior + ofLinks > best[0] ? r : byLinks[node];
            byAttributes[node] = prior + ofAttributes > best[1] ? r : byAttributes[node];
            best[0] = Math.max(best[0], prior + ofLinks);
            best[1] = Math.max(best[1], prior + ofAttributes);
            best[2] = Math.max(best[2], prior + ofLinks + ofAttributes);
        }
        surprises
                .get(Sign.CONFLICT.ordinal())
                .add(node, best[0] + best[1] - best[2] - Math.log(partition.labels().length), degree == 0 ? 0 : length);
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
