package bcsbm.store;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LongSummaryStatistics;
import java.util.function.IntUnaryOperator;
import java.util.stream.LongStream;

/** The selected nodes, numbered from 0 in the order of their ids. */
public final class NodeSet {
    /** The most heap per node while the set is collected. */
    public static final int PEAK_BYTES_PER_NODE = 24;
    /** What it holds afterwards, where the ids lie close together. */
    public static final int BYTES_PER_NODE = 9;

    public static final int ABSENT = -1;

    private final long[] ids;
    private final long least;
    /** A bit per id from the least on, and the number of bits before each word; empty if the ids lie far apart. */
    private final long[] bits;

    private final int[] before;

    /** Takes over ascending, distinct ids, of which there is at least one. */
    private NodeSet(long[] ids) {
        this.ids = ids;
        this.least = ids[0];
        long words = (ids[ids.length - 1] - least) / Long.SIZE + 1;
        this.bits = new long[words <= ids.length ? (int) words : 0];
        this.before = new int[bits.length];
        for (int node = ids.length - 1; node >= 0 && bits.length > 0; node--) {
            int word = (int) ((ids[node] - least) / Long.SIZE);
            bits[word] |= 1L << (ids[node] - least);
            before[word] = node;
        }
    }

    /** Takes over at least one id, in any order and perhaps with repeats. */
    public static NodeSet of(long[] ids) {
        LongSummaryStatistics range = Arrays.stream(ids).summaryStatistics();
        boolean close = range.getMax() - range.getMin() < Math.min(Integer.MAX_VALUE, (long) Byte.SIZE * ids.length);
        int count = close ? orderByBits(ids, range.getMin()) : orderBySorting(ids);
        return new NodeSet(count == ids.length ? ids : Arrays.copyOf(ids, count));
    }

    /** Puts the distinct ids first, ascending, and gives their number. */
    private static int orderBySorting(long[] ids) {
        Arrays.sort(ids);
        int count = 1;
        for (long id : ids) {
            if (id != ids[count - 1]) {
                ids[count++] = id;
            }
        }
        return count;
    }

    /** The same in linear time, for ids that lie close together. A Cypher projection has them shuffled. */
    private static int orderByBits(long[] ids, long least) {
        BitSet seen = new BitSet();
        Arrays.stream(ids).forEach(id -> seen.set((int) (id - least)));
        int count = 0;
        for (int offset = 0; offset >= 0; offset = seen.nextSetBit(offset + 1)) {
            ids[count++] = least + offset;
        }
        return count;
    }

    /** Some of the nodes, ascending; at least one. */
    public NodeSet among(int[] nodes) {
        return new NodeSet(Arrays.stream(nodes).mapToLong(this::id).toArray());
    }

    /** With further ids, in any order. */
    public NodeSet and(long[] more) {
        return more.length == 0
                ? this
                : of(LongStream.concat(Arrays.stream(ids), Arrays.stream(more)).toArray());
    }

    /** For each node of a set that holds all of these, its number here or {@link #ABSENT}. */
    public IntUnaryOperator numbersOf(NodeSet larger) {
        return larger.size() == size() ? node -> node : node -> indexOf(larger.id(node));
    }

    public int size() {
        return ids.length;
    }

    public long id(int node) {
        return ids[node];
    }

    /** The number of the node with this id, or {@link #ABSENT}. */
    public int indexOf(long id) {
        if (bits.length == 0) {
            return Math.max(ABSENT, Arrays.binarySearch(ids, id));
        }
        long offset = id - least;
        long word = offset >>> 6;
        if (word >= bits.length || (bits[(int) word] & 1L << offset) == 0) {
            return ABSENT;
        }
        return before[(int) word] + Long.bitCount(bits[(int) word] & ((1L << offset) - 1));
    }
}
