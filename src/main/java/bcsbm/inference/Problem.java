package bcsbm.inference;

import bcsbm.compute.Sweep;
import bcsbm.compute.Workers;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Graph;
import bcsbm.graph.NodeFeatures;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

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

    final NodeFeatures features;
    final Roles roles;
    final Seeds seeds;
    final FitSettings settings;
    final Sweep sweep;

    Problem(AttributedGraph graph, NodeFeatures features, Seeds seeds, FitSettings settings, Workers workers) {
        this.nodeCount = graph.nodeCount();
        this.links = graph.links();
        this.sides = links.sides();
        AttributeMatrix used = settings.attributeWeight() > 0 ? graph.attributes() : AttributeMatrix.none(nodeCount);
        this.attributes = used.rows();
        this.attributeWeights = used.weights();
        this.features = features;
        boolean usesRoles = settings.method() == FitSettings.Method.ANCHORED && settings.runs(FitSettings.Stage.ROLES);
        this.roles = usesRoles ? Roles.of(features) : Roles.none(nodeCount);
        this.seeds = seeds;
        this.settings = settings;
        this.sweep = new Sweep(workers, Sweep.lanesFor(entryCount(), attributeCount() + settings.communityCount()));
        this.strengths = new double[sides.size()][nodeCount];
        this.masses = new double[nodeCount];
        sweep.over(nodeCount, (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                masses[node] = used.mass(node);
                for (int side = 0; side < strengths.length; side++) {
                    strengths[side][node] = sides.get(side).rowSum(node);
                }
            }
        });
    }

    private Problem(Problem other, Seeds seeds) {
        this.nodeCount = other.nodeCount;
        this.links = other.links;
        this.sides = other.sides;
        this.attributes = other.attributes;
        this.attributeWeights = other.attributeWeights;
        this.strengths = other.strengths;
        this.masses = other.masses;
        this.features = other.features;
        this.roles = other.roles;
        this.seeds = seeds;
        this.settings = other.settings;
        this.sweep = other.sweep;
    }

    Problem withoutSeeds() {
        return new Problem(this, Seeds.NONE);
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
        return nodeCount + 2L * links.linkCount() + attributes.entryCount();
    }

    /** About the multiplications of one pass over the graph. */
    static double work(long nodeCount, long entryCount, long communities) {
        return communities * (entryCount + (double) nodeCount * communities);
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
