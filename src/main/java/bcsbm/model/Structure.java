package bcsbm.model;

import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Where links go, compared with what the communities' degrees alone predict. */
public enum Structure {
    /** Links stay within communities. */
    ASSORTATIVE,
    /** Links run between communities. */
    DISASSORTATIVE,
    /** Some of each. */
    MIXED,
    /** Links say nothing about communities. */
    NONE;

    /** A block stands out with this many times the links that degrees predict, or as many times fewer. */
    private static final double LIFT = 1.25;
    /** And with an excess of this many standard deviations of a Poisson count. */
    private static final double DEVIATIONS = 3;
    /** The share of link ends below which the rarer of the two kinds does not make the whole mixed. */
    private static final double MINORITY = 0.1;

    /** The value of the {@code structure} column. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The structure of a whole graph, from its c×c link shares by rows. */
    public static Structure of(double[] linkShares, int communityCount, long linkCount) {
        Blocks blocks = new Blocks(linkShares, communityCount, linkCount);
        return ofAll(communityCount, blocks::structureOf, r -> (blocks.out[r] + blocks.in[r]) / 2);
    }

    /** The structure of one community against all the rest, from its shares of an undirected graph's link ends. */
    public static Structure ofOne(double inside, double all, long linkCount) {
        double across = all - inside;
        return new Blocks(new double[] {inside, across, across, 1 - all - across}, 2, linkCount).structureOf(0);
    }

    /** The structure of a whole graph, from that of each community and its share of the link ends. */
    public static Structure ofAll(int communityCount, IntFunction<Structure> structures, IntToDoubleFunction shares) {
        double inward = 0;
        double outward = 0;
        for (int r = 0; r < communityCount; r++) {
            Structure own = structures.apply(r);
            double ends = shares.applyAsDouble(r);
            inward += own == ASSORTATIVE || own == MIXED ? ends : 0;
            outward += own == DISASSORTATIVE || own == MIXED ? ends : 0;
        }
        double noticeable = MINORITY * Math.max(inward + outward, 1);
        return of(inward >= noticeable, outward >= noticeable);
    }

    /** The structure of each community's links. */
    public static Structure[] ofEach(double[] linkShares, int communityCount, long linkCount) {
        Blocks blocks = new Blocks(linkShares, communityCount, linkCount);
        Structure[] structures = new Structure[communityCount];
        for (int r = 0; r < communityCount; r++) {
            structures[r] = blocks.structureOf(r);
        }
        return structures;
    }

    private static Structure of(boolean inward, boolean outward) {
        if (inward) {
            return outward ? MIXED : ASSORTATIVE;
        }
        return outward ? DISASSORTATIVE : NONE;
    }

    private static final class Blocks {
        private final double[] shares;
        private final int count;
        private final long links;
        private final double[] out;
        private final double[] in;

        Blocks(double[] shares, int count, long links) {
            this.shares = shares;
            this.count = count;
            this.links = links;
            this.out = new double[count];
            this.in = new double[count];
            for (int r = 0; r < count; r++) {
                for (int s = 0; s < count; s++) {
                    out[r] += shares[r * count + s];
                    in[s] += shares[r * count + s];
                }
            }
        }

        /** Inward if it favours itself; outward if it shuns itself, or favours others at least half as much. */
        Structure structureOf(int r) {
            double inward = Math.max(0, excess(r, r));
            double outward = 0;
            for (int s = 0; s < count; s++) {
                outward += s == r ? 0 : (Math.max(0, excess(r, s)) + Math.max(0, excess(s, r))) / 2;
            }
            outward = Math.max(outward, -excess(r, r));
            return of(inward > 0 && 2 * inward >= outward, outward > 0 && 2 * outward >= inward);
        }

        /** The block's share beyond what degrees predict, or 0 where the difference is slight or may be chance. */
        private double excess(int r, int s) {
            double seen = shares[r * count + s];
            double expected = out[r] * in[s];
            double rest = (1 - out[r]) * (1 - in[s]);
            double excess = seen - expected;
            // A community with most of the links cannot have many times its due, so its complement is judged too.
            double least = Math.min(expected, rest);
            boolean large = excess > (LIFT - 1) * least || -excess > (1 - 1 / LIFT) * least;
            boolean sure =
                    Math.abs(excess) > 1e-9 && excess * excess * links > DEVIATIONS * DEVIATIONS * expected * rest;
            return large && sure ? excess : 0;
        }
    }
}
