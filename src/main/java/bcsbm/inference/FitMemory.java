package bcsbm.inference;

import bcsbm.compute.Kernels;
import bcsbm.compute.Sweep;
import bcsbm.inference.em.RandomRestarts;
import bcsbm.inference.search.CandidateSearch;
import bcsbm.inference.spectral.Views;
import java.util.stream.LongStream;

/** The heap that {@link Fitter#fit} takes beyond its arguments, its result included. */
public final class FitMemory {
    /** Strengths, roles, scales and the labels of a few partitions. */
    private static final int BYTES_PER_NODE = 64;

    private static final long VIEWS = 4;

    private final Size size;
    private final int count;
    private final long stride;
    private final int sides;
    private final int lanes;
    /** The runs, or the embeddings, that are worked on at the same time. */
    private final int atOnce;

    /** The size of a graph. {@code entryCount} counts pairs of a node and an attribute that it has. */
    public record Size(long nodeCount, long linkCount, long attributeCount, long entryCount, boolean directed) {
        private long rowsRead() {
            return Observations.entryCount(nodeCount, linkCount, entryCount);
        }
    }

    private FitMemory(Size size, FitSettings settings, int concurrency) {
        this.size = size;
        this.count = settings.mostCommunities(size.nodeCount());
        this.stride = Kernels.stride(count);
        this.sides = size.directed() ? 2 : 1;
        this.lanes = Sweep.lanesFor(size.rowsRead(), size.attributeCount() + settings.communityCount());
        this.atOnce = lanes == 1 ? (int) Math.min(concurrency, VIEWS) : 1;
    }

    /** The most columns of a table with a row per node or per attribute: rows times this must fit an array. */
    public static long tableWidth(Size size, FitSettings settings) {
        int count = settings.mostCommunities(size.nodeCount());
        int points = Kernels.stride((size.directed() ? 2 : 1) * Math.min(count, Views.MAX_RANK));
        return Math.max(Kernels.stride(count), Math.max(Views.width(count), points));
    }

    public static long peakBytes(Size size, FitSettings settings, int concurrency) {
        FitMemory memory = new FitMemory(size, settings, concurrency);
        long peak = settings.method() == FitSettings.Method.PAPER ? memory.paper() : memory.anchored();
        return BYTES_PER_NODE * size.nodeCount() + peak;
    }

    /** The best run so far and that of the best scheme are held beside a batch. */
    private long paper() {
        return (2 + (lanes == 1 ? RandomRestarts.BATCH : 1)) * parameters() + atOnce * (parameters() + sums(stride));
    }

    private long anchored() {
        boolean thorough = Effort.of(size.nodeCount(), size.rowsRead(), count) == Effort.THOROUGH;
        long probabilities = floats(stride) + 8 * stride * (size.attributeCount() + count);
        long points = sides * floats(Kernels.stride(Math.min(count, Views.MAX_RANK)));
        long held = thorough
                ? VIEWS * 2 * points + (VIEWS * CandidateSearch.RESTARTS_PER_RACE + 2) * probabilities
                : probabilities;
        long width = Views.width(count);
        long embedding = 3 * floats(width) + 8L * (lanes + 2) * width * (size.attributeCount() + width);
        // A thorough split refines twice the communities.
        long refined = thorough ? 2 * stride : stride;
        long refinement = (1L + sides) * floats(refined) + sums(refined);
        return LongStream.of(
                        held + atOnce * embedding,
                        held + probabilities + points + atOnce * refinement,
                        probabilities + 2 * parameters() + sums(stride))
                .max()
                .orElseThrow();
    }

    private long floats(long columns) {
        return 4 * columns * size.nodeCount();
    }

    private long parameters() {
        return 8 * stride * (sides * size.nodeCount() + size.attributeCount() + count);
    }

    /** Each lane's sums by attribute and by pair of communities, and their totals. */
    private long sums(long columns) {
        return 8 * columns * ((lanes + 1) * size.attributeCount() + (lanes + 3) * columns);
    }
}
