package bcsbm.attribute;

import static bcsbm.Wording.count;
import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.Report;
import bcsbm.attribute.collect.Balance;
import bcsbm.attribute.collect.Column;
import bcsbm.attribute.collect.Dropped;
import bcsbm.attribute.collect.Rows;
import bcsbm.attribute.collect.Share;
import bcsbm.compute.Workers;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.Kinds;
import bcsbm.graph.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns the values of several properties into one attribute matrix. The result does not depend on the threads. */
public final class AttributeCollector {
    /** Nodes come in blocks of this many: each block from one thread, in ascending order. */
    public static final int BLOCK = Rows.BLOCK;

    private final List<AttributePlan> plans;
    private final List<Column> columns;
    private final List<Dropped> dropped;
    private final int nodeCount;
    private final IntFunction<String> nodeName;
    private final Workers workers;

    /** An attribute matrix, and what its columns stand for. */
    public record Attributes(AttributeMatrix matrix, AttributeEncoding encoding) {}

    /** {@code reserveMore} is asked for the bytes by which a property outgrows its plan, and throws to refuse. */
    public AttributeCollector(
            List<AttributePlan> plans,
            int nodeCount,
            IntFunction<String> nodeName,
            long seed,
            Workers workers,
            LongConsumer reserveMore) {
        this.plans = plans;
        this.dropped = Stream.generate(Dropped::new).limit(plans.size()).toList();
        this.columns = IntStream.range(0, plans.size())
                .mapToObj(property -> plans.get(property).newColumn(seed, workers, reserveMore, dropped.get(property)))
                .toList();
        this.nodeCount = nodeCount;
        this.nodeName = nodeName;
        this.workers = workers;
    }

    public static int blockCount(int nodeCount) {
        return Rows.blockCount(nodeCount);
    }

    /** Takes a node's value of the property with this position among the plans. */
    public void add(int node, int property, Object value) {
        Limits.requireShort(value, plans.get(property).spec().name(), node, nodeName);
        try {
            Object known = plans.get(property).reading().known(value, dropped.get(property));
            if (known != null) {
                columns.get(property).add(node, known);
            }
        } catch (BadValue bad) {
            throw bad.at(plans.get(property).spec().name(), nodeName.apply(node), value);
        }
    }

    /** With {@code byKind}, kinds of node that differ in a property each get columns of their own for it. */
    public Attributes finish(Kinds kinds, boolean byKind, Report report) {
        List<Placed> placed = new ArrayList<>();
        for (int property = 0; property < columns.size(); property++) {
            Column.Encoded encoded = columns.get(property).finish(workers, report);
            AttributeSpec spec = plans.get(property).spec();
            dropped.get(property).tell(spec, report);
            noteMissing(spec, encoded.holders(), kinds, report);
            Share.of(encoded, kinds, byKind).forEach(share -> placed.add(new Placed(spec, encoded, share)));
        }
        double[] balance = Balance.weights(placed.stream().map(Placed::share).toList(), byKind);
        AttributeEncoding encoding = new AttributeEncoding(IntStream.range(0, placed.size())
                .mapToObj(i -> placed.get(i).part(balance[i]))
                .toList());
        double[] weights = new double[encoding.size()];
        Arrays.setAll(weights, encoding::weight);
        return new Attributes(
                new AttributeMatrix(
                                sideBySide(placed, kinds, encoding.propertyStarts()),
                                weights,
                                encoding.propertyStarts(),
                                encoding.spreads())
                        .withBins(encoding.bins()),
                encoding);
    }

    /** A share of a property, which gets a run of columns. */
    private record Placed(AttributeSpec spec, Column.Encoded property, Share share) {

        AttributeEncoding.Part part(double balance) {
            return new AttributeEncoding.Part(
                    new AttributeReader.Part(spec.name(), spec.origin(), share.kinds(), property.encoding()),
                    spec.weight() * balance,
                    share.attributes());
        }
    }

    /** Only among the kinds that have the property: on the others it is not missing. */
    private void noteMissing(AttributeSpec spec, BitSet holders, Kinds kinds, Report report) {
        BitSet holding = new BitSet();
        holders.stream().forEach(node -> holding.set(kinds.ofNode()[node]));
        long due = Arrays.stream(kinds.ofNode())
                .filter(kind -> holding.isEmpty() || holding.get(kind))
                .count();
        if (due > holders.cardinality()) {
            report.note("Property " + show(spec.name()) + " is missing or empty on "
                    + count(due - holders.cardinality(), "node") + " of " + due
                    + "; links and other attributes place them.");
        }
    }

    /** Refuses a matrix that no array can hold. */
    private static void requireRoom(long entries) {
        if (entries > SparseMatrix.MAX_ENTRIES) {
            throw new BcsbmException(
                    "The attributes make " + entries + " pairs of a node and an attribute, and the limit is "
                            + SparseMatrix.MAX_ENTRIES + ". Name fewer attributes, or narrow nodeLabels.");
        }
    }

    private SparseMatrix sideBySide(List<Placed> parts, Kinds kinds, int[] firstColumns) {
        requireRoom(parts.stream().mapToLong(part -> part.share().entries()).sum());
        boolean[][] holds = new boolean[parts.size()][kinds.count()];
        int[][] columnOf = new int[parts.size()][];
        int[] offsets = new int[nodeCount + 1];
        for (int i = 0; i < parts.size(); i++) {
            Placed part = parts.get(i);
            for (int kind : part.share().kinds()) {
                holds[i][kind] = true;
            }
            columnOf[i] = new int[part.property().encoding().size()];
            for (int place = 0; place < part.share().attributes().length; place++) {
                columnOf[i][part.share().attributes()[place]] = firstColumns[i] + place;
            }
            for (int node = 0; node < nodeCount; node++) {
                offsets[node + 1] +=
                        holds[i][kinds.ofNode()[node]] ? part.property().rows().length(node) : 0;
            }
        }
        for (int node = 0; node < nodeCount; node++) {
            offsets[node + 1] += offsets[node];
        }
        int[] entries = new int[offsets[nodeCount]];
        workers.forEach(blockCount(nodeCount), block -> {
            int first = block * BLOCK;
            int[] next = Arrays.copyOfRange(offsets, first, first + Math.min(BLOCK, nodeCount - first));
            for (int part = 0; part < parts.size(); part++) {
                Rows rows = parts.get(part).property().rows();
                int[] source = rows.block(block);
                for (int i = 0, from = 0; i < next.length; from += rows.length(first + i++)) {
                    int length = holds[part][kinds.ofNode()[first + i]] ? rows.length(first + i) : 0;
                    for (int at = from; at < from + length; at++) {
                        entries[next[i]++] = columnOf[part][source[at]];
                    }
                }
            }
        });
        return new SparseMatrix(firstColumns[parts.size()], offsets, entries, null);
    }
}
