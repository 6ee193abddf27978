package bcsbm.inference.multilevel;

import static bcsbm.inference.multilevel.CohesiveParameters.COHESIVE;

import bcsbm.compute.Sweep;
import bcsbm.graph.SparseMatrix;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The parameters of the cohesive model.
 *
 * @param odds that a link is bound to stay in its community, and not free to go anywhere
 * @param concentrations per property, the number of draws from the whole graph's attributes that a community starts
 *     with: the lower, the more the communities differ in it
 */
public record Rates(double odds, double[] concentrations) {
    /** A property of this concentration says nothing. */
    public static final double INDIFFERENT = 1e9;

    private static final int SAMPLED_LINKS = 4096;

    /** Fewer links are sampled where their ends would have more attributes than this, all of which are copied. */
    private static final int ENTRIES_AT_ENDS = 1 << 21;

    private static final int SAMPLED_ENTRIES = 1 << 16;

    /** Before any community is known: even odds, and concentrations as if each link's ends were a community. */
    static Rates first(Network network, Sweep sweep) {
        Rows links = network.links();
        Rows attributes = network.attributes();
        double atEnds = IntStream.range(0, network.unitCount())
                .mapToDouble(unit ->
                        2.0 * (links.end(unit) - links.start(unit)) * (attributes.end(unit) - attributes.start(unit)))
                .sum();
        double affordable = Math.ceil(links.entryCount() * (ENTRIES_AT_ENDS / Math.max(1, atEnds)));
        int count = attributes.entryCount() == 0
                ? 0
                : (int) Math.min(affordable, Math.min(SAMPLED_LINKS, links.entryCount()));
        int[] ends = new int[2 * count];
        int unit = 0;
        for (int pair = 0; pair < count; pair++) {
            int entry = (int) ((long) pair * links.entryCount() / count);
            while (links.end(unit) <= entry) {
                unit++;
            }
            ends[2 * pair] = Math.min(unit, links.columns()[entry]);
            ends[2 * pair + 1] = Math.max(unit, links.columns()[entry]);
        }
        int[] offsets = IntStream.rangeClosed(0, count).map(pair -> 2 * pair).toArray();
        return new Rates(1, concentrations(network, new SparseMatrix(network.unitCount(), offsets, ends, null), sweep));
    }

    /** The likeliest rates, given the communities. */
    public static Rates of(Network network, Partition partition, Sweep sweep) {
        SparseMatrix members = partition.members();
        int step = 1 + Math.min(partition.count() / 64, network.attributes().entryCount() / SAMPLED_ENTRIES);
        int[] sample =
                IntStream.iterate(0, r -> r < partition.count(), r -> r + step).toArray();
        return new Rates(
                odds(network.innerOf(partition, sweep), partition.sums(network.volumes())),
                concentrations(network, members.select(sample), sweep));
    }

    /** One more link inside and one outside keep the odds finite. */
    private static double odds(double[] inner, double[] volumes) {
        double total = Arrays.stream(volumes).sum();
        int[] linked =
                IntStream.range(0, inner.length).filter(r -> inner[r] > 0).toArray();
        DoubleUnaryOperator likelihood = odds -> {
            double sum = Math.log(odds) - (total / 2 + 2) * Math.log1p(odds);
            for (int r : linked) {
                sum += inner[r] * Math.log(1 + odds * total / volumes[r]);
            }
            return sum;
        };
        return peak(likelihood, 1 / (total / 2 + 2), total / 2 + 2);
    }

    private static double[] concentrations(Network network, SparseMatrix groups, Sweep sweep) {
        Vocabulary vocabulary = network.vocabulary();
        Rows counts = network.attributesOf(groups, sweep);
        int[] repeats = IntStream.range(0, counts.entryCount())
                .filter(entry -> counts.value(entry) > 1)
                .toArray();
        int[] properties = Arrays.stream(repeats)
                .map(entry -> vocabulary.properties()[counts.columns()[entry]])
                .toArray();
        SparseMatrix byProperty = new Partition(properties, vocabulary.weights().length).members();
        double[] concentrations = new double[vocabulary.weights().length];
        Arrays.setAll(concentrations, p -> {
            DoubleUnaryOperator likelihood = likelihood(
                    vocabulary, counts, Arrays.stream(byProperty.row(p)).map(i -> repeats[i]), sweep);
            double best = peak(likelihood, COHESIVE.leastConcentration(), INDIFFERENT);
            return likelihood.applyAsDouble(best) > COHESIVE.chance() ? best : INDIFFERENT;
        });
        return concentrations;
    }

    /** Of a concentration, given some of the counts. Most attributes are rare, so few shares and counts differ. */
    private static DoubleUnaryOperator likelihood(Vocabulary vocabulary, Rows counts, IntStream entries, Sweep sweep) {
        Map<Draws, Integer> times = new LinkedHashMap<>();
        entries.forEach(entry -> {
            int column = counts.columns()[entry];
            times.merge(
                    new Draws(vocabulary.shares()[column], (int) counts.value(entry)),
                    column < vocabulary.attributeCount() ? 1 : -1,
                    Integer::sum);
        });
        return concentration -> {
            sweep.monitor().checkCancelled();
            double sum = 0;
            for (Map.Entry<Draws, Integer> each : times.entrySet()) {
                sum += each.getValue() * Urn.excess(concentration * each.getKey().share, each.getKey().count);
            }
            return sum;
        };
    }

    private record Draws(double share, int count) {}

    /** Where a function with one peak has it, to about 2%, by golden section on a logarithmic scale. */
    private static double peak(DoubleUnaryOperator function, double least, double most) {
        double golden = (3 - Math.sqrt(5)) / 2;
        double near = Math.log(least);
        double far = Math.log(most);
        double best = near + golden * (far - near);
        double height = function.applyAsDouble(Math.exp(best));
        while (Math.abs(far - near) > 0.04) {
            double probe = best + golden * (far - best);
            double value = function.applyAsDouble(Math.exp(probe));
            if (value > height) {
                near = best;
                best = probe;
                height = value;
            } else {
                far = near;
                near = probe;
            }
        }
        return Math.exp(best);
    }

    /** The network, without its attributes if none of them says anything. */
    Network heeded(Network network) {
        return Arrays.stream(concentrations).anyMatch(concentration -> concentration < INDIFFERENT)
                ? network
                : network.withoutAttributes();
    }
}
