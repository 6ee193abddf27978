package bcsbm.inference.meanfield;

/** The probability that one node at a time is in each community, with a list of the communities that count. For one thread. */
final class Belief {
    /** Only those of the listed communities are valid. */
    final double[] probabilities;

    final int[] communities;
    int size;

    Belief(int count) {
        this.probabilities = new double[count];
        this.communities = new int[count];
    }

    void setCertain(int community) {
        communities[0] = community;
        probabilities[community] = 1;
        size = 1;
    }

    /** Scales the listed probabilities to a sum of 1, as nearly as a vote can hold them. */
    void normalise() {
        double total = 0;
        for (int i = 0; i < size; i++) {
            total += probabilities[communities[i]];
        }
        for (int i = 0; i < size; i++) {
            probabilities[communities[i]] = Votes.rounded(probabilities[communities[i]] / total);
        }
    }

    /** Adds the probabilities, times a factor, to the row of {@code sums} that begins {@code at}. */
    void addTo(double[] sums, int at, double factor) {
        for (int i = 0; i < size; i++) {
            sums[at + communities[i]] += factor * probabilities[communities[i]];
        }
    }
}
