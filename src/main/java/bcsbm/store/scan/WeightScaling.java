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
    /** A tail is heavy if the mean square is this many times the squared mean. An exponential distribution has 2. */
    private static final double HEAVY = 2.5;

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
            if (weighting.scale() == Weighting.Scale.LOG || dispersion(sums) > HEAVY) {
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

    private static double dispersion(double[] sums) {
        double heaviest = Arrays.stream(sums).max().orElseThrow();
        double mean = mean(sums, sum -> sum / heaviest);
        return mean(sums, sum -> (sum / heaviest) * (sum / heaviest)) / (mean * mean);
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
