package bcsbm.inference;

/** The heap that {@link Fitter#fit} takes beyond its arguments, its result included. */
public final class FitMemory {
    private FitMemory() {}

    /** The size of a problem. {@code entryCount} counts pairs of a node and an attribute that it has. */
    public record Size(long nodeCount, long linkCount, long attributeCount, long entryCount, boolean directed) {}

    /** The most columns of a table with a row per node or per attribute: rows times this must fit an array. */
    public static long tableWidth(Size size, FitSettings settings) {
        long count = settings.communityCount() == FitSettings.AUTO
                ? Math.min(settings.maxCommunityCount(), size.nodeCount())
                : settings.communityCount();
        return 2 * count + 16;
    }

    public static long peakBytes(Size size, FitSettings settings, int concurrency) {
        long width = tableWidth(size, settings);
        return 16 * width * (size.nodeCount() + 4 * size.attributeCount() + 4 * width);
    }
}
