package bcsbm.relevance;

import bcsbm.compute.SparseSum;
import bcsbm.graph.SparseMatrix;
import bcsbm.graph.SparseVector;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** How far the communities follow a property. */
public final class Following {
    private static final int JUDGED = 2000;

    /** The holders that each attribute is given beside its own, in proportion to the communities' attributes. */
    private static final double PRIOR = 2;

    private Following() {}

    /**
     * The share of the nodes with the property whose community naive Bayes predicts from it alone, beyond the share that the
     * largest community has: 0 if it says nothing, and 1 if the communities are its values or groups of them.
     */
    public static double of(Property property, IntUnaryOperator communities, int count) {
        int[] sample = property.sample();
        int[] homes = Arrays.stream(sample).map(communities).toArray();
        int[] sizes = new Partition(homes, count).sizes();
        int largest = Partition.order(count, r -> -sizes[r])[0];
        SparseVector[] spreads = spreads(property, homes, count);
        double[] priors = new double[count];
        double entries = Arrays.stream(spreads).mapToDouble(SparseVector::sum).sum();
        for (int i = 0; i < sample.length; i++) {
            priors[homes[i]] += PRIOR * (property.end(sample[i]) - property.start(sample[i])) / entries;
        }
        SparseSum votes = new SparseSum(count);
        int right = 0;
        int guessed = 0;
        int[] judged = property.sample(JUDGED);
        for (int node : judged) {
            int home = communities.applyAsInt(node);

            for (int entry = property.start(node), end = property.end(node); entry < end; entry++) {
                vote(spreads[property.rows().columns()[entry] - property.from()], home, priors, votes);
            }

            int best = largest;
            double most = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < votes.size(); i++) {
                double lead = votes.get(votes.key(i)) + Math.log(sizes[votes.key(i)]);
                best = lead > most ? votes.key(i) : best;
                most = Math.max(most, lead);
            }
            votes.clear();
            right += best == home ? 1 : 0;
            guessed += largest == home ? 1 : 0;
        }
        return right > guessed ? (double) (right - guessed) / (judged.length - guessed) : 0;
    }

    /** Adds how much likelier an attribute's other holders make it in each community that has some. */
    private static void vote(SparseVector spread, int home, double[] priors, SparseSum votes) {
        for (int i = 0; i < spread.size(); i++) {
            int community = spread.positions()[i];
            double holders = spread.values()[i] - (community == home ? 1 : 0);
            if (holders > 0) {
                votes.add(community, Math.log1p(holders / priors[community]));
            }
        }
    }

    /** For each attribute, its holders in the sample by community. */
    private static SparseVector[] spreads(Property property, int[] homes, int count) {
        IntStream.Builder attributes = IntStream.builder();
        IntStream.Builder communities = IntStream.builder();
        for (int i = 0; i < homes.length; i++) {
            for (int entry = property.start(property.sample()[i]), end = property.end(property.sample()[i]);
                    entry < end;
                    entry++) {
                attributes.add(property.rows().columns()[entry] - property.from());
                communities.add(homes[i]);
            }
        }
        int[] ofEntry = communities.build().toArray();
        SparseMatrix entries = new Partition(attributes.build().toArray(), property.to() - property.from()).members();
        SparseSum sum = new SparseSum(count);
        SparseVector[] spreads = new SparseVector[entries.rowCount()];
        Arrays.setAll(spreads, k -> {
            Arrays.stream(entries.row(k)).forEach(entry -> sum.add(ofEntry[entry], 1));
            return sum.drain();
        });
        return spreads;
    }
}
