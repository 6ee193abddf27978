package bcsbm.attribute.missing;

import bcsbm.Wording;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.notation.Scale;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Finds the numbers and dates that programs write for "not known", such as -1 and 9999-12-31, where they are impossible. */
public final class Sentinels {

    private static final List<Long> DAYS = Stream.of(
                    "0001-01-01 1753-01-01 1899-12-30 1899-12-31 1900-01-01 1904-01-01 1970-01-01 2099-12-31 2999-12-31 9999-01-01 9999-12-31"
                            .split(" "))
            .map(date -> LocalDate.parse(date).toEpochDay())
            .toList();
    private static final List<Double> LIMITS =
            List.of(0x1p15 - 1, 0x1p15, 0x1p16 - 1, 0x1p31 - 1, 0x1p31, 0x1p32 - 1, 0x1p63, Double.MAX_VALUE);

    /** A number is impossible this many times their range from the others, and a date this part of their range. */
    private static final int FAR = 3;

    /** Fewer distinct values than this have no range to speak of. */
    private static final int FEWEST = 3;

    private final double[] values;
    private final double[] candidates;
    private final double[] others;

    private Sentinels(double[] values, DoublePredicate isCandidate) {
        this.values = values;
        this.candidates = Arrays.stream(values).filter(isCandidate).distinct().toArray();
        this.others =
                Arrays.stream(values).filter(isCandidate.negate()).sorted().toArray();
    }

    /** Among finite numbers. */
    public static DoubleStream ofNumbers(double[] values) {
        Sentinels found = new Sentinels(values, Sentinels::isUsual);
        return found.where(found::isImpossible);
    }

    /** Among dates, in seconds since 1970. */
    public static DoubleStream ofDates(double[] values) {
        Sentinels found = new Sentinels(values, value -> DAYS.contains((long) Math.floor(value / Scale.DAY)));
        return found.where(value -> found.rangesAway(value) > 1.0 / FAR);
    }

    /** Such as -1, 99, -9999, -999.9 or the limit of an integer type. */
    private static boolean isUsual(double value) {
        double size = Math.abs(value);
        boolean mayBeNines = (value <= -9 || value >= 99) && Math.floor(size) % 10 == 9;
        return value == -1
                || (mayBeNines && Wording.number(size).matches("9+(\\.9+)?"))
                || (value != 0x1p15 && LIMITS.contains(size));
    }

    private DoubleStream where(DoublePredicate test) {
        return Arrays.stream(candidates)
                .filter(value -> Arrays.stream(others).distinct().limit(FEWEST).count() == FEWEST && test.test(value));
    }

    private boolean isImpossible(double value) {
        if (value < 0 && others[0] >= 0) {
            // Floors, votes and degrees go on from 1 and 0 to -1, which is then about as common as those.
            boolean goesOn =
                    value == -1 && others[0] <= 1 && Arrays.stream(others).allMatch(Numbers::isWhole);
            return !goesOn || count(value) > FAR * count(others[0]);
        }
        // Prices end in 9 too.
        long nines = Arrays.stream(others)
                .filter(other -> Math.floor(other) % 10 == 9)
                .count();
        return 2 * nines < others.length && rangesAway(value) > FAR;
    }

    private long count(double value) {
        return Arrays.stream(values).filter(each -> each == value).count();
    }

    /** The distance from the others, in multiples of their range. */
    private double rangesAway(double value) {
        double least = others[0];
        double most = others[others.length - 1];
        return Math.max(least - value, value - most) / (most - least);
    }
}
