package bcsbm.attribute.parse;

import bcsbm.attribute.Lists;
import bcsbm.attribute.Majority;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Printed;
import bcsbm.attribute.Terms;
import bcsbm.attribute.text.Markup;
import bcsbm.attribute.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Recognises lists that an import left as strings, such as 'a;b;c', "['a', 'b']" and '0.1 0.7'. */
final class Separators {
    /** By precedence: a list of the first may hold the later ones within its elements. */
    private static final List<String> ALL = List.of(";", "|", "；", ",", "、", "，");

    private static final int FIRST_COMMA = 3;

    /** The least share of the strings that hold a separator. Commas also occur within names and prose. */
    private static final double LEAST_SHARE = 0.02;

    private static final double LEAST_COMMA_SHARE = 0.3;

    /** A separator gives way to one that this many times as many strings hold. */
    private static final int OUTNUMBERED = 5;

    private static final Pattern QUOTED = Pattern.compile("[^'\"]{1,26}['\"]");
    private static final Pattern DECIMAL_COMMAS = Pattern.compile("\\d,\\d++ -?\\d++,\\d");
    private static final Pattern WITH_DECIMAL_COMMA = Pattern.compile("-?\\d++(,\\d++)?([eE][+-]?\\d++)?");

    private Separators() {}

    /** The separator of these strings, or {@link Lists#WHOLE}. With {@code surelyLists}, less evidence is needed. */
    static String find(List<String> raw, boolean surelyLists) {
        List<String> strings = raw.stream().map(Markup::withoutEntities).toList();
        List<String> openings = strings.stream()
                .map(text -> Printed.opening(text).replace(" ", "").toLowerCase(Locale.ROOT))
                .toList();
        String opening = Majority.commonest(openings.stream())
                .filter(commonest -> Majority.of(openings, commonest::equals) > 0.5)
                .orElse("");
        String form = opening.isEmpty() ? "" : Lists.PRINTED;
        // Parentheses also stand around remarks.
        boolean bracketed =
                (opening.equals("[") || opening.equals("{")) && Majority.most(openings, each -> !each.isEmpty());
        boolean sure = surelyLists || bracketed;
        String space = " " + form;
        List<List<String>> holdersOf =
                ALL.stream().map(mark -> holders(strings, mark + form)).toList();
        long most = holdersOf.stream().mapToLong(List::size).max().orElse(0);
        for (int i = 0; i < ALL.size(); i++) {
            if (i == FIRST_COMMA && hasDecimalCommas(strings, space)) {
                return space;
            }
            String separator = ALL.get(i) + form;
            long holders = holdersOf.get(i).size();
            boolean comma = i >= FIRST_COMMA;
            boolean alone = holdersOf.get(i).stream().distinct().count() == 1 && holders < most;
            if (holders > (sure ? 0 : comma ? LEAST_COMMA_SHARE : LEAST_SHARE) * strings.size()
                    && OUTNUMBERED * holders >= most
                    && !alone
                    && (bracketed || wordsPerPiece(strings, separator) <= (comma ? 3 : 4))
                    && (sure || combines(strings, separator))) {
                return separator;
            }
        }
        boolean spaced = holders(strings, space).size() > (sure ? 0 : Majority.STRAY * strings.size())
                && Majority.most(
                        strings,
                        text -> Numbers.list(text, space, Numbers::of) != null
                                || (!form.isEmpty() && QUOTED.matcher(text).lookingAt()));
        return spaced ? space : bracketed && opening.equals("[") ? "," + form : Lists.WHOLE;
    }

    /** As '0,1 0,75' has. */
    private static boolean hasDecimalCommas(List<String> strings, String space) {
        return Majority.of(strings, DECIMAL_COMMAS.asPredicate()) > 0.5
                && Majority.most(strings, text -> Stream.of(Lists.split(text, space))
                        .allMatch(WITH_DECIMAL_COMMA.asMatchPredicate()));
    }

    private static List<String> holders(List<String> strings, String separator) {
        return strings.stream().filter(text -> holds(text, separator)).toList();
    }

    private static boolean holds(String text, String separator) {
        return text.indexOf(separator.charAt(0)) >= 0
                && (!separator.endsWith(Lists.PRINTED) || Lists.split(text, separator).length > 1);
    }

    /** Lists are many, or all hold the separator, or share their pieces. A few phrases that happen to hold it do not. */
    private static boolean combines(List<String> strings, String separator) {
        List<String> distinct = strings.stream().map(Terms::keyOf).distinct().toList();
        Map<String, Long> uses = distinct.stream()
                .flatMap(text -> Stream.of(Lists.split(text, separator)).distinct())
                .collect(Collectors.groupingBy(piece -> piece, Collectors.counting()));
        List<String> holders = holders(distinct, separator);
        List<String> pieces = holders.stream()
                .flatMap(text -> Stream.of(Lists.split(text, separator)))
                .toList();
        return holders.size() > 1
                && (2 * distinct.size() > strings.size()
                        || holders.size() >= (1 - Majority.STRAY) * distinct.size()
                        || Majority.of(pieces, piece -> uses.getOrDefault(piece, 0L) > 1) >= 0.5
                        || Majority.most(pieces, piece -> !Double.isNaN(Numbers.of(piece))));
    }

    private static double wordsPerPiece(List<String> strings, String separator) {
        return Majority.trimmedMean(strings.stream().mapToDouble(text -> Stream.of(Lists.split(text, separator))
                .mapToDouble(Words::roughCount)
                .average()
                .orElse(0)));
    }
}
