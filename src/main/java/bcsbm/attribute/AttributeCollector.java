package bcsbm.attribute;

import static bcsbm.Wording.count;
import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.attribute.collect.Balance;
import bcsbm.attribute.collect.Column;
import bcsbm.attribute.collect.Rows;
import bcsbm.compute.Workers;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;

/** Turns the values of several properties into one attribute matrix. The result does not depend on the threads. */
public final class AttributeCollector {
    /** Nodes come in blocks of this many: each block from one thread, in ascending order. */
    public static final int BLOCK = Rows.BLOCK;

    private final List<AttributeSpec> specs;
    private final List<Column> columns;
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
        this.specs = plans.stream().map(AttributePlan::spec).toList();
        this.columns = plans.stream()
                .map(plan -> plan.newColumn(seed, workers, reserveMore))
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
        try {
            if (!Lists.isMissing(value)) {
                columns.get(property).add(node, value);
            }
        } catch (BadValue bad) {
            throw bad.at(specs.get(property).property(), nodeName.apply(node), value);
        }
    }

    public Attributes finish(Consumer<String> warnings) {
        List<Column.Encoded> encoded = new ArrayList<>();
        for (int property = 0; property < columns.size(); property++) {
            encoded.add(columns.get(property).finish(workers, warnings));
            int missing = nodeCount - encoded.get(property).holderCount();
            if (missing > 0) {
                warnings.accept("Property " + show(specs.get(property).property()) + " is missing or empty on "
                        + count(missing, "node") + " of " + nodeCount + "; links and other attributes place them.");
            }
        }
        double[] balance =
                Balance.weights(encoded.stream().map(Column.Encoded::rows).toList());
        List<AttributeEncoding.Part> parts = new ArrayList<>();
        for (int property = 0; property < columns.size(); property++) {
            AttributeSpec spec = specs.get(property);
            parts.add(new AttributeEncoding.Part(
                    spec.property(),
                    spec.weight() * balance[property],
                    encoded.get(property).encoding()));
        }
        AttributeEncoding encoding = new AttributeEncoding(parts);
        double[] weights = new double[encoding.size()];
        Arrays.setAll(weights, encoding::weight);
        return new Attributes(
                new AttributeMatrix(sideBySide(encoded, encoding.size()), weights, encoding.propertyStarts()),
                encoding);
    }

    /** Refuses a matrix that no array can hold. */
    private static void requireRoom(long entries) {
        if (entries > SparseMatrix.MAX_ENTRIES) {
            throw new BcsbmException(
                    "The attributes make " + entries + " pairs of a node and an attribute, and the limit is "
                            + SparseMatrix.MAX_ENTRIES + ". Name fewer attributes, or narrow nodeLabels.");
        }
    }

    private SparseMatrix sideBySide(List<Column.Encoded> properties, int columnCount) {
        requireRoom(properties.stream()
                .mapToLong(property -> property.rows().entryCount())
                .sum());
        int[] offsets = new int[nodeCount + 1];
        for (Column.Encoded property : properties) {
            for (int node = 0; node < nodeCount; node++) {
                offsets[node + 1] += property.rows().length(node);
            }
        }
        for (int node = 0; node < nodeCount; node++) {
            offsets[node + 1] += offsets[node];
        }
        int[] entries = new int[offsets[nodeCount]];
        workers.forEach(blockCount(nodeCount), block -> {
            int first = block * BLOCK;
            int[] next = Arrays.copyOfRange(offsets, first, first + Math.min(BLOCK, nodeCount - first));
            int firstColumn = 0;
            for (Column.Encoded property : properties) {
                int[] source = property.rows().block(block);
                int from = 0;
                for (int i = 0; i < next.length; i++) {
                    for (int end = from + property.rows().length(first + i); from < end; from++) {
                        entries[next[i]++] = firstColumn + source[from];
                    }
                }
                firstColumn += property.encoding().size();
            }
        });
        return new SparseMatrix(columnCount, offsets, entries, null);
    }
}
