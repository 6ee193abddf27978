package bcsbm.attribute.parse;

import static bcsbm.attribute.AttributeKind.EMBEDDING;
import static bcsbm.attribute.AttributeKind.POINT;
import static bcsbm.attribute.AttributeKind.TOKENS;
import static bcsbm.attribute.AttributeKind.TUPLE;
import static bcsbm.attribute.AttributeKind.VECTOR;
import static bcsbm.attribute.parse.Screening.FEW_VALUES;

import bcsbm.attribute.Coordinates;
import bcsbm.attribute.Lists;
import bcsbm.attribute.Majority;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Printed;
import bcsbm.attribute.Terms;
import bcsbm.attribute.near.Islands;
import bcsbm.attribute.notation.Notation;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells sets from lists that are read by position, and those from each other. */
final class ListInference {
    /** Two numbers whose spreads differ by more than this have no common unit. */
    private static final double UNLIKE = 30;

    private static final Pattern GEOGRAPHIC = Pattern.compile("(?i).*(lat|lon|lng|geo|gps|coord|loc|wgs).*|ll");
    private static final Pattern LONGITUDE_FIRST = Pattern.compile("(?i).*(lon|lng).*lat.*");

    private final List<Object> values;
    private final String separator;
    private final Notation notation;
    private final int length;
    private final List<double[]> numeric = new ArrayList<>();

    ListInference(List<Object> values, String separator, Notation notation) {
        this.notation = notation;
        this.values = values;
        this.separator = separator;
        this.length = Majority.commonest(values.stream().map(this::lengthOf)).orElse(0);
    }

    /** That of most lists. */
    int length() {
        return length;
    }

    private int lengthOf(Object value) {
        Object one = value instanceof Coordinates[] points ? points[0] : value;
        return one instanceof Coordinates own ? own.values().length : Array.getLength(Lists.of(value, separator));
    }

    Guess guess() {
        int others = 0;
        for (Object value : values) {
            double[] numbers = notation.list(value, separator);
            if (numbers != null) {
                numeric.add(numbers);
            } else if (++others > Majority.STRAY * values.size()) {
                return Guess.sure(isTuple() ? TUPLE : TOKENS);
            }
        }
        if (length > 3 && zerosStandApart(numeric)) {
            numeric.removeIf(list -> all(list, x -> x == 0));
        }
        boolean flags = Majority.most(numeric, list -> all(list, x -> x == 0 || x == 1));
        // Flags of unequal lengths are broken vectors, unless they are short enough to be sets of 0 and 1.
        if (flags
                && (Majority.of(numeric, list -> list.length > 2) > Majority.STRAY
                        || (hasOneLength() && length == 2))) {
            return Guess.sure(VECTOR);
        }
        boolean sparse = 2
                        * numeric.stream()
                                .flatMapToDouble(Arrays::stream)
                                .filter(x -> x == 0)
                                .count()
                > numeric.stream().mapToLong(list -> list.length).sum();
        if (!Majority.most(numeric, list -> all(list, Numbers::isWhole))) {
            if (length == 2 ? areApart() || haveOneUnit() : length <= 3 && areApart()) {
                return Guess.sure(POINT);
            }
            return sparse
                    ? new Guess(EMBEDDING, "holds real vectors that are mostly zero", VECTOR)
                    : Guess.sure(EMBEDDING);
        }
        if (sparse && length > 2) {
            return new Guess(VECTOR, "holds lists of counts that are mostly zero", EMBEDDING);
        }
        return hasOneLength() && length > 1 && values.size() > 1 ? ofIntegers() : Guess.sure(TOKENS);
    }

    /** Whether a list has a zero only if it has nothing else, so that such lists stand in for what is not known. */
    static boolean zerosStandApart(List<double[]> lists) {
        return lists.stream().allMatch(list -> all(list, x -> x == 0) || all(list, x -> x != 0))
                && !lists.stream().allMatch(list -> all(list, x -> x == 0 || x == 1));
    }

    private Guess ofIntegers() {
        if (isTuple()) {
            return Guess.sure(TUPLE);
        }
        String doubt = "holds lists of whole numbers, all of one length";
        List<double[]> lists = regular();
        if (lists.stream()
                        .flatMapToDouble(Arrays::stream)
                        .distinct()
                        .limit(FEW_VALUES + 1L)
                        .count()
                <= FEW_VALUES) {
            return new Guess(TOKENS, doubt, TUPLE);
        }
        if (length <= 3 && areApart()) {
            return new Guess(POINT, doubt, TOKENS);
        }
        // No id is a small negative number, unless it pads the list.
        boolean signed = Majority.of(lists, list -> !all(list, x -> x >= -1 || x < Short.MIN_VALUE)) > Majority.STRAY;
        if (signed || (length > 3 && Positions.matter(lists))) {
            return length >= Reading.SHORTEST_EMBEDDING
                    ? Guess.sure(EMBEDDING)
                    : new Guess(length == 2 ? POINT : EMBEDDING, doubt, TOKENS);
        }
        return length >= Reading.SHORTEST_EMBEDDING && Positions.areSmooth(lists)
                ? new Guess(EMBEDDING, doubt, TOKENS)
                : new Guess(TOKENS, doubt, length == 2 ? POINT : EMBEDDING);
    }

    /** Lists of one length over a few values, which recur within a list as the elements of a set do not; or rankings. */
    private boolean isTuple() {
        if (!hasOneLength() || length < 3) {
            return false;
        }
        Map<Object, String> keys = new HashMap<>();
        Map<String, Integer> codes = new HashMap<>();
        List<double[]> lists = new ArrayList<>();
        for (Object value : values) {
            Object list = Lists.of(value, separator);
            if (Array.getLength(list) == length) {
                lists.add(IntStream.range(0, length)
                        .mapToObj(i -> Array.get(list, i))
                        .map(element ->
                                keys.computeIfAbsent(element, any -> Terms.isScalar(any) ? Terms.keyOf(any) : ""))
                        .mapToDouble(key -> codes.computeIfAbsent(key, unseen -> codes.size()))
                        .toArray());
            }
            if (codes.size() > FEW_VALUES) {
                return false;
            }
        }
        // In the order of their keys, so that a sorted list stays one.
        List<Integer> order =
                codes.keySet().stream().sorted(Terms.ORDER).map(codes::get).toList();
        lists.forEach(list -> Arrays.setAll(list, i -> order.indexOf((int) list[i])));
        double distinct = lists.stream()
                .mapToLong(list -> Arrays.stream(list).distinct().count())
                .average()
                .orElse(0);
        boolean rankings = codes.size() == length;
        return (rankings || distinct < length - Majority.STRAY)
                && (Positions.matter(lists) || (length > 4 && 2 * distinct <= length));
    }

    /** On the sphere if the pairs fit on it, and their format, their name or their range says that they belong there. */
    Space space(String property) {
        if (Majority.of(values, Coordinates::isPoint) > 0.5) {
            return Majority.of(
                                    values,
                                    value -> (value instanceof Coordinates[] points ? points[0] : value)
                                                    instanceof Coordinates own
                                            && own.type() == Coordinates.Type.GEOGRAPHIC)
                            > 0.5
                    ? Space.LAT_LON
                    : Space.FLAT;
        }
        boolean geometry = Majority.of(values, Printed::isGeometry) > 0.5;
        // A pair of equal numbers may stand in for what is not known.
        List<double[]> pairs = values.stream()
                .flatMap(value -> Stream.ofNullable(notation.list(value, separator)))
                .filter(list -> list.length >= 2 && list[0] != list[1])
                .toList();
        for (int latitude :
                geometry ? List.of(1) : LONGITUDE_FIRST.matcher(property).matches() ? List.of(1, 0) : List.of(0, 1)) {
            boolean fit = pairs.stream()
                            .filter(pair -> Math.abs(pair[latitude]) > 90 || Math.abs(pair[1 - latitude]) > 180)
                            .count()
                    <= pairs.size() / 100;
            boolean bothSides = Majority.of(pairs, pair -> pair[1 - latitude] > 90) > 0
                    && Majority.of(pairs, pair -> pair[1 - latitude] < -90) > 0;
            boolean belongs = geometry
                    ? length >= 2
                    : length == 2 && (bothSides || GEOGRAPHIC.matcher(property).matches());
            if (fit && belongs) {
                return latitude == 0 ? Space.LAT_LON : Space.LON_LAT;
            }
        }
        return Space.FLAT;
    }

    private boolean hasOneLength() {
        return Majority.most(values, value -> lengthOf(value) == length);
    }

    private List<double[]> regular() {
        return numeric.stream()
                .filter(list -> list.length == length && Numbers.areFinite(list))
                .toList();
    }

    /** Whether the distinct lists form groups, as points do and pairs of ids do not. */
    private boolean areApart() {
        List<double[]> points =
                List.copyOf(regular().stream().collect(Collectors.toCollection(() -> new TreeSet<>(Arrays::compare))));
        return Islands.of(Islands.fewOf(points)).count() > 1;
    }

    private boolean haveOneUnit() {
        double[] ranges = IntStream.range(0, 2)
                .mapToObj(d ->
                        regular().stream().mapToDouble(list -> list[d]).sorted().toArray())
                .mapToDouble(
                        sorted -> sorted.length == 0 ? 0 : sorted[sorted.length * 9 / 10] - sorted[sorted.length / 10])
                .sorted()
                .toArray();
        return ranges[0] == 0 || ranges[1] <= UNLIKE * ranges[0];
    }

    private static boolean all(double[] list, DoublePredicate test) {
        return Arrays.stream(list).allMatch(x -> Double.isNaN(x) || test.test(x));
    }
}
