package bcsbm.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Measures several things in turns, so that a busy moment falls on all alike. */
final class Turns {
    private Turns() {}

    /** The median of each, after a first turn that only warms up. */
    static double[] medians(int runs, List<DoubleSupplier> measures) {
        double[][] values = new double[measures.size()][runs];
        measures.forEach(DoubleSupplier::getAsDouble);
        for (int run = 0; run < runs; run++) {
            for (int i = 0; i < measures.size(); i++) {
                values[i][run] = measures.get(i).getAsDouble();
            }
        }
        return Arrays.stream(values)
                .mapToDouble(own -> Arrays.stream(own).sorted().toArray()[runs / 2])
                .toArray();
    }
}
