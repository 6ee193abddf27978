package bcsbm.attribute.notation;

import bcsbm.attribute.Numbers;
import bcsbm.attribute.Terms;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as people write them: '1,234.5', '1.234,5', '1 234,5', '(12)', '12.50-', '12 €', and in the digits of any script. */
final class NumberText {
    private static final int LONGEST = 64;
    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", "\\.");
    private static final Pattern UNIT = Pattern.compile(
            "^[-+(]?+(?<before>[A-Z]{0,2}\\p{Sc}|[A-Z]{3}(?= \\d+[.,’ ]\\d|-\\d+[.,’ ]\\d))|(?<after>\\p{Sc}|%|(?<=\\d )\\p{L}{1,3})\\)?$");

    /** Without the decimals it may be an open range, such as '2019-'. */
    private static final Pattern DEBIT = Pattern.compile("[.,]\\d\\d-$");

    private NumberText() {}

    private static Pattern pattern(String mark, String group) {
        return Pattern.compile("(?<sign>[+-]?)(?<whole>\\d*|[1-9]\\d{0,2}(?<by>[" + group
                + " '’])\\d{3}(\\k<by>\\d{3})*" + "|[1-9]\\d?(" + group + "\\d\\d)+" + group + "\\d{3})(" + mark
                + "(?<part>\\d*))?(?<power>[eE][+-]?\\d{1,4})?");
    }

    /** The currency, percent sign or short unit that stands beside the digits; empty if there is none. */
    static String unitOf(String text) {
        Matcher unit = UNIT.matcher(text.length() > LONGEST ? "" : ascii(text));
        return unit.find()
                ? Objects.requireNonNullElse(unit.group("before"), Objects.toString(unit.group("after")))
                : "";
    }

    /** NaN unless the text is a number with this decimal mark, and with this unit or none. */
    static double parse(String text, boolean decimalComma, String unit) {
        if (text.length() > LONGEST) {
            return decimalComma ? Double.NaN : Numbers.of(text);
        }
        String digits = ascii(text);
        if (!unit.isEmpty() && unit.equals(unitOf(digits))) {
            digits = digits.replaceFirst(" ?" + Pattern.quote(unit) + " ?", "");
        }
        if (digits.startsWith("(") && digits.endsWith(")")) {
            digits = "-" + digits.substring(1, digits.length() - 1);
        } else if (digits.endsWith("-") && DEBIT.matcher(digits).find()) {
            digits = "-" + digits.substring(0, digits.length() - 1);
        }
        Matcher number = (decimalComma ? WITH_COMMA : WITH_POINT).matcher(digits);
        if (!number.matches()) {
            return Double.NaN;
        }
        StringBuilder plain = new StringBuilder(number.group("sign"));
        number.group("whole").chars().filter(Character::isDigit).forEach(plain::appendCodePoint);
        return Numbers.of(
                plain + "." + Objects.toString(number.group("part"), "") + Objects.toString(number.group("power"), ""));
    }

    /** Trimmed, with ASCII's digits and signs, and without the marks of a script's direction. */
    static String ascii(String text) {
        StringBuilder ascii = new StringBuilder();
        text.codePoints()
                .filter(c -> Character.getType(c) != Character.FORMAT)
                .map(c -> switch (c) {
                    case '−', '–' -> '-';
                    case '٫', '．' -> '.';
                    case '٬' -> '\'';
                    default -> Character.isDigit(c) ? '0' + Character.digit(c, 10) : c;
                })
                .forEach(ascii::appendCodePoint);
        return Terms.trim(ascii.toString());
    }
}
