package bcsbm.model;

import bcsbm.Caption;
import bcsbm.compute.Monitor;
import bcsbm.compute.SparseSum;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.SparseMatrix;
import bcsbm.graph.SparseVector;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;

/**
 * What a model knows of one attribute.
 *
 * @param property the position of its property
 * @param kinds the kinds of node that have that property, ascending; empty if that is not known
 * @param counts per community, the nodes that have the attribute
 * @param rates per community, the fitted {@link BlockModel#attributeRate}; empty in a cohesive model
 */
public record AttributeStats(
        Caption caption, int property, int[] kinds, double weight, SparseVector counts, double[] rates) {
    /** Counts every attribute in the communities of a partition. */
    public static List<AttributeStats> count(
            AttributedGraph graph,
            Partition partition,
            IntFunction<Caption> names,
            IntFunction<double[]> rates,
            Monitor monitor) {
        AttributeMatrix matrix = graph.attributes();
        SparseMatrix has = matrix.rows();
        int[] lengths = has.columnLengths();
        int[][] holders = new int[lengths.length][];
        Arrays.setAll(holders, k -> new int[lengths[k]]);
        for (int node = 0; node < has.rowCount(); node++) {
            monitor.checkCancelled();
            for (int entry = has.offsets()[node]; entry < has.offsets()[node + 1]; entry++) {
                holders[has.columns()[entry]][--lengths[has.columns()[entry]]] = node;
            }
        }
        List<AttributeStats> attributes = new ArrayList<>(holders.length);
        SparseSum counts = new SparseSum(partition.count());
        int[] starts = matrix.propertyStarts();
        for (int property = 0; property < starts.length - 1; property++) {
            BitSet holding = new BitSet();
            Arrays.stream(holders, starts[property], starts[property + 1])
                    .flatMapToInt(Arrays::stream)
                    .forEach(node -> holding.set(graph.layers().kinds().ofNode()[node]));
            int[] kinds = holding.stream().toArray();
            for (int k = starts[property]; k < starts[property + 1]; k++) {
                monitor.checkCancelled();
                Arrays.stream(holders[k]).forEach(node -> counts.add(partition.labels()[node], 1));
                attributes.add(new AttributeStats(
                        names.apply(k), property, kinds, matrix.weights()[k], counts.drain(), rates.apply(k)));
            }
        }
        return attributes;
    }

    /** The attribute as people read it, such as {@code venue=KDD}. */
    public String name() {
        return caption.text();
    }

    /** Whether several nodes have it. No other is stored, since its name would be a node's own value. */
    public boolean isShared() {
        return nodeCount() > 1;
    }

    /** Those of one property as they may be told: of a number, every run of bins. */
    public static List<AttributeStats> toTell(List<AttributeStats> property) {
        if (property.stream()
                .allMatch(each ->
                        each.caption.role() != Caption.Role.RANGE && each.caption.role() != Caption.Role.SUPPORT)) {
            return property;
        }
        List<AttributeStats> bins = property.stream()
                .filter(each -> each.caption.role() == Caption.Role.RANGE)
                .sorted(Comparator.comparingInt(each -> each.caption.bin()))
                .toList();
        List<AttributeStats> runs = new ArrayList<>(bins);
        for (int first = 0; first < bins.size(); first++) {
            AttributeStats start = bins.get(first);
            SparseVector counts = start.counts;
            for (AttributeStats last : bins.subList(first + 1, bins.size())) {
                counts = counts.plus(last.counts);
                Caption joined = new Caption(start.caption.through().apply(last.caption.bin()), Caption.Role.RANGE);
                runs.add(new AttributeStats(joined, start.property, start.kinds, start.weight, counts, start.rates));
            }
        }
        return runs;
    }

    /** The nodes that have the attribute. */
    public long nodeCount() {
        return (long) counts.sum();
    }

    /** As if one node of the community did not have the attribute, so that a fitted node does not vote for itself. */
    AttributeStats withoutOneOf(int community) {
        return new AttributeStats(
                caption, property, kinds, weight, counts.with(community, counts.get(community) - 1), rates);
    }
}
