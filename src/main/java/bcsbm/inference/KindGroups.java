package bcsbm.inference;

import bcsbm.graph.Schema;
import bcsbm.graph.SparseMatrix;
import bcsbm.partition.DisjointSets;
import bcsbm.partition.Partition;
import java.util.Arrays;

/**
 * What holds the kinds of a graph together. Each is a partition of the kinds.
 *
 * @param tied kinds that share an end of a layer or a property, and so must number their communities alike
 * @param parts kinds that no layer joins to the others, so that a community has no reason to span two parts. Part 0
 *     stands for those that are too small or have no links.
 */
public record KindGroups(Partition tied, Partition parts) {

    /** The least share of the nodes that a part has. */
    private static final double PART = 0.05;

    static KindGroups of(Partition kinds, ObservedLinks links, ObservedAttributes attributes) {
        DisjointSets sets = new DisjointSets(kinds.count());
        if (kinds.count() == 1) {
            return new KindGroups(sets.toPartition(), Partition.whole(1));
        }
        int[] firstKind = new int[attributes.propertyCount()];
        Arrays.fill(firstKind, -1);
        SparseMatrix rows = attributes.rows();
        for (int node = 0; node < rows.rowCount(); node++) {
            for (int entry = rows.offsets()[node]; entry < rows.offsets()[node + 1]; entry++) {
                int property = attributes.properties()[rows.columns()[entry]];
                firstKind[property] = firstKind[property] < 0 ? kinds.labels()[node] : firstKind[property];
                sets.join(firstKind[property], kinds.labels()[node]);
            }
        }
        Schema schema = links.layers().schema();
        for (int end = 0; end < 2 * links.layerCount(); end++) {
            int[] here = schema.kindsAt(end);
            Arrays.stream(here).forEach(kind -> sets.join(here[0], kind));
        }
        Partition tied = sets.toPartition();
        schema.patterns().forEach(pattern -> sets.join(pattern.source(), pattern.target()));
        Partition joined = sets.toPartition();
        int[] sizes = joined.sums(kinds.sizes());
        int[] parts = new int[kinds.count()];
        for (Schema.Pattern pattern : schema.patterns()) {
            int part = joined.labels()[pattern.source()];
            boolean large = sizes[part] >= PART * kinds.labels().length;
            Arrays.setAll(parts, kind -> large && joined.labels()[kind] == part ? part + 1 : parts[kind]);
        }
        return new KindGroups(tied, new Partition(parts, joined.count() + 1));
    }

    /** Whether the graph has several parts. */
    public boolean divided() {
        return Arrays.stream(parts.labels()).filter(part -> part > 0).distinct().count() > 1;
    }
}
