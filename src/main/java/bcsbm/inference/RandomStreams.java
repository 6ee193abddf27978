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

    /** For cutting each community by its nodes' neighbours, or attributes. */
    public SplittableRandom cut(int source, int attempt) {
        return stream(-8, source, attempt);
    }

    public SplittableRandom propagation() {
        return stream(-9);
    }

    /** For one search of the cohesive method. */
    public SplittableRandom moves(int search) {
        return stream(-5, search);
    }

    /** For one shuffle of the links. */
    public SplittableRandom shuffle(int turn) {
        return stream(-6, turn);
    }

    private SplittableRandom stream(int... purpose) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + Arrays.hashCode(purpose)).split();
    }
}
