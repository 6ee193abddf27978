package bcsbm.inference;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Random numbers that depend on the seed and on what they are for, not on what ran before. */
public record RandomStreams(long seed) {
    /** For a restart on a view, or under one of the paper's schemes. */
    public SplittableRandom restart(int viewOrScheme, int restart) {
        return stream(viewOrScheme, restart);
    }

    public SplittableRandom embedding(int view) {
        return stream(-1, view);
    }

    public SplittableRandom split(int view, int attempt) {
        return stream(-2, view, attempt);
    }

    /** For cutting each community along its own links. */
    public SplittableRandom bisection(int attempt) {
        return stream(-2, -1, attempt);
    }

    /** For cutting each community by its nodes' neighbours, or attributes. */
    public SplittableRandom cut(int source, int attempt) {
        return stream(-8, source, attempt);
    }

    public SplittableRandom propagation() {
        return stream(-9);
    }

    /** For a count that the search reaches by doubling. */
    public SplittableRandom rung(int view, int count) {
        return stream(-3, view, count);
    }

    /** For a count next to the best so far. */
    public SplittableRandom nearbyCount(int view, int count) {
        return stream(-4, view, count);
    }

    /** For one search of the cohesive method. */
    public SplittableRandom moves(int search) {
        return stream(-5, search);
    }

    /** For one shuffle of the links. */
    public SplittableRandom shuffle(int turn) {
        return stream(-6, turn);
    }

    public SplittableRandom consensus(int turn) {
        return stream(-7, turn);
    }

    private SplittableRandom stream(int... purpose) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + Arrays.hashCode(purpose)).split();
    }
}
