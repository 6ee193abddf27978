package bcsbm.inference;

import bcsbm.compute.Kernels;
import bcsbm.compute.Sweep;
import bcsbm.compute.Workers;
import bcsbm.graph.GraphBuilder;
import bcsbm.inference.em.Em;
import bcsbm.inference.em.RandomRestarts;
import bcsbm.inference.meanfield.Echoes;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.inference.search.Search;
import bcsbm.inference.spectral.Cuts;
import bcsbm.inference.spectral.Views;
import bcsbm.inference.start.Modules;
import bcsbm.inference.start.Starts;
import bcsbm.partition.Chance;
import java.util.stream.LongStream;

/** The heap that {@link Fitter#fit} takes beyond its arguments, its result included. */
public final class FitMemory {
    /** Strengths, roles and scales. */
    private static final int BYTES_PER_NODE = 40;

    /** The G1 collector gives a large array whole regions, of about a 2048th of the heap. This is half a region for each of 16. */
    private static final long MOST_ROUNDING =
            Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 256);

    /** A search for the count does most of its work with about so many communities. */
    private static final int USUAL_COUNT = 16;

    /** Up to so many multiplications a round, the tables of several starts fit the heap at once. */
    private static final double ROOMY_WORK = 2e7;

    private final Size size;
    private final int count;
    private final int pieces;
    private final int expected;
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
            int propertyCount,
            boolean directed,
            boolean weighted,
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
        this.expected = expectedCount(settings, size.nodeCount());
        this.count = settings.mostCommunities(size.nodeCount());
        this.pieces = pieces(settings, count);

        this.sides = size.directed() ? 2 : 1;
        this.layers = Math.max(1, size.layerCount());
        this.rows = Math.max(size.rowCount(), sides * size.nodeCount());
        this.lanes = Sweep.lanesFor(size.rowsRead(), size.attributeCount() + layers * settings.communityCount());
        this.roomy = isRoomy(settings, rows - (sides - 1) * size.nodeCount(), size.rowsRead());
        this.atOnce = lanes == 1 || roomy
                ? Math.min(
                        concurrency,
                        settings.method() == FitSettings.Method.PAPER ? RandomRestarts.BATCH : Search.STEPS)
                : 1;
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

    /** The communities that the heap is reserved for. A search that finds more asks for more, as it would to widen its bound. */
    public static int expectedCount(FitSettings settings, long nodeCount) {
        int most = settings.mostCommunities(nodeCount);
        return settings.communityCount() == FitSettings.AUTO && settings.method() == FitSettings.Method.ANCHORED
                ? (int) Math.ceil(BlockSearch.NEAR_BOUND * most)
                : most;
    }

    /** The most communities with which mean field runs. */
    private static int pieces(FitSettings settings, int count) {
        return settings.method() == FitSettings.Method.PAPER ? count : Starts.mostPieces(count);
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

    /** Small tables lose nothing to whole regions. */
    private long rounding() {
        return Math.min(MOST_ROUNDING, 2 * parameters());
    }

    /** The best run so far and that of the best scheme are held beside a batch. */
    private long paper() {
        return (2 + (lanes == 1 ? RandomRestarts.BATCH : 1)) * parameters() + atOnce * (parameters() + sums(expected));
    }

    private long anchored() {
        long nodes = size.nodeCount();
        long links = size.linkCount();
        long attributes = size.attributeCount();
        long held = Echoes.heldBytes(rows, links, size.messageCount())
                + (roomy ? Views.keptBytes(sides * nodes, count) : 0)
                // The lighter and the heavier links are a second reading.
                + (size.weighted()
                        ? GraphBuilder.graphBytes(2 * rows, links, false) + 4 * Chance.BYTES_PER_ROW * rows
                        : 0)
                + Search.BYTES_PER_NODE * nodes
                + 8 * size.rowCount()
                + Chance.BYTES_PER_ROW * 2 * rows / sides;
        long modules =
                Modules.peakBytes(nodes, links, size.entryCount(), attributes, size.propertyCount(), concurrency);
        // The view of layers scales a copy of their links.
        long embedding = Views.peakBytes(nodes, attributes, viewWidth(size, count), lanes)
                + (size.layerCount() > 0 ? 8 * links : 0);
        long meanField = MeanField.peakBytes(nodes, size.messageCount(), attributes, pieces) + sums(pieces);
        long merged = Math.max(pieces, Starts.freshPieces());
        long merging = merged * (4 * attributes + 8L * (lanes + 4L) * layers * merged);
        long step = LongStream.of(Cuts.peakBytes(nodes, links, size.entryCount()), embedding, meanField, merging)
                .max()
                .orElseThrow();
        long em = Em.anchorBytes(nodes, sides, expected)
                + Em.parameterBytes(attributes + layers * expected, expected)
                + 2 * parameters()
                + sums(expected);
        return held + Math.max(Math.max(modules, step) + (atOnce - 1) * step, em);
    }

    private long parameters() {
        return Em.parameterBytes(sides * size.nodeCount() + size.attributeCount() + layers * expected, expected);
    }

    /** Each lane's sums by attribute and by pair of communities, and their totals. */
    private long sums(int communities) {
        long columns = Kernels.stride(communities);
        return 8
                * columns
                * ((lanes + 1) * size.attributeCount() + (2 * lanes + (layers > 1 ? 9 : 5)) * layers * columns);
    }
}
