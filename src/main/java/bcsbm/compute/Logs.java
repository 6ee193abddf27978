package bcsbm.compute;

import java.util.Arrays;

/** The logarithm and its inverse by table and series: right to eight places, and several times as fast as {@link Math}'s. */
public final class Logs {
    /** Below this, {@link #exp} gives about 10⁻¹³⁰. */
    private static final double LOWEST = -300;

    /** A double of this size has no fraction, so adding it rounds to a whole number, which is then in the last bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final int MANTISSA_BITS = 52;
    private static final int TABLE_BITS = 8;

    private static final double LN_2 = StrictMath.log(2);
    private static final double[] INVERSES = new double[1 << TABLE_BITS];
    private static final double[] LOGS = new double[INVERSES.length];
    private static final double[] POWERS = new double[INVERSES.length];

    static {
        Arrays.setAll(INVERSES, i -> 1 / (1 + (double) i / INVERSES.length));
        Arrays.setAll(LOGS, i -> -StrictMath.log(INVERSES[i]));
        Arrays.setAll(POWERS, i -> StrictMath.pow(2, (double) i / POWERS.length));
    }

    private Logs() {}

    /** For a positive, finite and normal number. */
    public static double log(double x) {
        long bits = Double.doubleToRawLongBits(x);
        int exponent = (int) (bits >>> MANTISSA_BITS) - Double.MAX_EXPONENT;
        int index = (int) (bits >>> (MANTISSA_BITS - TABLE_BITS)) & (INVERSES.length - 1);
        double rest = Double.longBitsToDouble(bits - ((long) exponent << MANTISSA_BITS)) * INVERSES[index] - 1;
        return exponent * LN_2 + LOGS[index] + rest * (1 + rest * (-0.5 + rest * (1.0 / 3)));
    }

    /** For a number up to 700. */
    public static double exp(double x) {
        double bounded = x < LOWEST ? LOWEST : x;
        double rounded = bounded * (POWERS.length / LN_2) + ROUNDER;
        long steps = Double.doubleToRawLongBits(rounded);
        double rest = bounded - (rounded - ROUNDER) * (LN_2 / POWERS.length);
        double power = POWERS[(int) steps & (POWERS.length - 1)] * (1 + rest * (1 + rest * 0.5));
        return Double.longBitsToDouble(Double.doubleToRawLongBits(power) + (steps >> TABLE_BITS << MANTISSA_BITS));
    }
}
