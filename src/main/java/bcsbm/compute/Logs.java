package bcsbm.compute;

import java.util.Arrays;

/** The logarithm and its inverse by table and series: right to eight places, and several times as fast as {@link Math}'s. */
public final class Logs {
    /** The least argument of {@link #exp}. */
    public static final int LOWEST = -16;

    private static final int MANTISSA_BITS = 52;
    private static final int TABLE_BITS = 8;
    private static final int STEPS = 64;
    private static final double LN_2 = StrictMath.log(2);
    private static final double[] INVERSES = new double[1 << TABLE_BITS];
    private static final double[] LOGS = new double[INVERSES.length];
    private static final double[] POWERS = new double[1 - LOWEST * STEPS];

    static {
        Arrays.setAll(INVERSES, i -> 1 / (1 + (double) i / INVERSES.length));
        Arrays.setAll(LOGS, i -> -StrictMath.log(INVERSES[i]));
        Arrays.setAll(POWERS, i -> StrictMath.exp(-(double) i / STEPS));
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

    /** For a number from {@link #LOWEST} to 0. */
    public static double exp(double x) {
        int index = (int) (-x * STEPS);
        double rest = x + index * (1.0 / STEPS);
        return POWERS[index] * (1 + rest * (1 + rest * (0.5 + rest * (1.0 / 6))));
    }
}
