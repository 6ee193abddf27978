package bcsbm.inference.multilevel;

import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/** The cohesive objective as docs/contributing/model.md writes it, on dense tables and with nothing kept between two calls. */
record LiteralObjective(AttributedGraph graph, Rates rates, double attributeWeight, double resolution) {
    double of(int[] labels) {
        return IntStream.of(labels)
                .distinct()
                .mapToDouble(r -> {
                    int[] members = IntStream.range(0, labels.length)
                            .filter(node -> labels[node] == r)
                            .toArray();
                    return links(members) + attributes(members) + size(members.length);
                })
                .sum();
    }

    /** The link weight between two sets of nodes, counted from each end that is in the first. */
    private double between(int[] first, int[] second) {
        SparseMatrix links = graph.links().out();
        double sum = 0;
        for (int node : first) {
            for (int entry = links.offsets()[node]; entry < links.offsets()[node + 1]; entry++) {
                sum += Arrays.binarySearch(second, links.columns()[entry]) >= 0 ? links.weight(entry) : 0;
            }
        }
        return sum;
    }

    private double meanSquare() {
        SparseMatrix links = graph.links().out();
        return IntStream.range(0, links.entryCount())
                .mapToDouble(entry -> Math.pow(links.weight(entry), 2))
                .average()
                .orElse(1);
    }

    private double size(int nodes) {
        return nodes == 1 ? 0 : LogGamma.value(nodes) + Math.log(Math.max(1, graph.nodeCount() / 30.0)) / meanSquare();
    }

    private double links(int[] members) {
        int[] all = IntStream.range(0, graph.nodeCount()).toArray();
        double ends = between(all, all);
        double volume = between(members, all);
        if (volume == 0) {
            return 0;
        }

        double o = rates.odds();
        double inside = between(members, members) / 2 * Math.log(1 + o * ends / volume);
        double entropy = Math.log(resolution) / 6 * o / (1 + o) * volume * Math.log(ends / volume);
        return (inside + entropy) / meanSquare();
    }

    private double attributes(int[] members) {
        AttributeMatrix matrix = graph.attributes();
        int[] holders = matrix.rows().columnLengths();
        int[] starts = matrix.propertyStarts();
        double sum = 0;
        for (int p = 0; p + 1 < starts.length; p++) {
            double beta = rates.concentrations()[p];
            double entries = Arrays.stream(holders, starts[p], starts[p + 1]).sum();
            double total = 0;
            double term = 0;
            for (int k = starts[p]; k < starts[p + 1]; k++) {
                int attribute = k;
                long count = IntStream.of(members)
                        .filter(node -> matrix.rows().contains(node, attribute))
                        .count();
                double prior = beta * holders[k] / entries;
                term += count == 0 ? 0 : LogGamma.value(count + prior) - LogGamma.value(prior);
                total += count;
            }
            sum += attributeWeight
                    * matrix.weights()[starts[p]]
                    * (term + LogGamma.value(beta) - LogGamma.value(beta + total));
        }
        return sum;
    }
}
