package bcsbm.inference.em;

/** A weighted sum of logarithms. Terms of equal weight in a row share one logarithm, of their running product. */
final class LogSum {
    private static final double TINY = 1e-120;

    private double sum;
    private double product = 1;
    private double weight = 1;

    /** Adds {@code termWeight · ln(value)}, for a value from 1e-180 to 1e180. */
    void add(double termWeight, double value) {
        if (termWeight != weight || product < TINY || product > 1 / TINY) {
            flush();
            weight = termWeight;
        }
        product *= value;
    }

    /** The sum, which then starts again from 0. */
    double drain() {
        flush();
        double total = sum;
        sum = 0;
        return total;
    }

    private void flush() {
        sum += weight * Math.log(product);
        product = 1;
    }
}
