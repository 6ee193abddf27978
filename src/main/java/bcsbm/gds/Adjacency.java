package bcsbm.gds;

import bcsbm.compute.Prefetch;
import bcsbm.graph.SparseMatrix;
import org.jspecify.annotations.Nullable;
import org.neo4j.gds.api.AdjacencyCursor;
import org.neo4j.gds.api.AdjacencyList;
import org.neo4j.gds.core.compression.MemoryInfo;

/** Our compressed rows, as GDS reads an adjacency list. */
final class Adjacency implements AdjacencyList {
    private final int[] offsets;
    private final int[] columns;

    Adjacency(SparseMatrix links) {
        this.offsets = links.offsets();
        this.columns = links.columns();
    }

    @Override
    public int degree(long node) {
        return offsets[(int) node + 1] - offsets[(int) node];
    }

    @Override
    public AdjacencyCursor adjacencyCursor(long node, double fallbackValue) {
        return adjacencyCursor(null, node, fallbackValue);
    }

    @Override
    public AdjacencyCursor adjacencyCursor(@Nullable AdjacencyCursor reuse, long node, double fallbackValue) {
        Cursor cursor = reuse instanceof Cursor own ? own : new Cursor(columns);
        cursor.init(offsets[(int) node], degree(node));
        if (node > cursor.furthest) {
            cursor.furthest = node;
            prefetchEarlierNeighbours((int) node);
        }
        return cursor;
    }

    /** The count of triangles goes through the nodes in order, and at each reads these rows, one cache miss at a time. */
    private void prefetchEarlierNeighbours(int node) {
        int end = offsets[node];
        while (end < offsets[node + 1] && columns[end] < node) {
            end++;
        }
        Prefetch.rows(offsets, columns, columns, offsets[node], end);
    }

    @Override
    public AdjacencyCursor rawAdjacencyCursor() {
        return new Cursor(columns);
    }

    @Override
    public MemoryInfo memoryInfo() {
        return MemoryInfo.EMPTY;
    }

    private static final class Cursor implements AdjacencyCursor {
        private final int[] columns;
        private int size;
        private int position;
        private int end;

        /** The highest node whose row it has read. */
        private long furthest;

        Cursor(int[] columns) {
            this.columns = columns;
        }

        @Override
        public void init(long offset, int degree) {
            size = degree;
            position = (int) offset;
            end = position + degree;
        }

        @Override
        public int size() {
            return size;
        }

        @Override
        public boolean hasNextVLong() {
            return position < end;
        }

        @Override
        public long nextVLong() {
            return columns[position++];
        }

        @Override
        public long peekVLong() {
            return columns[position];
        }

        @Override
        public int remaining() {
            return end - position;
        }

        @Override
        public long skipUntil(long node) {
            return advance(node + 1);
        }

        @Override
        public long advance(long node) {
            while (position < end && columns[position] < node) {
                position++;
            }
            return advanceBy(0);
        }

        @Override
        public long advanceBy(int steps) {
            position += Math.min(steps, remaining());
            return position < end ? nextVLong() : NOT_FOUND;
        }
    }
}
