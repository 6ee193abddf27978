package bcsbm.partition;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Pairs the communities of one partition with those of another. */
public final class Matching {
    private Matching() {}

    /** A distinct column for each row of a table of overlaps, largest overlap first. It needs no more rows than columns. */
    public static int[] greedy(double[] overlap, int rows, int columns) {
        int[] partner = new int[rows];
        Arrays.fill(partner, -1);
        boolean[] taken = new boolean[columns];
        IntStream.range(0, rows * columns)
                .filter(pair -> overlap[pair] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(pair -> -overlap[pair]))
                .forEachOrdered(pair -> {
                    if (partner[pair / columns] < 0 && !taken[pair % columns]) {
                        partner[pair / columns] = pair % columns;
                        taken[pair % columns] = true;
                    }
                });
        int free = 0;
        for (int row = 0; row < rows; row++) {
            while (partner[row] < 0 && taken[free]) {
                free++;
            }
            partner[row] = partner[row] < 0 ? free++ : partner[row];
        }
        return partner;
    }
}
