package bcsbm.model;

import java.util.Arrays;

/**
 * How far two partitions of the same nodes agree. Equal partitions score 1 on each measure.
 *
 * @param nmi 2·I(a;b) / (H(a) + H(b))
 * @param pairwiseF the harmonic mean of precision and recall over pairs of nodes
 * @param adjustedRand the Rand index, corrected for chance (Hubert and Arabie)
 */
public record Agreement(double nmi, double pairwiseF, double adjustedRand) {

    /** Compares two labellings in O(n log n), whatever the number of labels. */
    public static Agreement of(int[] first, int[] second) {
        int n = first.length;
        long[] keys = new long[n];
        Arrays.setAll(keys, i -> first[i]);
        Groups a = Groups.of(keys);
        Arrays.setAll(keys, i -> second[i]);
        Groups b = Groups.of(keys);
        Arrays.setAll(keys, i -> (long) first[i] << 32 | Integer.toUnsignedLong(second[i]));
        Groups both = Groups.of(keys);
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

    private record Groups(double entropy, double pairs) {
        static Groups of(long[] keys) {
            Arrays.sort(keys);
            double entropy = 0;
            double pairs = 0;
            int start = 0;
            for (int i = 1; i <= keys.length; i++) {
                if (i == keys.length || keys[i] != keys[start]) {
                    double size = i - start;
                    entropy -= size / keys.length * Math.log(size / keys.length);
                    pairs += size * (size - 1) / 2;
                    start = i;
                }
            }
            return new Groups(entropy, pairs);
        }
    }
}
