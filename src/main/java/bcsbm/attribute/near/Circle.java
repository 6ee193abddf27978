package bcsbm.attribute.near;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Unrolls numbers that wrap around, such as angles and times of day, into a line.
 *
 * @param period 0 for numbers that do not wrap around
 * @param start where the line begins
 */
public record Circle(double period, double start) {
    /** Cuts the circle between two of some ascending values, where they are sparsest. */
    public static Circle of(double period, double[] sorted) {
        int n = sorted.length;
        if (period == 0 || n == 0) {
            return new Circle(period, 0);
        }
        double[] turn = new Circle(period, sorted[0] % period).unrolled(sorted);
        IntToDoubleFunction at = i -> turn[Math.floorMod(i, n)] + period * Math.floorDiv(i, n);
        // Rounded values all have the same step, so the width of half a bin on either side counts too.
        int reach = n / (2 * Bins.MOST);
        int first = IntStream.range(0, n)
                .filter(i -> i == 0 || turn[i] > turn[i - 1])
                .boxed()
                .max(Comparator.comparingDouble(i -> at.applyAsDouble(i + reach)
                        + turn[i]
                        - at.applyAsDouble(i - 1)
                        - at.applyAsDouble(i - 1 - reach)))
                .orElseThrow();
        return new Circle(period, at.applyAsDouble(first - 1) / 2 + turn[first] / 2);
    }

    /** A value's place on the line. */
    public double unrolled(double value) {
        return period == 0 ? value : value % period - period * Math.floor((value % period - start) / period);
    }

    /** The places of ascending values, ascending. */
    public double[] unrolled(double[] sorted) {
        return period == 0
                ? sorted
                : Arrays.stream(sorted).map(this::unrolled).sorted().toArray();
    }

    /** A place as people name it: 370 degrees are 10. */
    public double named(double place) {
        return period > 0 && place > period
                ? BigDecimal.valueOf(place)
                        .remainder(BigDecimal.valueOf(period))
                        .doubleValue()
                : place;
    }
}
