package bcsbm.relevance;

import bcsbm.compute.Logs;
import bcsbm.compute.SparseSum;
import bcsbm.graph.SparseMatrix;
import bcsbm.graph.SparseVector;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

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
        int[] sample = property.sampleWorth(Property.SAMPLE);
        int[] homes = Arrays.stream(sample).map(communities).toArray();
        int[] sizes = new Partition(homes, count).sizes();
        int largest = Partition.order(count, r -> -sizes[r])[0];
        SparseVector[] spreads = spreads(property, sample, homes, count);
        double[] priors = new double[count];
        double entries = Arrays.stream(spreads).mapToDouble(SparseVector::sum).sum();
        for (int i = 0; i < sample.length; i++) {
            priors[homes[i]] += PRIOR * (property.end(sample[i]) - property.start(sample[i])) / entries;
        }
        SparseSum votes = new SparseSum(count);
        int right = 0;
        int guessed = 0;
        int[] judged = Property.sample(sample, property.sampleWorth(JUDGED).length);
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
                votes.add(community, Logs.log(1 + holders / priors[community]));
            }
        }
    }

    /** For each attribute, its holders in the sample by community. */
    private static SparseVector[] spreads(Property property, int[] sample, int[] homes, int count) {
        int[] starts = Arrays.stream(sample).map(property::start).toArray();
        int[] offsets = new int[sample.length + 1];
        Arrays.setAll(offsets, i -> i == 0 ? 0 : offsets[i - 1] + property.end(sample[i - 1]) - starts[i - 1]);
        int[] attributes = new int[offsets[sample.length]];
        int[] communities = new int[attributes.length];
        for (int i = 0; i < sample.length; i++) {
            System.arraycopy(property.rows().columns(), starts[i], attributes, offsets[i], offsets[i + 1] - offsets[i]);
            Arrays.fill(communities, offsets[i], offsets[i + 1], homes[i]);
        }
        for (int entry = 0; entry < attributes.length; entry++) {
            attributes[entry] -= property.from();
        }
        SparseMatrix entries = new Partition(attributes, property.to() - property.from()).members();
        SparseSum sum = new SparseSum(count);
        SparseVector[] spreads = new SparseVector[entries.rowCount()];
        for (int k = 0; k < spreads.length; k++) {
            for (int at = entries.offsets()[k]; at < entries.offsets()[k + 1]; at++) {
                sum.add(communities[entries.columns()[at]], 1);
            }
            spreads[k] = sum.drain();
        }
        return spreads;
    }
}
