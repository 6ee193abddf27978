package bcsbm.inference.meanfield;

import bcsbm.compute.Prefetch;

/**
 * The few likeliest communities of each of some nodes or messages, with their probabilities. All of one vote lies in one cache line.
 * A vote that is cast stays hidden until it is published, so that threads can cast some while they read others.
 */
final class Votes {
    /** The most communities of a vote. */
    static final int SLOTS = 4;

    /** A probability of 1. A slot has its probability in the upper 16 bits, and its community in the lower. */
    static final int WHOLE = 1 << 15;

    private static final int BITS = 16;
    private static final int COMMUNITY = (1 << BITS) - 1;

    private final int[] published;
    private final int[] cast;

    /** Each voter is certain of one community. */
    Votes(int[] communities) {
        this.published = new int[Math.multiplyExact(communities.length, SLOTS)];
        for (int voter = 0; voter < communities.length; voter++) {
            published[voter * SLOTS] = WHOLE << BITS | communities[voter];
        }
        this.cast = published.clone();
    }

    /** The likeliest community is in slot 0. */
    int community(int voter, int slot) {
        return published[voter * SLOTS + slot] & COMMUNITY;
    }

    /** It is 0 in a slot that is not used, and in all after it. */
    double probability(int voter, int slot) {
        return (published[voter * SLOTS + slot] >>> BITS) * (1.0 / WHOLE);
    }

    /** The number of slots that are used. */
    int size(int voter) {
        int size = 0;
        for (int at = voter * SLOTS; at < (voter + 1) * SLOTS; at++) {
            size += -(published[at] >>> BITS) >>> 31;
        }
        return size;
    }

    /** Adds the probabilities to their communities' sums, each in units of {@link #WHOLE} and times a weight. */
    void addTo(long[] sums, int voter, long weight) {
        int first = published[voter * SLOTS];
        sums[first & COMMUNITY] += weight * (first >>> BITS);
        if (first >>> BITS < WHOLE) {
            for (int slot = 1; slot < SLOTS; slot++) {
                int vote = published[voter * SLOTS + slot];
                sums[vote & COMMUNITY] += weight * (vote >>> BITS);
            }
        }
    }

    /** Pulls the votes of {@code voters[from]} to {@code voters[to - 1]} into the cache. */
    void prefetch(int[] voters, int from, int to) {
        Prefetch.rows(published, SLOTS, voters, from, to);
    }

    /** The nearest probability that a slot can hold. */
    static double rounded(double probability) {
        return ((int) (probability * WHOLE + 0.5)) * (1.0 / WHOLE);
    }

    /** Votes for the first {@code size} of some communities. The probabilities are by community. */
    void cast(int voter, int[] communities, int size, double[] probabilities) {
        for (int slot = 0; slot < SLOTS; slot++) {
            cast[voter * SLOTS + slot] = slot < size
                    ? (int) (probabilities[communities[slot]] * WHOLE + 0.5) << BITS | communities[slot]
                    : 0;
        }
    }

    /** Shows the votes of the voters {@code from} to {@code to - 1}. */
    void publish(int from, int to) {
        System.arraycopy(cast, from * SLOTS, published, from * SLOTS, (to - from) * SLOTS);
    }

    /** Lists the communities of the largest values above {@code least}, largest first and as many as a vote holds, and counts them. */
    static int largest(double[] values, double least, int[] communities) {
        int size = 0;
        double bound = least;
        for (int r = 0; r < values.length; r++) {
            if (values[r] > bound) {
                int slot = size < SLOTS ? size++ : SLOTS - 1;
                for (; slot > 0 && values[communities[slot - 1]] < values[r]; slot--) {
                    communities[slot] = communities[slot - 1];
                }
                communities[slot] = r;
                bound = size < SLOTS ? least : values[communities[SLOTS - 1]];
            }
        }
        return size;
    }
}
