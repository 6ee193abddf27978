package bcsbm.store;

import org.jspecify.annotations.Nullable;
import org.neo4j.internal.kernel.api.CursorFactory;
import org.neo4j.internal.kernel.api.NodeCursor;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.internal.kernel.api.Read;
import org.neo4j.internal.kernel.api.RelationshipScanCursor;
import org.neo4j.internal.kernel.api.RelationshipTraversalCursor;
import org.neo4j.io.IOUtils;
import org.neo4j.io.pagecache.context.CursorContext;
import org.neo4j.kernel.api.ExecutionContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.memory.MemoryTracker;

/**
 * One thread's cursors. They show only what the caller may see.
 *
 * @param context null on the caller's own thread and transaction
 */
public record Cursors(
        Read read,
        NodeCursor node,
        PropertyCursor property,
        RelationshipScanCursor scan,
        RelationshipTraversalCursor traversal,
        @Nullable ExecutionContext context)
        implements AutoCloseable {

    public static Cursors of(KernelTransaction kernel) {
        return of(kernel.dataRead(), kernel.cursors(), kernel.cursorContext(), kernel.memoryTracker(), null);
    }

    static Cursors of(ExecutionContext context) {
        return of(context.dataRead(), context.cursors(), context.cursorContext(), context.memoryTracker(), context);
    }

    private static Cursors of(
            Read read,
            CursorFactory factory,
            CursorContext pages,
            MemoryTracker memory,
            @Nullable ExecutionContext context) {
        return new Cursors(
                read,
                factory.allocateNodeCursor(pages, memory),
                factory.allocatePropertyCursor(pages, memory),
                factory.allocateRelationshipScanCursor(pages, memory),
                factory.allocateRelationshipTraversalCursor(pages, memory),
                context);
    }

    /** Moves to a node, unless it is gone. */
    public boolean find(long nodeId) {
        read.singleNode(nodeId, node);
        return node.next();
    }

    @Override
    public void close() {
        try {
            IOUtils.closeAllUnchecked(property, traversal, scan, node);
        } finally {
            if (context != null) {
                context.complete();
                context.close();
            }
        }
    }
}
