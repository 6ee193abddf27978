package bcsbm.inference;

import bcsbm.compute.Kernels;
import bcsbm.compute.Sweep;
import bcsbm.inference.em.Em;
import bcsbm.inference.em.RandomRestarts;
import bcsbm.inference.multilevel.SearchMemory;
import bcsbm.inference.search.CandidateSearch;
import bcsbm.inference.search.Podium;
import bcsbm.inference.spectral.Views;
import bcsbm.partition.Chance;
import java.util.stream.LongStream;

/** The heap that {@link Fitter#fit} takes beyond its arguments, its result included. */
public final class FitMemory {
    /** Strengths, roles, scales and the labels of a few partitions. */
    private static final int BYTES_PER_NODE = 64;

    private static final long VIEWS = 4;
    private static final long POOL = 12;
    private static final long SHUFFLE_BYTES_PER_LINK = 32;
    /** A refinement's moves, and which nodes are certain and at rest. */
    private static final long PASS_BYTES_PER_NODE = 24;

    private static final long CUT_BYTES_PER_NODE = 72;

    /** Half a region for each of 16 large arrays, in a heap of up to 8 GiB. */
    private static final long MOST_ROUNDING = 32 << 20;

    private final Size size;
    private final int count;
    private final boolean auto;
    private final long stride;
    private final int sides;
    private final long layers;
    private final long rows;
    private final int lanes;
    private final int concurrency;
    /** The runs, or the embeddings, that are worked on at the same time. */
    private final int atOnce;

    /**
     * The size of a graph.
     *
     * @param entryCount the pairs of a node and an attribute that it has
     * @param layerCount 0 unless it is layered
     * @param rowCount the rows of all ends of those layers
     */
    public record Size(
            long nodeCount,
            long linkCount,
            long attributeCount,
            long entryCount,
            boolean directed,
            int layerCount,
            long rowCount,
            long messageCount) {
        private long rowsRead() {
            return Observations.entryCount(nodeCount, linkCount, entryCount);
        }
    }

    private FitMemory(Size size, FitSettings settings, int concurrency) {
        this.size = size;
        this.concurrency = concurrency;
        this.auto = settings.communityCount() == FitSettings.AUTO;
        this.count = settings.mostCommunities(size.nodeCount());
        this.stride = Kernels.stride(count);
        this.sides = size.directed() ? 2 : 1;
        this.layers = Math.max(1, size.layerCount());
        this.rows = Math.max(size.rowCount(), sides * size.nodeCount());
        this.lanes = Sweep.lanesFor(size.rowsRead(), size.attributeCount() + layers * settings.communityCount());
        this.atOnce = lanes == 1 || Effort.isRoomy(settings, effortRows(), size.rowsRead())
                ? (int) Math.min(concurrency, VIEWS)
                : 1;
    }

    private long effortRows() {
        return rows - (sides - 1) * size.nodeCount();
    }

    /** The most columns of a table with a row per node or per attribute: rows times this must fit an array. */
    public static long tableWidth(Size size, FitSettings settings) {
        int count = settings.mostCommunities(size.nodeCount());
        int points = Kernels.stride((size.directed() ? 2 : 1) * Math.min(count, Views.MAX_RANK));
        return Math.max(
                Kernels.stride(count), Math.max(Views.width((size.layerCount() > 1 ? 2L : 1L) * count), points));
    }

    public static long peakBytes(Size size, FitSettings settings, int concurrency) {
        FitMemory memory = new FitMemory(size, settings, concurrency);
        long peak = settings.method() == FitSettings.Method.PAPER ? memory.paper() : memory.anchored();
        return BYTES_PER_NODE * size.nodeCount() + peak + memory.rounding();
    }

    /** The G1 collector gives a large array whole regions. Small tables lose nothing to that. */
    private long rounding() {
        return Math.min(MOST_ROUNDING, 4 * floats(stride));
    }

    /** The best run so far and that of the best scheme are held beside a batch. */
    private long paper() {
        return (2 + (lanes == 1 ? RandomRestarts.BATCH : 1)) * parameters() + atOnce * (parameters() + sums(stride));
    }

    private long anchored() {
        boolean thorough = Effort.of(effortRows(), size.rowsRead(), count) == Effort.THOROUGH;
        long probabilities = floats(stride) + 8 * stride * (size.attributeCount() + layers * count);
        long points = sides * floats(Kernels.stride(Math.min(count, Views.MAX_RANK)));
        long held = thorough
                ? VIEWS * 2 * points + (VIEWS * CandidateSearch.RESTARTS_PER_RACE + Podium.PLACES) * probabilities
                : probabilities;
        boolean inward = size.layerCount() > 0 || 10 * size.messageCount() >= size.nodeCount();
        // The links are held again without the echoing ones.
        long echoes = size.messageCount() == 0 ? 0 : 12 * size.messageCount() + 4 * rows + 8 * size.linkCount();

        long modules = modules(size.entryCount() + Math.min(size.entryCount(), size.nodeCount()));
        // A given count asks for the modules beside the views. The search for one does before it has any.
        long cohesive = Math.max(inward ? held + 2 * points + modules : 0, auto ? modules : 0);
        // That search holds a dozen partitions, and may look for modules in a shuffled copy of the links.
        long counting = auto ? 4 * POOL * size.nodeCount() : 0;
        long shuffle = auto ? (thorough ? held : 0) + modules(0) + SHUFFLE_BYTES_PER_LINK * size.linkCount() : 0;
        // The communities that are being cut have copies of their links, or of their attributes.
        long cuts = CUT_BYTES_PER_NODE * size.nodeCount() + 8 * Math.max(2 * size.linkCount(), size.entryCount());
        // Several layers may have a view of the neighbours on two sides.
        long width = Views.width((size.layerCount() > 1 ? 2L : 1L) * count);
        long embedding = 3 * floats(width)
                + (inward ? 8 * size.linkCount() : 0)
                + 8L * (lanes + 2) * width * (size.attributeCount() + width);
        // A thorough search refines up to three times the communities, for its consensus.
        long refined = thorough ? Kernels.stride(3 * count) : stride;
        long refinement = PASS_BYTES_PER_NODE * size.nodeCount()
                + floats(refined)
                + 4 * refined * (rows + size.messageCount())
                + sums(refined);
        // Layers hold each link's row at the other end.
        long firm = 4 * rows + (size.layerCount() > 0 ? 8 * size.linkCount() : 0);
        return echoes
                + firm
                + counting
                + 8 * size.rowCount()
                + Chance.BYTES_PER_ROW * 2 * rows / sides
                + LongStream.of(
                                cohesive,
                                shuffle,
                                probabilities + cuts,
                                held + atOnce * embedding,
                                held + probabilities + points + atOnce * refinement,
                                probabilities
                                        + 2 * parameters()
                                        + Em.listBytes(sides * size.nodeCount())
                                        + sums(stride))
                        .max()
                        .orElseThrow();
    }

    private long modules(long entries) {
        return SearchMemory.peakBytes(size.nodeCount(), size.linkCount(), entries, size.attributeCount(), concurrency);
    }

    private long floats(long columns) {
        return 4 * columns * size.nodeCount();
    }

    private long parameters() {
        return 8 * stride * (sides * size.nodeCount() + size.attributeCount() + layers * count);
    }

    /** Each lane's sums by attribute and by pair of communities, and their totals. */
    private long sums(long columns) {
        return 8 * columns * ((lanes + 1) * size.attributeCount() + (lanes + (layers > 1 ? 8 : 3)) * layers * columns);
    }
}
