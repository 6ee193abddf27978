package bcsbm.attribute.parse;

import bcsbm.attribute.Lists;
import bcsbm.attribute.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Recognises lists that an import left as strings, such as 'a;b;c', "['a', 'b']" and '0.1 0.7'. */
final class Separators {
    private static final Pattern NUMBER_WITH_COMMA =
            Pattern.compile("[+-]?\\d++(\\.\\d{3})*+,\\d++|[+-]?\\d{1,3}(,\\d{3})++(\\.\\d++)?");

    private Separators() {}

    /** The separator of these strings, or {@link Lists#WHOLE}. With {@code surelyLists}, less evidence is needed. */
    static String find(List<String> strings, boolean surelyLists) {
        boolean bracketed = !strings.isEmpty() && strings.stream().allMatch(Lists::isBracketed);
        for (String separator : List.of(";", "|", ",")) {
            List<String> holders =
                    strings.stream().filter(text -> text.contains(separator)).toList();
            // Commas also occur within names and prose.
            boolean comma = separator.equals(",");
            double leastShare = surelyLists || bracketed ? 0 : comma ? 0.3 : 0.02;
            if (holders.size() > leastShare * strings.size()
                    && (bracketed || wordsPerPiece(strings, separator) <= (comma ? 3 : 4))) {
                return separator;
            }
        }
        boolean spacedNumbers = strings.stream().anyMatch(text -> text.contains(" "))
                && strings.stream().allMatch(text -> Numbers.list(text, " ") != null);
        return spacedNumbers ? " " : bracketed ? "," : Lists.WHOLE;
    }

    /** Whether the strings could as well be numbers such as '1,5' or '1,200.50' as lists. */
    static boolean areNumbersWithCommas(List<String> strings) {
        return strings.stream().anyMatch(text -> text.contains(","))
                && strings.stream()
                        .allMatch(text -> NUMBER_WITH_COMMA.matcher(text).matches() || !Double.isNaN(Numbers.of(text)));
    }

    private static double wordsPerPiece(List<String> strings, String separator) {
        return strings.stream()
                .flatMap(text -> Arrays.stream(Lists.split(text, separator)))
                .mapToDouble(Words::roughCount)
                .average()
                .orElse(0);
    }
}
