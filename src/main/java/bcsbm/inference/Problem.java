package bcsbm.inference;

import bcsbm.compute.Sweep;
import bcsbm.compute.Workers;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Graph;
import bcsbm.graph.GraphBuilder;
import bcsbm.graph.NodeFeatures;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** What every stage of one fit reads: the graph, the settings, and a few sums over them. */
final class Problem {
    final int nodeCount;
    final Graph links;
    final List<SparseMatrix> sides;
    /** Empty if the attribute weight is 0. */
    final SparseMatrix attributes;
    /** Each attribute's own weight, before the attribute weight of the settings. */
    final double[] attributeWeights;
    /** Each node's summed link weight, by side. */
    final double[][] strengths;
    /** Each node's summed {@link #attributeWeights}. */
    final double[] masses;

    /** The mean squared link weight: how much more a sum of weights varies than a count of links does. */
    final double dispersion;

    final NodeFeatures features;
    final Roles roles;
    final Seeds seeds;
    final FitSettings settings;
    final Sweep sweep;

    private final AttributeMatrix matrix;

    private Problem(
            AttributedGraph graph, NodeFeatures features, Roles roles, Seeds seeds, FitSettings settings, Sweep sweep) {
        this.nodeCount = graph.nodeCount();
        this.links = graph.links();
        this.sides = links.sides();
        this.matrix = graph.attributes();
        this.attributes = matrix.rows();
        this.attributeWeights = matrix.weights();
        this.dispersion = dispersion(links.out());
        this.features = features;
        this.roles = roles;
        this.seeds = seeds;
        this.settings = settings;
        this.sweep = sweep;
        this.strengths = new double[sides.size()][nodeCount];
        this.masses = new double[nodeCount];
        sweep.over(nodeCount, (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                masses[node] = matrix.mass(node);
                for (int side = 0; side < strengths.length; side++) {
                    strengths[side][node] = sides.get(side).rowSum(node);
                }
            }
        });
    }

    static Problem of(
            AttributedGraph graph, NodeFeatures features, Seeds seeds, FitSettings settings, Workers workers) {
        int n = graph.nodeCount();
        AttributeMatrix used = settings.attributeWeight() > 0 ? graph.attributes() : AttributeMatrix.none(n);
        boolean usesRoles = settings.method() == FitSettings.Method.ANCHORED && settings.runs(FitSettings.Stage.ROLES);
        long entries = entryCount(n, graph.links().linkCount(), used.rows().entryCount());
        Sweep sweep = new Sweep(workers, Sweep.lanesFor(entries, used.attributeCount() + settings.communityCount()));
        Roles roles = usesRoles ? Roles.of(features) : Roles.none(n);
        return new Problem(new AttributedGraph(graph.links(), used), features, roles, seeds, settings, sweep);
    }

    private static double dispersion(SparseMatrix links) {
        float[] weights = links.weights();
        return weights == null
                ? 1
                : IntStream.range(0, links.entryCount())
                        .mapToDouble(entry -> (double) weights[entry] * weights[entry])
                        .average()
                        .orElse(1);
    }

    Problem withoutSeeds() {
        return seeds.communityCount() == 0 ? this : unseeded(links, matrix);
    }

    Problem withoutAttributes() {
        return unseeded(links, AttributeMatrix.none(nodeCount));
    }

    Problem withoutWeights() {
        return unseeded(links.unweighted(), matrix);
    }

    /** The attributes of about this share of the nodes, and nothing else. */
    Problem sampleOfAttributes(double share, SplittableRandom random) {
        int[] nodes = IntStream.range(0, nodeCount)
                .filter(node -> random.nextDouble() < share)
                .toArray();
        AttributeMatrix sample = new AttributeMatrix(attributes.select(nodes), attributeWeights);
        return unseeded(new GraphBuilder(nodes.length, false, false).build(), sample);
    }

    private Problem unseeded(Graph otherLinks, AttributeMatrix otherMatrix) {
        return new Problem(new AttributedGraph(otherLinks, otherMatrix), features, roles, Seeds.NONE, settings, sweep);
    }

    int attributeCount() {
        return attributeWeights.length;
    }

    boolean hasLinks() {
        return links.linkCount() > 0;
    }

    boolean hasAttributes() {
        return attributes.entryCount() > 0;
    }

    /** The rows that one pass over the graph reads. */
    long entryCount() {
        return entryCount(nodeCount, links.linkCount(), attributes.entryCount());
    }

    static long entryCount(long nodes, long linkCount, long attributeEntries) {
        return nodes + 2 * linkCount + attributeEntries;
    }

    /** The side on which a link's other end meets it. */
    int opposite(int side) {
        return sides.size() - 1 - side;
    }

    double strength(int node) {
        return strengths.length == 1 ? strengths[0][node] : strengths[0][node] + strengths[1][node];
    }

    /** The counts that a node hands to the communities on one side: its links there, and its share of attributes. */
    double evidence(int node, int side) {
        return strengths[side][node] + settings.attributeWeight() * masses[node] / sides.size();
    }

    /** Random numbers that depend on the seed and on what they are for, not on what ran before. */
    SplittableRandom random(int... purpose) {
        long seed = new SplittableRandom(settings.randomSeed()).nextLong();
        return new SplittableRandom(seed + Arrays.hashCode(purpose)).split();
    }
}
