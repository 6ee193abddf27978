package bcsbm.inference.mdl;

import static bcsbm.inference.mdl.ObjectiveParameters.OBJECTIVE;

import bcsbm.inference.Observations;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/** The nats that it takes to state a partition, given each node's kind. So one that repeats the kinds saves nothing. */
final class SizeLength {

    /** A row per kind: its nodes in each community. */
    private final int[][] sizes;

    /** The same, with each node counted by a power of the number of its links and attributes. */
    private final double[][] masses;

    /** It leaves out the nodes that have nothing to go on. */
    SizeLength(Observations data, Partition partition) {
        Partition kinds = data.kinds();
        this.sizes = new int[kinds.count()][partition.count()];
        this.masses = new double[kinds.count()][partition.count()];
        for (int node = 0; node < partition.labels().length; node++) {
            int kind = kinds.labels()[node];
            int r = partition.labels()[node];
            sizes[kind][r] += data.hasEvidence(node) ? 1 : 0;
            masses[kind][r] +=
                    Math.pow(data.links().strength(node) + data.attributes().masses()[node], OBJECTIVE.evidencePower());
        }
    }

    /** The order of the communities need not be stated, which saves ln c!. */
    double nats() {
        long used = IntStream.range(0, sizes[0].length)
                .filter(r -> Arrays.stream(sizes).anyMatch(ofKind -> ofKind[r] > 0))
                .count();
        double length = -LogGamma.value(used + 1.0);
        for (int[] ofKind : sizes) {
            double own = Arrays.stream(ofKind).filter(size -> size > 0).count();
            if (own == 0) {
                continue;
            }
            // Which communities the kind has nodes in, how many in each, and which.
            length += LogGamma.value(used + 1.0) - LogGamma.value(own + 1) - LogGamma.value(used - own + 1);
            length += LogGamma.value(Arrays.stream(ofKind).sum() + own) - LogGamma.value(own);
            for (int size : ofKind) {
                length -= LogGamma.value(size + 1);
            }
        }
        return length;
    }

    /**
     * How much longer it would be if the communities' shares were those of the {@link #masses}. That is less than 0 for a
     * community of leaves, and more for one of hubs.
     */
    double surcharge() {
        double surcharge = 0;
        for (int kind = 0; kind < sizes.length; kind++) {
            double nodes = Arrays.stream(sizes[kind]).sum();
            double mass = Arrays.stream(masses[kind]).sum();
            for (int r = 0; r < sizes[kind].length; r++) {
                double share = masses[kind][r] / mass;
                surcharge += sizes[kind][r] == 0
                        ? 0
                        : sizes[kind][r] * Math.log(sizes[kind][r] / nodes) - nodes * share * Math.log(share);
            }
        }
        return surcharge;
    }

    double mergeCost(int r, int s) {
        double cost = 0;
        for (int[] ofKind : sizes) {
            if (ofKind[r] > 0 && ofKind[s] > 0) {
                cost += LogGamma.value(ofKind[r] + 1.0)
                        + LogGamma.value(ofKind[s] + 1.0)
                        - LogGamma.value(ofKind[r] + ofKind[s] + 1.0);
            }
        }
        return cost;
    }

    void merge(int into, int from) {
        for (int kind = 0; kind < sizes.length; kind++) {
            sizes[kind][into] += sizes[kind][from];
            sizes[kind][from] = 0;
            masses[kind][into] += masses[kind][from];
            masses[kind][from] = 0;
        }
    }
}
