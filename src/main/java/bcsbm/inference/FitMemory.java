package bcsbm.inference;

import bcsbm.compute.Kernels;
import bcsbm.compute.Sweep;
import bcsbm.compute.Workers;
import bcsbm.inference.em.Em;
import bcsbm.inference.em.RandomRestarts;
import bcsbm.inference.multilevel.SearchMemory;
import bcsbm.inference.spectral.Views;
import bcsbm.partition.Chance;
import java.util.stream.LongStream;

/** The heap that {@link Fitter#fit} takes beyond its arguments, its result included. */
public final class FitMemory {
    /** Strengths, roles, scales and the labels of a few partitions. */
    private static final int BYTES_PER_NODE = 64;

    /** The views that are kept where the heap is roomy. */
    private static final long VIEWS = 4;

    /** The steps of a search that then run side by side. */
    private static final int STEPS = 4;

    /** The most communities of a fresh start, unless the answer may have more. */
    private static final int PIECES = 65;

    /** The labels of the partitions that a search holds. */
    private static final long SEARCH_BYTES_PER_NODE = 48;

    private static final long SHUFFLE_BYTES_PER_LINK = 32;

    /** Which nodes are certain, and when their rest ends. */
    private static final long PASS_BYTES_PER_NODE = 8;

    private static final long CUT_BYTES_PER_NODE = 72;

    /** Half a region for each of 16 large arrays, in a heap of up to 8 GiB. */
    private static final long MOST_ROUNDING = 32 << 20;

    /** A search for the count does most of its work with about so many communities. */
    private static final int USUAL_COUNT = 16;

    /** Up to so many multiplications a round, the tables of several starts fit the heap at once. */
    private static final double ROOMY_WORK = 2e7;

    private final Size size;
    private final int count;
    private final int pieces;
    private final boolean auto;
    private final long stride;
    private final int sides;
    private final long layers;
    private final long rows;
    private final int lanes;
    private final int concurrency;
    private final boolean roomy;

    /** The runs, or the steps of a search, that are worked on at the same time. */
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
        this.pieces = pieces(settings, count);
        this.stride = Kernels.stride(count);
        this.sides = size.directed() ? 2 : 1;
        this.layers = Math.max(1, size.layerCount());
        this.rows = Math.max(size.rowCount(), sides * size.nodeCount());
        this.lanes = Sweep.lanesFor(size.rowsRead(), size.attributeCount() + layers * settings.communityCount());
        this.roomy = isRoomy(settings, rows - (sides - 1) * size.nodeCount(), size.rowsRead());
        this.atOnce = lanes == 1 || roomy ? Math.min(concurrency, STEPS) : 1;
    }

    /** The threads of a fit, which work on several starts at once where the heap allows. */
    static Sweep sweep(Observations data, FitSettings settings, Workers workers) {
        return new Sweep(
                workers, data.lanes(settings.communityCount()), isRoomy(settings, data.rowCount(), data.entryCount()));
    }

    /** Whether a fit's tables are small enough for that. */
    private static boolean isRoomy(FitSettings settings, long rowCount, long entryCount) {
        int most = settings.mostCommunities(rowCount);
        int usual = settings.communityCount() == FitSettings.AUTO ? Math.min(USUAL_COUNT, most) : most;
        return settings.method() == FitSettings.Method.ANCHORED
                && usual * (entryCount + (double) rowCount * usual) <= ROOMY_WORK;
    }

    /** The most columns of a table with a row per node or per attribute: rows times this must fit an array. */
    public static long tableWidth(Size size, FitSettings settings) {
        int count = settings.mostCommunities(size.nodeCount());
        int points = Kernels.stride((size.directed() ? 2 : 1) * Math.min(count, Views.MAX_RANK));
        return Math.max(Kernels.stride(pieces(settings, count)), Math.max(viewWidth(size, count), points));
    }

    /** The most communities with which mean field runs. A cut adds no more than a start has. */
    private static int pieces(FitSettings settings, int count) {
        return settings.method() == FitSettings.Method.PAPER ? count : count + Math.min(count, PIECES);
    }

    /** Several layers may have a view of the neighbours on two sides. */
    private static int viewWidth(Size size, int count) {
        return Views.width((size.layerCount() > 1 ? 2L : 1L) * count + 2);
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
        long links = size.linkCount();
        long view = sides * floats(Kernels.stride(Math.min(count + 2, Views.MAX_RANK)));
        long views = roomy ? VIEWS * 2 * view : 0;
        // The links are held again without those that carry messages.
        long messages = size.messageCount() == 0 ? 0 : 12 * size.messageCount() + 4 * rows + 8 * links;
        // The links may be copied without hubs or by weight, and the attributes without a nuisance. The bound for
        // the modules is loose by more than that, so it is not added to them.
        long copies = 16 * links + 4 * size.entryCount();
        long held = messages
                + views
                + SEARCH_BYTES_PER_NODE * size.nodeCount()
                + 8 * size.rowCount()
                + Chance.BYTES_PER_ROW * 2 * rows / sides;

        long modules = modules(size.entryCount() + Math.min(size.entryCount(), size.nodeCount()));
        long shuffle = modules(0) + SHUFFLE_BYTES_PER_LINK * links;
        // The communities that are being cut have copies of their links, or of their attributes.
        long cuts = CUT_BYTES_PER_NODE * size.nodeCount() + 8 * Math.max(2 * links, size.entryCount());
        long width = viewWidth(size, count);
        boolean inward = size.layerCount() > 0 || size.messageCount() > 0;
        long embedding = 3 * floats(width)
                + (inward ? 8 * links : 0)
                + 8L * (lanes + 2) * width * (size.attributeCount() + width);
        // With no count, a graph that is not roomy has the pieces of a cut merged before they move.
        long moved = Kernels.stride(auto && !roomy ? Math.min(pieces, Math.max(count + 1, PIECES)) : pieces);
        long meanField = PASS_BYTES_PER_NODE * size.nodeCount()
                + floats(moved)
                + 4 * moved * (rows + size.messageCount())
                + sums(moved);
        long merged = Math.max(pieces, PIECES);
        long merging = merged * (4 * size.attributeCount() + 8L * (lanes + 4L) * layers * merged);
        long step = LongStream.of(cuts, embedding, meanField, merging).max().orElseThrow();
        long em = floats(stride)
                + 8 * stride * (size.attributeCount() + layers * count)
                + 2 * parameters()
                + Em.listBytes(sides * size.nodeCount())
                + sums(stride);
        return held
                + LongStream.of(modules + (atOnce - 1) * step, copies + shuffle, copies + atOnce * step, copies + em)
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
