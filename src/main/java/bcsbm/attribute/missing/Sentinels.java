package bcsbm.attribute.missing;

import bcsbm.Wording;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The numbers and dates that stand for "not known", such as -1, 9999 and 1900-01-01, where they stand apart. */
public final class Sentinels {
    private static final long DAY = 86_400;
    private static final Set<Double> DATES = Stream.of(
                    "0001-01-01",
                    "1753-01-01",
                    "1899-12-30",
                    "1899-12-31",
                    "1900-01-01",
                    "1904-01-01",
                    "1970-01-01",
                    "2099-12-31",
                    "2999-12-31",
                    "9999-01-01",
                    "9999-12-31")
            .map(date -> (double) LocalDate.parse(date).toEpochDay() * DAY)
            .collect(Collectors.toUnmodifiableSet());
    private static final Set<Double> LIMITS = Set.of(
            -32_768.0,
            32_767.0,
            65_535.0,
            -0x1p31,
            0x1p31 - 1,
            0x1p32 - 1,
            -0x1p63,
            0x1p63,
            -Double.MAX_VALUE,
            Double.MAX_VALUE);

    /** A value stands out if it is this many times as common as the others are on average. */
    private static final int SPIKE = 3;

    /** With no more distinct values than this, a property holds codes. */
    private static final int CODES = 20;

    /** The share at either end that may be typos. */
    private static final double TAIL = 0.01;

    private final TreeMap<Double, Integer> counts = new TreeMap<>();
    private final double[] others;
    private final long distinct;

    private Sentinels(double[] values, DoublePredicate candidate) {
        Arrays.stream(values).filter(candidate).forEach(value -> counts.merge(value, 1, Integer::sum));
        this.others = Arrays.stream(values).filter(candidate.negate()).sorted().toArray();
        this.distinct = Arrays.stream(others).distinct().count();
    }

    /** Among finite numbers. */
    public static List<Double> ofNumbers(double[] values) {
        Sentinels found = new Sentinels(values, Sentinels::isUsual);
        List<Double> sentinels = new ArrayList<>(found.where(found::isNumber));
        Sentinels zero = new Sentinels(
                Arrays.stream(values)
                        .filter(value -> !sentinels.contains(value))
                        .toArray(),
                value -> value == 0);
        // As for a year or a height. A count of 0 is real, and lies next to the others.
        sentinels.addAll(zero.where(value -> zero.distinct > 2 && zero.least() > 2 * (zero.most() - zero.least())));
        return sentinels;
    }

    /** Among dates, in seconds since 1970. */
    public static List<Double> ofDates(double[] values) {
        Sentinels found = new Sentinels(values, value -> DATES.contains(Math.floor(value / DAY) * DAY));
        return found.where(
                value -> found.isFar(value) || (found.distinct > CODES && found.isSpike(value, SPIKE * SPIKE)));
    }

    /** Whether all of a point's coordinates are 0, or one of these numbers. */
    public static boolean isPoint(double[] point) {
        return Arrays.stream(point).allMatch(value -> value == point[0]) && (point[0] == 0 || isUsual(point[0]));
    }

    private List<Double> where(DoublePredicate test) {
        return others.length == 0
                ? List.of()
                : counts.keySet().stream()
                        .filter(value -> counts.getOrDefault(value, 0) > 1 && test.test(value))
                        .toList();
    }

    private boolean isNumber(double value) {
        if (value < 0 && least() >= 0) {
            // Beside only 0 and 1, it is a vote against or a sign.
            boolean sign = value == -1 && most() <= 1 && distinct <= 2;
            return !sign && (value < -1 || distinct <= CODES || others[0] > 0 || isSpike(value, SPIKE));
        }
        if (value < 0 && distinct > others.length / 2 && isSpike(value, SPIKE * SPIKE)) {
            return true;
        }
        boolean prices = Arrays.stream(others).filter(other -> other % 10 == 9).count() > others.length / 2;
        return Math.abs(value) > 9
                && !prices
                && isFar(value)
                && (value < 0 || value > SPIKE * most() || isSpike(value, SPIKE * SPIKE));
    }

    /** Such as -1, 99, -9999, -999.9 or the largest integer of a type. */
    public static boolean isUsual(double value) {
        double size = Math.abs(value);
        boolean mayBeNines = (value <= -9 || value >= 99) && Math.floor(size) % 10 == 9;
        return value == -1
                || (mayBeNines && Wording.number(size).matches("9+(\\.9+)?"))
                || (size > 9999 && LIMITS.contains(value));
    }

    private boolean isFar(double value) {
        return Math.max(least() - value, value - most()) > (most() - least()) / SPIKE;
    }

    private boolean isSpike(double value, int times) {
        return (long) counts.getOrDefault(value, 0) * distinct >= (long) times * others.length;
    }

    private double least() {
        return others[(int) (TAIL * others.length)];
    }

    private double most() {
        return others[others.length - 1 - (int) (TAIL * others.length)];
    }
}
