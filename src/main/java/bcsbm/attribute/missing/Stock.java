package bcsbm.attribute.missing;

import bcsbm.attribute.Sample;
import bcsbm.attribute.text.Words;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The texts and vectors that many nodes share, in a property whose other values are each their own. */
public final class Stock {
    private static final int FEWEST = 5;
    private static final double LEAST_SHARE = 0.01;

    /** The other values are at least so many, and this share of them belongs to one node alone. */
    private static final int FEWEST_OTHERS = 20;

    private static final double OWN = 0.8;

    /** Shorter strings are names, of which some are simply common. */
    private static final double PROSE_WORDS = 4;

    private Stock() {}

    /** One value for each. {@code identity} gives what equal values have in common. */
    public static <T> List<T> among(List<T> values, Function<T, Object> identity) {
        Collection<List<T>> groups = values.stream()
                .collect(Collectors.groupingBy(identity, LinkedHashMap::new, Collectors.toList()))
                .values();
        double many = Math.max(FEWEST, LEAST_SHARE * values.size());
        long others = groups.stream()
                .mapToLong(List::size)
                .filter(size -> size < many)
                .sum();
        long own = groups.stream().filter(group -> group.size() == 1).count();
        return others < FEWEST_OTHERS || own < OWN * others
                ? List.of()
                : groups.stream()
                        .filter(group -> group.size() >= many)
                        .map(group -> group.get(0))
                        .toList();
    }

    /** The forms of stock texts. */
    public static List<String> texts(Sample sample) {
        List<Object> strings =
                sample.values().stream().filter(String.class::isInstance).toList();
        boolean prose = strings.stream()
                        .distinct()
                        .limit(100)
                        .mapToDouble(text -> Words.roughCount(text.toString()))
                        .average()
                        .orElse(0)
                >= PROSE_WORDS;
        return prose
                ? among(strings, Placeholders::formOf).stream()
                        .map(Placeholders::formOf)
                        .toList()
                : List.of();
    }
}
