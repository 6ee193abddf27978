package bcsbm.attribute.parse;

import bcsbm.attribute.AttributeKind;
import bcsbm.attribute.AttributeSpec;
import bcsbm.attribute.Lists;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Sample;
import bcsbm.attribute.Terms;
import bcsbm.attribute.missing.Placeholders;
import bcsbm.attribute.missing.Sentinels;
import bcsbm.attribute.missing.Stock;
import bcsbm.attribute.missing.UsualWords;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the placeholders of a property for which the user has named none. */
final class PlaceholderSearch {
    private static final int MOST_ELEMENTS = 5000;
    private static final int GLANCE = 200;

    private final Set<String> coinciding;
    private final Placeholders words;

    /** Also 'none' and the like, which among values that are no words can only mean that there is none. */
    private final Placeholders allWords;

    private final boolean wordless;

    /** The sample without the words. */
    private final Sample known;

    /** Many nodes share a neighbour's value because they share that neighbour, so none of those is a stock one. */
    private final boolean ofNeighbours;

    private final Placeholders stock;

    /** A list of numbers that equals another of the same numbers. */
    private record Vector(double[] numbers) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Vector vector && Arrays.equals(numbers, vector.numbers);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(numbers);
        }
    }

    PlaceholderSearch(AttributeSpec spec, Sample sample, Set<String> coinciding) {
        this.coinciding = coinciding;
        this.words = UsualWords.among(sample).with(coinciding, List.of());
        this.allWords = words.with(UsualWords.ALL, List.of());
        Map<Object, Boolean> isWord = new HashMap<>();
        Sample rest = sample.without(value -> Terms.isScalar(value) && isWord.computeIfAbsent(value, words::has));
        List<Object> bare = rest.first(GLANCE).without(allWords::has).values();
        this.wordless = Majority.most(bare, PlaceholderSearch::isWordless)
                && bare.stream().map(PlaceholderSearch::identity).distinct().count() > Screening.FEW_VALUES;
        this.known = wordless ? rest.without(allWords::has) : rest;
        this.ofNeighbours = spec.origin().relationship() != null;
        Sample own = ofNeighbours ? known.first(0) : known;
        this.stock = new Placeholders(Set.copyOf(Stock.texts(own)), stockVectors(own.first(GLANCE)));
    }

    /** The values that a kind may be inferred from. */
    Sample unsuspected() {
        return known.without(stock::hasAny);
    }

    /** What else stands for "not known" depends on the kind. */
    Placeholders under(Reading reading) {
        return switch (reading.kind()) {
            case TEXT -> allWords.with(stock.forms(), List.of());
            case NUMBER -> allWords.with(List.of(), ofNumber(reading));
            case EMBEDDING -> allWords.with(List.of(), ofEmbedding(reading));
            case POINT -> allWords.with(List.of(), ofPoint(reading));
            case VECTOR -> allWords;
            case TOKENS -> (wordless ? allWords : withoutTags(reading)).with(ofTerms(reading), List.of());
            case TUPLE -> (wordless ? allWords : words).with(ofTerms(reading), zerosApart(reading));
            case CATEGORY -> (wordless ? allWords : words).with(ofTerms(reading), List.of());
        };
    }

    /** A tuple of zeros, if no other has a zero. */
    private List<double[]> zerosApart(Reading reading) {
        boolean apart = vectors(reading, known).stream()
                        .mapToLong(vector -> Arrays.stream(vector.numbers)
                                .filter(x -> x == 0)
                                .count())
                        .filter(zeros -> zeros > 0)
                        .min()
                        .orElse(0)
                == reading.length();
        return apart ? List.of(new double[reading.length()]) : List.of();
    }

    /** Where some values lie, if the property is a number. */
    static List<double[]> positions(Reading reading, Collection<?> values) {
        return values.stream()
                .mapToDouble(reading.notation()::position)
                .filter(position -> reading.kind() == AttributeKind.NUMBER && Double.isFinite(position))
                .mapToObj(position -> new double[] {position})
                .toList();
    }

    private static boolean isWordless(Object value) {
        return Lists.isString(value)
                ? value.toString().chars().filter(Character::isDigit).count()
                        > value.toString().length() / 3
                : !(value instanceof String[]);
    }

    /** What equal values have in common, cheaply. */
    private static Object identity(Object value) {
        double[] numbers = Terms.isScalar(value) ? null : Numbers.list(value);
        return numbers == null ? value : new Vector(numbers);
    }

    /** Only those that are common enough to mislead the choice of a kind. */
    private static List<double[]> stockVectors(Sample sample) {
        List<Object> lists =
                sample.values().stream().filter(value -> !Terms.isScalar(value)).toList();
        return Stock.among(lists, PlaceholderSearch::identity).stream()
                .flatMap(value -> Stream.ofNullable(Numbers.list(value)))
                .toList();
    }

    private List<double[]> ofNumber(Reading reading) {
        double[] values = known.values().stream()
                .mapToDouble(reading.notation()::position)
                .filter(Double::isFinite)
                .toArray();
        List<Double> sentinels =
                switch (reading.notation().scale()) {
                    case NUMBER -> Sentinels.ofNumbers(values);
                    case DATE -> Sentinels.ofDates(values);
                    case TIME, DURATION -> List.of();
                };
        return Stream.concat(
                        sentinels.stream().map(value -> new double[] {value}),
                        positions(reading, new TreeSet<>(coinciding)).stream())
                .toList();
    }

    /** Zeros are no direction, however few nodes have them. */
    private List<double[]> ofEmbedding(Reading reading) {
        List<Vector> vectors = vectors(reading, known);
        List<double[]> found = new ArrayList<>();
        Stock.among(ofNeighbours ? List.<Vector>of() : vectors, vector -> vector)
                .forEach(vector -> found.add(vector.numbers));
        List<Vector> others = vectors.stream()
                .filter(vector -> Arrays.stream(vector.numbers).anyMatch(x -> x != 0))
                .toList();
        if (reading.length() > 3
                && others.stream().distinct().count() > Math.min(Screening.FEW_VALUES, others.size() / 2)) {
            found.add(new double[reading.length()]);
        }
        return found.stream().filter(Numbers::areFinite).toList();
    }

    /** Any other point that many share is a real place, such as an office. */
    private List<double[]> ofPoint(Reading reading) {
        List<Vector> points = vectors(reading, known);
        Stream<Vector> candidates = reading.space() == Space.FLAT
                ? Stock.among(points, point -> point).stream()
                : points.stream().distinct();
        return candidates.map(Vector::numbers).filter(Sentinels::isPoint).toList();
    }

    private static List<Vector> vectors(Reading reading, Sample sample) {
        return sample.values().stream()
                .flatMap(value -> Stream.ofNullable(reading.notation().list(value, reading.separator())))
                .filter(vector -> vector.length == reading.length())
                .map(Vector::new)
                .toList();
    }

    /** A word such as 'tba' is a real tag if it stands in lists beside others. */
    private Placeholders withoutTags(Reading reading) {
        Set<String> forms = new HashSet<>(words.forms());
        known.first(GLANCE).values().stream()
                .map(value -> Lists.of(value, reading.separator()))
                .flatMap(
                        list -> list instanceof String[] tags && Stream.of(tags).anyMatch(tag -> !words.has(tag))
                                ? Stream.of(tags).distinct()
                                : Stream.empty())
                .map(Placeholders::formOf)
                .filter(form -> UsualWords.mayBeOne(form) && form.chars().allMatch(Character::isLetter))
                .forEach(forms::remove);
        return new Placeholders(forms, List.of());
    }

    /** In a list of ids, only the negative numbers are no ids. */
    private List<String> ofTerms(Reading reading) {
        double[] numbers = known.values().stream()
                .map(value -> Lists.of(value, reading.separator()))
                .flatMap(list -> IntStream.range(0, Array.getLength(list)).mapToObj(i -> Array.get(list, i)))
                .limit(MOST_ELEMENTS)
                .mapToDouble(Numbers::of)
                .toArray();
        double[] finite = Arrays.stream(numbers).filter(Double::isFinite).toArray();
        boolean ids = reading.kind() == AttributeKind.TOKENS;
        if (ids && Arrays.stream(finite).allMatch(value -> value >= 0)) {
            return List.of();
        }
        // Among words, a number of this sort is all the more out of place.
        boolean amongWords =
                !ids && finite.length < numbers.length && Arrays.stream(finite).allMatch(Sentinels::isUsual);
        return (amongWords ? Arrays.stream(finite).distinct().boxed() : Sentinels.ofNumbers(finite).stream())
                .filter(value -> value < 0 || (!ids && value > 0))
                .map(Placeholders::formOf)
                .toList();
    }
}
