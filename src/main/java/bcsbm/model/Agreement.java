package bcsbm.model;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * How far two partitions of the same nodes agree. Equal partitions score 1 on each measure.
 *
 * @param nmi 2·I(a;b) / (H(a) + H(b))
 * @param pairwiseF the harmonic mean of precision and recall over pairs of nodes
 * @param adjustedRand the Rand index, corrected for chance (Hubert and Arabie)
 */
public record Agreement(double nmi, double pairwiseF, double adjustedRand) {
    /** An overlap more than so many standard deviations from its mean is too unlikely to count. */
    private static final double TAIL = 12;

    /** Compares two labellings in O(n log n), whatever the number of labels. */
    public static Agreement of(int[] first, int[] second) {
        int n = first.length;
        Groups a = Groups.of(n, i -> first[i]);
        Groups b = Groups.of(n, i -> second[i]);
        Groups both = Groups.of(n, i -> (long) first[i] << 32 | Integer.toUnsignedLong(second[i]));
        if (a.pairs == both.pairs && b.pairs == both.pairs) {
            return new Agreement(1, 1, 1);
        }
        double entropies = a.entropy + b.entropy;
        double meanPairs = (a.pairs + b.pairs) / 2;
        double chancePairs = a.pairs * b.pairs / (n * (n - 1.0) / 2);
        return new Agreement(
                Math.max(0, 2 * (entropies - both.entropy) / entropies),
                both.pairs / meanPairs,
                (both.pairs - chancePairs) / (meanPairs - chancePairs));
    }

    /** Adjusted mutual information: {@link #nmi}, corrected for chance (Vinh, Epps and Bailey, 2010). */
    public static double ami(int[] first, int[] second) {
        double nmi = of(first, second).nmi;
        Groups a = Groups.of(first.length, i -> first[i]);
        Groups b = Groups.of(first.length, i -> second[i]);
        double chance = 2 * chanceInformation(a, b, first.length) / (a.entropy + b.entropy);
        return nmi == 1 ? 1 : (nmi - chance) / (1 - chance);
    }

    /** The mean mutual information of two random partitions with these sizes, whose overlaps are hypergeometric. */
    private static double chanceInformation(Groups first, Groups second, int n) {
        double sum = 0;
        for (Map.Entry<Integer, Integer> row : first.sizes.entrySet()) {
            for (Map.Entry<Integer, Integer> column : second.sizes.entrySet()) {
                int a = row.getKey();
                int b = column.getKey();
                double mean = (double) a * b / n;
                double reach = TAIL * (1 + Math.sqrt(mean));
                for (int k = (int) Math.max(Math.max(1, a - (n - b)), mean - reach);
                        k <= Math.min(Math.min(a, b), mean + reach);
                        k++) {
                    double chance = Math.exp(logChoices(a, k) + logChoices(n - a, b - k) - logChoices(n, b));
                    sum += chance * row.getValue() * column.getValue() * k / n * Math.log(k / mean);
                }
            }
        }
        return sum;
    }

    private static double logChoices(int n, int k) {
        return LogGamma.value(n + 1.0) - LogGamma.value(k + 1.0) - LogGamma.value(n - k + 1.0);
    }

    /** {@code sizes} has the number of groups of each size. */
    private record Groups(double entropy, double pairs, Map<Integer, Integer> sizes) {
        static Groups of(int nodes, IntToLongFunction label) {
            long[] keys = IntStream.range(0, nodes).mapToLong(label).sorted().toArray();
            double entropy = 0;
            double pairs = 0;
            Map<Integer, Integer> sizes = new TreeMap<>();
            int start = 0;
            for (int i = 1; i <= keys.length; i++) {
                if (i == keys.length || keys[i] != keys[start]) {
                    double size = i - start;
                    entropy -= size / keys.length * Math.log(size / keys.length);
                    pairs += size * (size - 1) / 2;
                    sizes.merge(i - start, 1, Integer::sum);
                    start = i;
                }
            }
            return new Groups(entropy, pairs, sizes);
        }
    }
}
