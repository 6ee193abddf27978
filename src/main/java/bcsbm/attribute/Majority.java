package bcsbm.attribute;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Judgements on a sample that no single value can turn. */
public final class Majority {
    /** Up to this share of the values are taken for typos. */
    public static final double STRAY = 0.1;

    private Majority() {}

    /** The share of the values that pass a test; 0 of none. */
    public static <T> double of(List<T> values, Predicate<? super T> test) {
        return (double) values.stream().filter(test).count() / Math.max(1, values.size());
    }

    /** Whether all but strays pass. */
    public static <T> boolean most(List<T> values, Predicate<? super T> test) {
        return of(values, test) >= 1 - STRAY;
    }

    /** The mean, with the largest values lowered to the next. */
    public static double trimmedMean(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        double cap = sorted.length == 0 ? 0 : sorted[(int) ((1 - STRAY) * (sorted.length - 1) + 0.5)];
        return Arrays.stream(sorted)
                .map(value -> Math.min(value, cap))
                .average()
                .orElse(0);
    }

    /** The least of them, if several are as common. */
    public static <T extends Comparable<T>> Optional<T> commonest(Stream<T> values) {
        return values
                .collect(Collectors.groupingBy(value -> value, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }
}
