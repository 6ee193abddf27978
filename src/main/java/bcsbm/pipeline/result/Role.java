package bcsbm.pipeline.result;

import bcsbm.attribute.Numbers;
import bcsbm.config.OutputConfig;
import java.util.Objects;
import java.util.stream.IntStream;

/** What a property holds in a result, and so which values it can have. */
enum Role {
    ID("a community id"),
    SHARES("a membership"),
    /** The communities of a sparse membership, or a hierarchy. */
    ID_LIST("a list of community ids"),
    STABILITY("a stability");

    /** By this much a sum of shares may miss 1, once they have been held in 32 bits. */
    static final double ROUNDING = 1e-4;

    private final String noun;

    Role(String noun) {
        this.noun = noun;
    }

    String noun() {
        return noun;
    }

    /** Whether a fit could have written this value. */
    boolean admits(Object value) {
        boolean typed =
                switch (this) {
                    case ID ->
                        value instanceof Long
                                || value instanceof Integer
                                || value instanceof Short
                                || value instanceof Byte;
                    case SHARES -> value instanceof double[] || value instanceof float[];
                    case ID_LIST -> value instanceof long[] || value instanceof int[];
                    case STABILITY -> value instanceof Double share && isShareOfRuns(share);
                };
        if (!typed) {
            return false;
        }
        double[] numbers = numbers(value);
        double sum = 0;
        for (double number : numbers) {
            sum += number >= 0 ? number : Double.NaN;
        }
        return this == SHARES ? sum > 0 && sum < 1 + ROUNDING : numbers.length > 0 && sum >= 0;
    }

    private static boolean isShareOfRuns(double share) {
        return share <= 1
                && IntStream.rangeClosed(1, OutputConfig.MOST_STABILITY_RUNS)
                        .anyMatch(runs -> Math.rint(share * runs) / runs == share);
    }

    /** Of a value that some role admits. */
    static double[] numbers(Object value) {
        return value instanceof Number id
                ? new double[] {id.doubleValue()}
                : Objects.requireNonNull(Numbers.list(value));
    }
}
