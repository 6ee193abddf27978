package bcsbm.inference.multilevel;

/** Pólya's urn: how much likelier repeats are than under independent draws, for a colour that starts with some balls. */
final class Urn {
    /** Up to this many draws, a product is cheaper than the gamma function, and cannot overflow. */
    private static final int FEW = 16;

    private Urn() {}

    /** Σ ln(1 + j / prior) for j below {@code count}, which is ln Γ(prior + count) − ln Γ(prior) − count · ln prior. */
    static double excess(double prior, int count) {
        if (count <= FEW) {
            double product = 1;
            for (int j = 1; j < count; j++) {
                product *= 1 + j / prior;
            }
            return count < 2 ? 0 : Math.log(product);
        }
        if (prior < FEW) {
            return excess(prior, FEW) + excess(prior + FEW, count - FEW) + (count - FEW) * Math.log(1 + FEW / prior);
        }
        // Stirling's series, arranged so that a huge prior cancels nothing.
        double end = prior + count;
        return (end - 0.5) * Math.log1p(count / prior) - count + tail(end) - tail(prior);
    }

    private static double tail(double x) {
        double square = 1 / (x * x);
        return (1.0 / 12 - square * (1.0 / 360 - square / 1260)) / x;
    }

    /** The excess of two counts together over that of each alone. */
    static double together(double prior, int first, int second) {
        int fewer = Math.min(first, second);
        if (fewer > FEW) {
            return excess(prior, first + second) - excess(prior, first) - excess(prior, second);
        }
        double more = prior + Math.max(first, second);
        double with = 1;
        double without = 1;
        for (int j = 0; j < fewer; j++) {
            with *= more + j;
            without *= prior + j;
        }
        return Math.log(with / without);
    }
}
