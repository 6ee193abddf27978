package bcsbm.relevance;

import static bcsbm.relevance.RelevanceParameters.RELEVANCE;

import bcsbm.compute.Workers;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.SparseMatrix;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * What the weight of each property is multiplied by, so that none takes over for a wrong reason. A partition that copies a
 * property of weight w gains w times what it costs to state, and so pays for itself wherever w is above 1.
 */
public final class Relevance {

    private Relevance() {}

    /**
     * A factor above 0 and at most 1 for each property. Those that determine each other share one weight. If {@code capped},
     * one of a single value a node counts for more than 1 only as far as linked nodes agree in it.
     *
     * @param insisted the properties that the user has given more weight, which keep it
     */
    public static double[] factors(
            AttributedGraph graph, List<Property> properties, IntPredicate insisted, boolean capped, Workers workers) {
        Partition groups = Redundancy.groups(properties, workers);
        int[] sizes = groups.sizes();
        return workers
                .map(properties.size(), p -> {
                    Property property = properties.get(p);
                    int size = sizes[groups.labels()[p]];
                    double own = property.holders() == 0
                            ? 1
                            : property.spread() * graph.attributes().weights()[property.from()];
                    double together = capped && own > 1 && property.isSingle()
                            ? 1
                                    + (own - 1)
                                            * Math.min(
                                                    1, homophily(graph.links().out(), property) / RELEVANCE.telling())
                            : own;
                    together = size > 1 && graph.links().linkCount() == 0
                            ? Math.max(together, RELEVANCE.agreeing())
                            : together;
                    return insisted.test(p) ? 1 : Math.min(1, together / own / size);
                })
                .stream()
                .mapToDouble(factor -> factor)
                .toArray();
    }

    /**
     * How much more of their attributes the two ends of a link share than any two ends do, from 0 to 1. Three standard errors
     * are taken off.
     */
    private static double homophily(SparseMatrix links, Property property) {
        int[] columns = property.rows().columns();
        double[][] ends = new double[2][property.to() - property.from()];
        double count = 0;
        double shared = 0;
        for (int node : property.sample()) {
            int start = property.start(node);
            int end = property.end(node);
            for (int other : links.row(node)) {
                count += property.isOn(other) ? 1 : 0;
                for (int entry = start; entry < end && property.isOn(other); entry++) {
                    ends[0][columns[entry] - property.from()]++;
                }
                for (int entry = property.start(other), last = property.end(other); entry < last; entry++) {
                    ends[1][columns[entry] - property.from()]++;
                    shared += Arrays.binarySearch(columns, start, end, columns[entry]) >= 0 ? 1 : 0;
                }
            }
        }
        double chance = 0;
        for (int k = 0; k < ends[0].length; k++) {
            chance += ends[0][k] * ends[1][k] / count;
        }
        // Each link is met from both its ends, and each attribute that counts as a part of one repeats it.
        double excess = shared - chance - 3 * Math.sqrt(2 * property.spread() * chance);
        return excess > 0 ? excess / (Arrays.stream(ends[0]).sum() - chance) : 0;
    }
}
