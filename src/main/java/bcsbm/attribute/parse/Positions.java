package bcsbm.attribute.parse;

import bcsbm.attribute.Majority;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Whether the positions in lists of one length mean something. If they do not, which of two neighbouring elements is the
 * larger is a toss of a coin, whatever the other pairs show. That also holds within the runs of a list that was put
 * together from several.
 */
final class Positions {
    private static final int MOST_PAIRS = 32;

    /** In standard deviations. */
    private static final double BEYOND_CHANCE = 3.5;

    /** Lists that are put together from two sets of ids stay above this ratio. */
    private static final double SMOOTH = 0.2;

    private Positions() {}

    static boolean matter(List<double[]> lists) {
        int pairs = Math.min(MOST_PAIRS, lists.get(0).length / 2);
        if (pairs == 0 || areSorted(lists)) {
            return false;
        }
        long telling = IntStream.range(0, pairs)
                .filter(pair ->
                        IntStream.range(0, pairs).anyMatch(other -> deviations(lists, pair, other) > BEYOND_CHANCE))
                .count();
        return telling > (pairs > 8 ? pairs / 3 : pairs / 2);
    }

    /** Whether neighbouring elements are much closer than distant ones, as in a series over time. */
    static boolean areSmooth(List<double[]> lists) {
        return !areSorted(lists) && meanSquare(lists, 1) < SMOOTH * meanSquare(lists, lists.get(0).length / 2);
    }

    private static double meanSquare(List<double[]> lists, int lag) {
        return lists.stream()
                .flatMapToDouble(list ->
                        IntStream.range(lag, list.length).mapToDouble(i -> Math.pow(list[i] - list[i - lag], 2)))
                .average()
                .orElse(0);
    }

    /** Such lists are sets. */
    private static boolean areSorted(List<double[]> lists) {
        return Majority.most(lists, list -> isSorted(list, 1)) || Majority.most(lists, list -> isSorted(list, -1));
    }

    /** How far one pair's order follows another's, or, for the same pair, leans to one side. */
    private static double deviations(List<double[]> lists, int pair, int other) {
        double sum = 0;
        double tosses = 0;
        for (double[] list : lists) {
            int toss = order(list, pair) * (pair == other ? 1 : order(list, other));
            sum += toss;
            tosses += toss * toss;
        }
        return Math.abs(sum) / Math.sqrt(Math.max(1, tosses));
    }

    private static int order(double[] list, int pair) {
        return Integer.signum(Double.compare(list[2 * pair], list[2 * pair + 1]));
    }

    private static boolean isSorted(double[] list, int direction) {
        return IntStream.range(1, list.length).allMatch(i -> direction * (list[i] - list[i - 1]) >= 0);
    }
}
