package bcsbm.attribute.parse;

import bcsbm.attribute.Lists;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Terms;
import bcsbm.attribute.text.Markup;
import bcsbm.attribute.text.Words;
import java.util.List;
import java.util.Map;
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

    private Separators() {}

    /** The separator of these strings, or {@link Lists#WHOLE}. With {@code surelyLists}, less evidence is needed. */
    static String find(List<String> raw, boolean surelyLists) {
        List<String> strings = raw.stream().map(Markup::withoutEntities).toList();
        boolean bracketed = Majority.most(strings, Lists::isBracketed);
        boolean sure = surelyLists || bracketed;
        long most = ALL.stream()
                .mapToLong(separator -> holders(strings, separator).count())
                .max()
                .orElse(0);
        for (String separator : ALL) {
            long holders = holders(strings, separator).count();
            boolean comma = ALL.indexOf(separator) >= FIRST_COMMA;
            boolean alone = holders(strings, separator).distinct().count() == 1 && holders < most;
            if (holders > (sure ? 0 : comma ? LEAST_COMMA_SHARE : LEAST_SHARE) * strings.size()
                    && OUTNUMBERED * holders >= most
                    && !alone
                    && (bracketed || wordsPerPiece(strings, separator) <= (comma ? 3 : 4))
                    && (sure || combines(strings, separator))) {
                return separator;
            }
        }
        boolean spacedNumbers = (sure
                        ? holders(strings, " ").findAny().isPresent()
                        : holders(strings, " ").count() > Majority.STRAY * strings.size())
                && Majority.most(strings, text -> Numbers.list(text, " ") != null);
        return spacedNumbers ? " " : bracketed ? "," : Lists.WHOLE;
    }

    private static Stream<String> holders(List<String> strings, String separator) {
        return strings.stream().filter(text -> text.contains(separator));
    }

    /** Lists are many, or all hold the separator, or share their pieces. A few phrases that happen to hold it do not. */
    private static boolean combines(List<String> strings, String separator) {
        List<String> distinct = strings.stream().map(Terms::keyOf).distinct().toList();
        Map<String, Long> uses = distinct.stream()
                .flatMap(text -> Stream.of(Lists.split(text, separator)).distinct())
                .collect(Collectors.groupingBy(piece -> piece, Collectors.counting()));
        List<String> pieces = holders(distinct, separator)
                .flatMap(text -> Stream.of(Lists.split(text, separator)))
                .toList();
        return holders(distinct, separator).count() > 1
                && (2 * distinct.size() > strings.size()
                        || Majority.most(distinct, text -> text.contains(separator))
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
