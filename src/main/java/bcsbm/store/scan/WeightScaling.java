package bcsbm.store.scan;

import static bcsbm.Wording.show;

import bcsbm.compute.Monitor;
import bcsbm.graph.TypedLinks;
import bcsbm.store.Weighting;
import bcsbm.store.Weighting.Damping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Damps the weights of collected links, property by property, where a few heavy ones would outvote all the others. */
public final class WeightScaling {
    /** Weights are scattered if their mean square is this many times the squared mean. An exponential distribution has 2. */
    private static final double SCATTERED = 2.5;

    /** That comes from a tail, and not from two levels of weight, if the same holds among the heavy links at this factor. */
    private static final double TAIL = 2;

    /** From here on it is of no account where it comes from: about one link in so many carries all the weight. */
    private static final double EXTREME = 10;

    /** The quantile below which damped weights stay about linear. It makes their unit of no account. */
    private static final double KNEE = 0.1;

    private WeightScaling() {}

    /** Changes the links as the weighting's scale says, and returns it with the dampings. */
    public static Weighting apply(
            Weighting weighting,
            TypedLinks links,
            IntFunction<String> typeNames,
            Monitor monitor,
            Consumer<String> warnings) {
        if (weighting.scale() == Weighting.Scale.LINEAR || !weighting.weighted()) {
            return weighting;
        }
        Map<String, List<double[]>> bySource = new TreeMap<>();
        links.sums(type -> weighting.adds(typeNames.apply(type)), monitor::checkCancelled)
                .forEach((type, sums) -> bySource.computeIfAbsent(
                                weighting.sourceOf(typeNames.apply(type)), unseen -> new ArrayList<>())
                        .add(sums));
        Map<String, Damping> dampings = new TreeMap<>();
        bySource.forEach((source, parts) -> {
            double[] sums = parts.stream().flatMapToDouble(Arrays::stream).toArray();
            if (weighting.scale() == Weighting.Scale.LOG || isHeavyTailed(sums)) {
                dampings.put(source, damping(sums));
            }
        });
        Weighting settled = weighting.withDampings(dampings);
        if (!dampings.isEmpty()) {
            links.bend(
                    type -> Optional.ofNullable(settled.dampingOf(typeNames.apply(type)))
                            .map(damping -> damping::of),
                    monitor::checkCancelled);
        }
        if (!dampings.isEmpty() && weighting.scale() == Weighting.Scale.AUTO) {
            warnings.accept("A few heavy links would outvote the rest, so the weights from "
                    + dampings.keySet().stream()
                            .map(source -> source.isEmpty() ? "repeats" : show(source))
                            .collect(Collectors.joining(" and "))
                    + " were damped to their logarithm. To choose, pass weightScale: 'log' or 'linear'.");
        }
        return settled;
    }

    private static boolean isHeavyTailed(double[] sums) {
        double heaviest = Arrays.stream(sums).max().orElseThrow();
        double first = mean(sums, sum -> sum / heaviest);
        double second = mean(sums, sum -> Math.pow(sum / heaviest, 2));
        double third = mean(sums, sum -> Math.pow(sum / heaviest, 2) * (sum / heaviest));
        double dispersion = second / (first * first);
        return dispersion > EXTREME || (dispersion > SCATTERED && third * first > TAIL * second * second);
    }

    /** It keeps the mean, and so what these links count for beside those of other types. */
    private static Damping damping(double[] sums) {
        Arrays.sort(sums);
        double heaviest = sums[sums.length - 1];
        double knee = sums[(int) (KNEE * sums.length)];
        double factor = heaviest * mean(sums, sum -> sum / heaviest) / mean(sums, new Damping(knee, 1)::of);
        return new Damping(knee, Math.max(Double.MIN_VALUE, Math.min(Double.MAX_VALUE, factor)));
    }

    private static double mean(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).average().orElseThrow();
    }
}
