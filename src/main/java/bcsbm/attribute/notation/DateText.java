package bcsbm.attribute.notation;

import bcsbm.attribute.AttributeSpec.DateOrder;
import java.text.Format;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.exceptions.Neo4jException;
import org.neo4j.values.storable.DateTimeValue;
import org.neo4j.values.storable.DurationValue;

/** Reads dates, times and durations: those of ISO 8601 by Neo4j's parsers, and others by the patterns of java.time. */
final class DateText {
    private static final int LONGEST = 80;

    /** A year of two digits is this one or one of the 99 after it. */
    private static final int FIRST_YEAR = 1950;

    private static final Pattern ISO_DATE =
            Pattern.compile("([+-]\\d*)?\\d{4}(-\\d\\d-\\d\\d|-?W\\d\\d(-?\\d)?)(T\\S*[\\dZ]|[T ]\\S+])?");
    private static final Pattern ISO_DURATION = Pattern.compile("-?PT?-?\\d[-\\d.,YMWDTHS]*[YMWDHS]");
    private static final Pattern COMPACT_TIME = Pattern.compile("^(\\d{8})t?(\\d\\d)(\\d\\d)(\\d\\d)(?!\\d)");
    private static final Pattern TIME_PART =
            Pattern.compile("(?:^|(?<=\\d)t|[ ,]+)(\\d\\d?:\\d\\d.*?)(?: \\(.*\\))?(?=$| \\d{4}$)");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]+");

    private static final Pattern DOTTED_HALF = Pattern.compile("\\. ?m\\.?");
    private static final Pattern PUNCTUATION = Pattern.compile("[-/.,' ]+");
    private static final Pattern SPACED_MARK = Pattern.compile(" ?% ?");
    private static final Pattern MARGINS = Pattern.compile("^[ ,]+| +$");

    /** Before another month, 'mar' is a Tuesday. */
    private static final Pattern TUESDAY = Pattern.compile("^%3%(?=.*%) *");

    /** Such as 1/8000 or 12-3456, whose second number is no year. */
    private static final Pattern CODE = Pattern.compile("\\d\\d?[-/.](?!19|20)\\d+");

    private static final Set<String> FILLERS =
            Set.of("st", "nd", "rd", "th", "er", "of", "at", "de", "den", "feira", "um", "à", "г", "r");
    private static final Map<String, Integer> MONTHS = names(Month.values(), "MMMM", "LLLL", "MMM", "LLL");
    private static final Map<String, Integer> WEEKDAYS = names(DayOfWeek.values(), "EEEE", "EEE");

    /** The patterns of dates that need no order. The name of a month has become its number between two '%'. */
    private static final String ANY_ORDER = "uuuu/M/d|uuuu.M.d[.]|uuuuMMdd|uuuu/MM|M/uuuu|M.uuuu|d%M%yy|%M%d yy|%M%uuuu"
            + "|uuuu%M%[d]|uuuu年[ ]M月[[ ]d日]|uuuu년[ ]M월[[ ]d일]";

    /** With dots, a short year needs padded numbers, so that the version 1.2.10 is no date. */
    private static final Map<DateOrder, List<Format>> DATES = Map.of(
            DateOrder.DMY, formats("d/M/yy|d.M.uuuu[.]|dd.MM.yy[.]|" + ANY_ORDER),
            DateOrder.MDY, formats("M/d/yy|M.d.uuuu[.]|MM.dd.yy[.]|" + ANY_ORDER),
            DateOrder.YMD, formats("yy/M/d|yy.MM.dd[.]|" + ANY_ORDER));

    private static final DateTimeFormatter TIME = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern("[h:mm[:ss")
            .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
            .appendPattern("][ ]a][H:mm[:ss")
            .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
            .appendPattern("]][ ]['UTC']['GMT'][XXX][X]")
            .parseDefaulting(ChronoField.OFFSET_SECONDS, 0)
            .toFormatter(Locale.ENGLISH);

    private DateText() {}

    /** Numbered from 1, by each of their names in twelve languages, and by the first three and four letters of those. */
    private static Map<String, Integer> names(TemporalAccessor[] values, String... styles) {
        Map<String, Integer> numbers = new HashMap<>();
        for (int length : List.of(LONGEST, 4, 3)) {
            for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "pl", "ru", "tr")) {
                for (int i = 0; i < values.length * styles.length; i++) {
                    String name = DateTimeFormatter.ofPattern(
                                    styles[i % styles.length], Locale.forLanguageTag(language))
                            .format(values[i / styles.length])
                            .toLowerCase(Locale.ROOT)
                            .split("[-.]", -1)[0];
                    numbers.putIfAbsent(name.substring(0, Math.min(length, name.length())), i / styles.length + 1);
                }
            }
        }
        return Map.copyOf(numbers);
    }

    /** A slash may also be a hyphen. */
    private static List<Format> formats(String patterns) {
        return Stream.of((patterns + "|" + patterns.replace('/', '-')).split("\\|"))
                .distinct()
                .map(DateText::format)
                .toList();
    }

    /** In a pattern, 'yy' is a year of two digits or of four. */
    private static Format format(String pattern) {
        String[] sides = pattern.split("yy", -1);
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().appendPattern(sides[0]);
        if (sides.length > 1) {
            builder.appendValueReduced(ChronoField.YEAR, 2, 4, FIRST_YEAR).appendPattern(sides[1]);
        }
        return builder.parseDefaulting(ChronoField.DAY_OF_MONTH, 1)
                .toFormatter(Locale.ROOT)
                .withResolverStyle(ResolverStyle.STRICT)
                .toFormat(LocalDate::from);
    }

    /** A date, a date with a time, a time or a duration; the text itself if it is none. */
    static Object parse(String raw, DateOrder order) {
        String text = raw.length() > LONGEST ? "" : NumberText.ascii(raw);
        try {
            if (ISO_DATE.matcher(text).matches()) {
                return DateTimeValue.parse(text.replace(' ', 'T'), () -> ZoneOffset.UTC)
                        .asObjectCopy();
            }
            if (ISO_DURATION.matcher(text).matches()) {
                return DurationValue.parse(text);
            }
            text = COMPACT_TIME.matcher(text.toLowerCase(Locale.ROOT)).replaceFirst("$1 $2:$3:$4");
            Matcher part = TIME_PART.matcher(text);
            if (!part.find()) {
                return Objects.requireNonNullElse(date(text, order), raw);
            }
            OffsetTime time = OffsetTime.parse(
                    DOTTED_HALF.matcher(part.group(1).replace(',', '.')).replaceFirst("m"), TIME);
            String rest = part.replaceFirst("");
            if (rest.isEmpty()) {
                return time;
            }
            LocalDate date = date(rest, order);
            return date == null ? raw : date.atTime(time);
        } catch (DateTimeException | Neo4jException | ArithmeticException | IllegalArgumentException notInTheCalendar) {
            return raw;
        }
    }

    private static @Nullable LocalDate date(String text, DateOrder order) {
        String plain = plain(text);
        if (CODE.matcher(plain).matches()) {
            return null;
        }
        for (Format format : DATES.getOrDefault(order, List.of())) {
            ParsePosition end = new ParsePosition(0);
            if (format.parseObject(plain, end) instanceof LocalDate date && end.getIndex() == plain.length()) {
                return date;
            }
        }
        return null;
    }

    /** A date as the patterns expect it. */
    private static String plain(String text) {
        String marked = WORD.matcher(text).replaceAll(word -> mark(word.group()));
        if (!marked.contains("%")) {
            return MARGINS.matcher(marked.replace(". ", ".")).replaceAll("");
        }
        String spaced = PUNCTUATION.matcher(marked).replaceAll(" ").trim();
        return SPACED_MARK.matcher(TUESDAY.matcher(spaced).replaceFirst("")).replaceAll("%");
    }

    /** A month becomes its number, and a word that says nothing of the date becomes a space. */
    private static String mark(String word) {
        if (MONTHS.containsKey(word)) {
            return "%" + MONTHS.get(word) + "%";
        }
        return WEEKDAYS.containsKey(word) || FILLERS.contains(word) ? " " : word;
    }
}
