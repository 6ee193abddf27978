package bcsbm.model.cohesive;

import bcsbm.graph.SparseVector;
import bcsbm.model.AttributeStats;
import bcsbm.model.Evidence;
import bcsbm.model.Memberships;
import bcsbm.model.Placer;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Places one node in a cohesive model, the way the fit placed its own: in the likeliest of its neighbours' communities,
 * with its shares of its links as its membership. A node without links gets the probability of each community.
 */
final class CohesivePlacer implements Placer {
    private final CohesiveCommunities communities;
    private final CohesiveRates rates;
    private final int count;
    private final long[] nodes;

    /** Per property, its attributes on all nodes. */
    private final double[] entries;

    CohesivePlacer(CohesiveCommunities communities) {
        this.communities = communities;
        this.rates = communities.rates();
        this.count = communities.count();
        this.nodes = communities.census().all();
        this.entries = new double[communities.attributeTotals().length / count];
        Arrays.setAll(entries, p -> (double) Arrays.stream(communities.attributeTotals(), p * count, (p + 1) * count)
                .sum());
    }

    @Override
    public SparseVector place(Evidence evidence) {
        if (evidence.links().isEmpty()) {
            double[] votes = votes(evidence, IntStream.range(0, count).toArray());
            double best = votes[Memberships.argmax(votes, 0, count)];
            Arrays.setAll(votes, r -> Math.exp(votes[r] - best));
            return SparseVector.of(votes).normalised();
        }
        SparseVector links = byCommunity(evidence, Evidence.Link::weight);
        double[] votes = votes(evidence, links.positions());
        return rates.membership(
                links.positions()[Memberships.argmax(votes, 0, votes.length)],
                links,
                evidence.links().size());
    }

    /** That of the next largest share, or the likeliest other community if the node has a share in no other. */
    @Override
    public int runnerUp(Evidence evidence, SparseVector membership) {
        if (membership.size() > 1) {
            return membership.largest(2)[1];
        }
        double[] votes = votes(evidence, IntStream.range(0, count).toArray());
        votes[membership.argmax()] = Double.NEGATIVE_INFINITY;
        return count == 1 ? NONE : Memberships.argmax(votes, 0, count);
    }

    @Override
    public IntToDoubleFunction sizeVote(int kind) {
        return r -> Math.log((double) nodes[r]);
    }

    @Override
    public IntToDoubleFunction vote(AttributeStats attribute) {
        int p = attribute.property();
        double weight = rates.attributeWeight() * attribute.weight();
        if (weight == 0) {
            return r -> 0;
        }
        double concentration = rates.concentrations()[p];
        double prior = concentration * (double) Math.max(1, attribute.nodeCount()) / entries[p];
        return r -> weight
                * Math.log((1 + attribute.counts().get(r) / prior)
                        / (1 + (double) communities.attributeTotals()[p * count + r] / concentration));
    }

    @Override
    public IntToDoubleFunction vote(Evidence.Link link) {
        int home = link.membership().argmax();
        return r -> r == home ? counted(link) * Math.log(rates.boosts()[r]) : 0;
    }

    private double counted(Evidence.Link link) {
        return rates.linkScale() * link.weight();
    }

    private static SparseVector byCommunity(Evidence evidence, ToDoubleFunction<Evidence.Link> amount) {
        return SparseVector.sumOf(
                evidence.links().stream()
                        .mapToInt(link -> link.membership().argmax())
                        .toArray(),
                evidence.links().stream().mapToDouble(amount).toArray());
    }

    /** The sum of all votes in some communities. */
    private double[] votes(Evidence evidence, int[] candidates) {
        SparseVector links = byCommunity(evidence, this::counted);
        IntToDoubleFunction sizes = sizeVote(evidence.kind());
        double[] votes = Arrays.stream(candidates)
                .mapToDouble(r -> sizes.applyAsDouble(r) + links.get(r) * Math.log(rates.boosts()[r]))
                .toArray();
        for (AttributeStats attribute : evidence.attributes()) {
            IntToDoubleFunction vote = vote(attribute);
            Arrays.setAll(votes, i -> votes[i] + vote.applyAsDouble(candidates[i]));
        }
        return votes;
    }
}
