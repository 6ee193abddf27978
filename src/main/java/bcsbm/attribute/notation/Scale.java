package bcsbm.attribute.notation;

import bcsbm.Wording;
import bcsbm.attribute.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.time.temporal.TemporalUnit;
import java.util.List;
import java.util.Locale;

/** A line on which values can be ordered. Temporal values lie on theirs in seconds. Stored models hold these names. */
public enum Scale {
    NUMBER,
    /** Dates, and dates with a time; in UTC where they have a zone. */
    DATE,
    /** Times of day, by their own clock. */
    TIME,
    DURATION;

    /** In seconds. */
    public static final long DAY = 86_400;

    /** Within so many seconds of 1970, every day has a date. */
    private static final double CALENDAR = 1e16;

    public String noun() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Where a number or a temporal value lies; NaN if not on this scale. */
    public double position(Object value) {
        return switch (this) {
            case NUMBER -> Numbers.of(value) + 0.0;
            case DATE -> epochSeconds(value);
            case TIME -> secondOfDay(value);
            case DURATION -> value instanceof TemporalAmount amount ? seconds(amount) : Double.NaN;
        };
    }

    /** The roundest position above one and up to another: with the fewest digits, or at the start of the longest period. */
    public double roundest(double above, double upTo) {
        if (this == DATE && Math.abs(upTo) < CALENDAR) {
            LocalDate day = LocalDate.ofEpochDay((long) Math.floor(upTo / DAY));
            for (LocalDate start : List.of(day.withDayOfYear(1), day.withDayOfMonth(1))) {
                if ((double) start.toEpochDay() * DAY > above) {
                    return (double) start.toEpochDay() * DAY;
                }
            }
        }
        for (long period : this == NUMBER ? new long[0] : new long[] {DAY, 3600, 900, 60}) {
            double start = Math.floor(upTo / (double) period) * (double) period;
            if (start > above && start <= upTo) {
                return start + 0.0;
            }
        }
        return above < 0 && upTo >= 0 ? 0 : withFewestDigits(above, upTo);
    }

    private static double withFewestDigits(double above, double upTo) {
        BigDecimal exact = BigDecimal.valueOf(upTo);
        for (int digits = 1; digits < exact.precision(); digits++) {
            double round =
                    exact.round(new MathContext(digits, RoundingMode.FLOOR)).doubleValue();
            if (round > above) {
                return round;
            }
        }
        return upTo;
    }

    public String format(double position) {
        long seconds = (long) Math.floor(position);
        long nanos = Math.min(999, Math.round((position - (double) seconds) * 1e3)) * 1_000_000;
        try {
            return switch (this) {
                case NUMBER -> Wording.number(position);
                case DATE ->
                    position % DAY == 0
                            ? LocalDate.ofEpochDay(seconds / DAY).toString()
                            : LocalDateTime.ofEpochSecond(seconds, (int) nanos, ZoneOffset.UTC)
                                    .toString();
                case TIME ->
                    seconds >= DAY
                            ? "24:00"
                            : LocalTime.ofSecondOfDay(Math.max(0, seconds))
                                    .withNano((int) nanos)
                                    .toString();
                case DURATION ->
                    position % DAY == 0
                            ? "P" + seconds / DAY + "D"
                            : Duration.ofSeconds(seconds, nanos).toString();
            };
        } catch (DateTimeException beyondTheCalendar) {
            return Wording.number(position);
        }
    }

    private static double epochSeconds(Object value) {
        if (value instanceof LocalDate date) {
            return (double) date.toEpochDay() * DAY;
        }
        Object zoned = value instanceof LocalDateTime local ? local.atOffset(ZoneOffset.UTC) : value;
        if (zoned instanceof ZonedDateTime || zoned instanceof OffsetDateTime) {
            Temporal time = (Temporal) zoned;
            return (double) time.getLong(ChronoField.INSTANT_SECONDS) + time.get(ChronoField.NANO_OF_SECOND) / 1e9;
        }
        return Double.NaN;
    }

    private static double secondOfDay(Object value) {
        boolean time = value instanceof LocalTime || value instanceof OffsetTime;
        return time ? (double) ((Temporal) value).getLong(ChronoField.NANO_OF_DAY) / 1e9 : Double.NaN;
    }

    private static double seconds(TemporalAmount amount) {
        double seconds = 0;
        for (TemporalUnit unit : amount.getUnits()) {
            Duration length = unit.getDuration();
            seconds += (double) amount.get(unit) * ((double) length.toSeconds() + length.toNanosPart() / 1e9);
        }
        return seconds;
    }
}
