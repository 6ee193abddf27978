package bcsbm.attribute.notation;

import bcsbm.attribute.AttributeSpec.DateOrder;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Dates and times as people write them: '2021/01/15', '15.01.21', 'Jan 15th, 2021 9:05 PM', '2021年1月15日'. */
final class DateText {
    private static final int LONGEST = 64;

    /** A year of two digits is from 1950 to 2049. */
    private static final int PIVOT = 50;

    private static final Pattern TIME = Pattern.compile("(?:^|(?<=\\d)t|[ ,]+)(?<hour>\\d\\d?):(?<minute>\\d\\d)"
            + "(?::(?<second>\\d\\d)(?:[.,](?<part>\\d{1,9}))?)?(?: ?(?<half>[ap])\\.? ?m\\b\\.?)?"
            + " ?(?:z|utc|gmt)?(?<offset>[+-]\\d\\d(?::?\\d\\d)?)?(?: \\(.*\\))?(?=$| \\d{4}$)");
    private static final Pattern IN_DIGITS =
            Pattern.compile("(\\d{1,4})(?:([-/])(\\d\\d?)\\2|\\. ?(\\d\\d?)\\. ?)(\\d{1,4})\\.?");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:[-/](\\d\\d)| ?[年년] ?(\\d\\d?) ?[月월](?: ?(\\d\\d?) ?[日일])?)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)[-/.]((?:19|20)\\d\\d)");
    private static final Pattern WEEK = Pattern.compile("(\\d{4})-?w(\\d\\d)(?:-?(\\d))?");
    private static final Pattern COMPACT = Pattern.compile("(19|20)\\d{6}");
    private static final Pattern COMPACT_TIME = Pattern.compile("^((?:19|20)\\d{6})t?(\\d\\d)(\\d\\d)(\\d\\d)(?!\\d)");
    private static final Pattern LIKE_A_NUMBER = Pattern.compile("(19|20)\\d{6}(\\d{6})?|\\d\\d\\.(19|20)\\d\\d");
    private static final Pattern PIECE = Pattern.compile("\\d+|[\\p{L}\\p{M}]+|[^-/.,' ]");
    private static final Set<String> FILLERS =
            Set.of("st", "nd", "rd", "th", "er", "of", "at", "de", "den", "feira", "um", "à", "г", "r");
    private static final List<Locale> LANGUAGES = Stream.of(
                    "en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "pl", "ru", "tr")
            .map(Locale::forLanguageTag)
            .toList();
    private static final List<TextStyle> STYLES =
            List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT, TextStyle.SHORT_STANDALONE);
    private static final Map<String, Integer> MONTHS = names(Month.values(), Month::getDisplayName);
    private static final Map<String, Integer> WEEKDAYS = names(DayOfWeek.values(), DayOfWeek::getDisplayName);

    private interface Naming<T> {
        String name(T value, TextStyle style, Locale language);
    }

    private DateText() {}

    /** Numbered from 1, by each of their names and the first three and four letters of those. */
    private static <T> Map<String, Integer> names(T[] values, Naming<T> naming) {
        Map<String, Integer> numbers = new HashMap<>();
        for (int length : new int[] {LONGEST, 4, 3}) {
            for (Locale language : LANGUAGES) {
                for (T value : values) {
                    STYLES.stream()
                            .map(style -> naming.name(value, style, language)
                                    .toLowerCase(Locale.ROOT)
                                    .split("[-.]", -1)[0])
                            .forEach(name -> numbers.putIfAbsent(
                                    name.substring(0, Math.min(length, name.length())),
                                    List.of(values).indexOf(value) + 1));
                }
            }
        }
        return Map.copyOf(numbers);
    }

    /** A date, a date with a time, or a time; null if the text is none. The order counts only where all is digits. */
    static @Nullable Temporal parse(String raw, DateOrder order) {
        if (raw.length() > LONGEST) {
            return null;
        }
        String text = COMPACT_TIME
                .matcher(NumberText.ascii(raw).toLowerCase(Locale.ROOT))
                .replaceFirst("$1 $2:$3:$4");
        try {
            Matcher time = TIME.matcher(text);
            if (!time.find()) {
                return date(text, order);
            }
            String rest = text.substring(0, time.start()) + text.substring(time.end());
            LocalDate date = date(rest, order);
            if (date == null) {
                return rest.isEmpty() ? time(time) : null;
            }
            return date.atTime(time(time)).atOffset(ZoneOffset.of(Objects.toString(time.group("offset"), "Z")));
        } catch (DateTimeException notInTheCalendar) {
            return null;
        }
    }

    private static LocalTime time(Matcher time) {
        int hour = Integer.parseInt(time.group("hour"));
        String half = time.group("half");
        return LocalTime.of(
                half == null || hour > 12 ? hour : hour % 12 + (half.equals("p") ? 12 : 0),
                Integer.parseInt(time.group("minute")),
                Integer.parseInt(Objects.toString(time.group("second"), "0")),
                Integer.parseInt((Objects.toString(time.group("part"), "") + "000000000").substring(0, 9)));
    }

    /** Whether a string has the form of 20210115, 20210115093000 or 01.2021. */
    static boolean looksLikeANumber(String text) {
        return LIKE_A_NUMBER.matcher(text).matches();
    }

    private static @Nullable LocalDate date(String text, DateOrder order) {
        if (COMPACT.matcher(text).matches()) {
            return date(text.substring(0, 4), Integer.parseInt(text, 4, 6, 10), text.substring(6));
        }
        Matcher digits = IN_DIGITS.matcher(text);
        if (digits.matches()) {
            String first = digits.group(1);
            String second = Objects.toString(digits.group(3), digits.group(4));
            String third = digits.group(5);
            if (digits.group(2) == null && first.length() + second.length() + third.length() < 6) {
                // Such as the version 1.2.10.
                return null;
            }
            return switch (first.length() == 4 ? DateOrder.YMD : order) {
                case DMY -> date(third, Integer.parseInt(second), first);
                case MDY -> date(third, Integer.parseInt(first), second);
                case YMD -> date(first, Integer.parseInt(second), third);
            };
        }
        Matcher month = YEAR_FIRST.matcher(text);
        if (month.matches()) {
            return date(
                    month.group(1),
                    Integer.parseInt(Objects.toString(month.group(2), month.group(3))),
                    Objects.toString(month.group(4), "1"));
        }
        Matcher yearLast = YEAR_LAST.matcher(text);
        if (yearLast.matches()) {
            return date(yearLast.group(2), Integer.parseInt(yearLast.group(1)), "1");
        }
        Matcher week = WEEK.matcher(text);
        return week.matches()
                ? LocalDate.parse(
                        week.group(1) + "-W" + week.group(2) + "-" + Objects.toString(week.group(3), "1"),
                        DateTimeFormatter.ISO_WEEK_DATE)
                : withMonthName(text);
    }

    /** The last name of a month counts, since 'mar' is also a weekday. */
    private static @Nullable LocalDate withMonthName(String text) {
        List<String> numbers = new ArrayList<>();
        int month = 0;
        for (String piece :
                PIECE.matcher(text).results().map(MatchResult::group).toList()) {
            if (Character.isDigit(piece.charAt(0))) {
                numbers.add(piece);
            } else if (MONTHS.containsKey(piece)) {
                month = MONTHS.getOrDefault(piece, 0);
            } else if (!FILLERS.contains(piece) && !WEEKDAYS.containsKey(piece)) {
                return null;
            }
        }
        if (month == 0 || numbers.isEmpty() || numbers.size() > 2) {
            return null;
        }
        String first = numbers.get(0);
        String other = numbers.size() == 2 ? numbers.get(1) : "1";
        return first.length() == 4 ? date(first, month, other) : date(other, month, first);
    }

    private static @Nullable LocalDate date(String year, int month, String day) {
        if ((year.length() != 2 && year.length() != 4) || day.length() > 2) {
            return null;
        }
        int number = Integer.parseInt(year);
        return LocalDate.of(
                year.length() == 4 ? number : number + (number < PIVOT ? 2000 : 1900), month, Integer.parseInt(day));
    }
}
