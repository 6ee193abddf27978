package bcsbm.attribute.collect;

import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;

/** A list of ints per node, in blocks of nodes. One thread at a time works on a block, in the order of its nodes. */
public final class Rows {
    public static final int BLOCK = 1024;

    private final int[] lengths;
    private final int[][] blocks;
    private final int[] sizes;

    Rows(int nodeCount) {
        this.lengths = new int[nodeCount];
        this.blocks = new int[blockCount(nodeCount)][0];
        this.sizes = new int[blocks.length];
    }

    public static int blockCount(int nodeCount) {
        return (int) ((nodeCount + (BLOCK - 1L)) / BLOCK);
    }

    int blockCount() {
        return blocks.length;
    }

    public int length(int node) {
        return lengths[node];
    }

    /** The rows of a block's nodes, one after another, and perhaps spare room. */
    public int[] block(int block) {
        return blocks[block];
    }

    /** The node after a block's last. */
    int end(int block) {
        return (int) Math.min(lengths.length, (block + 1L) * BLOCK);
    }

    /** The nodes with an entry. */
    BitSet holders() {
        BitSet holders = new BitSet(lengths.length);
        for (int node = 0; node < lengths.length; node++) {
            holders.set(node, lengths[node] > 0);
        }
        return holders;
    }

    /** Passes on each node with each of its entries. */
    void forEach(Entries entries) {
        for (int block = 0; block < blocks.length; block++) {
            for (int node = block * BLOCK, at = 0; node < end(block); node++) {
                for (int last = at + lengths[node]; at < last; at++) {
                    entries.accept(node, blocks[block][at]);
                }
            }
        }
    }

    /** Takes the entries of rows. */
    interface Entries {
        void accept(int node, int entry);
    }

    /** Appends the first {@code count} of {@code entries} as a node's whole row. */
    void set(int node, int[] entries, int count) {
        int block = node / BLOCK;
        int size = Math.addExact(sizes[block], count);
        if (size > blocks[block].length) {
            // The rows so far foretell the block's size, which leaves little spare room.
            long foretold = (long) size * (end(block) - block * BLOCK) / (node % BLOCK + 1);
            long capacity = Math.min(foretold + size / 16, 4L * size + BLOCK);
            blocks[block] = Arrays.copyOf(blocks[block], (int) Math.min(capacity, SparseMatrix.MAX_ENTRIES));
        }
        System.arraycopy(entries, 0, blocks[block], sizes[block], count);
        sizes[block] = size;
        lengths[node] = count;
    }

    /** Replaces each entry of a block by {@code mapping[entry]}, drops negative ones and repeats, and sorts each row. */
    void remap(int block, int[] mapping) {
        int[] entries = blocks[block];
        int from = 0;
        int kept = 0;
        for (int node = block * BLOCK; node < end(block); node++) {
            int to = from + lengths[node];
            for (int entry = from; entry < to; entry++) {
                entries[entry] = mapping[entries[entry]];
            }
            Arrays.sort(entries, from, to);
            int start = kept;
            for (int previous = -1; from < to; from++) {
                if (entries[from] > previous) {
                    previous = entries[from];
                    entries[kept++] = previous;
                }
            }
            lengths[node] = kept - start;
        }
        sizes[block] = kept;
    }
}
