package bcsbm.partition;

import java.util.stream.IntStream;

/** The items near one item of a list. Comparing each only with those keeps the work in proportion to the list. */
public final class Window {
    private static final int WIDTH = 100;

    private Window() {}

    /** The positions around one, ascending and with itself among them. A short list gives all of its positions. */
    public static IntStream around(int position, int length) {
        int first = Math.max(0, Math.min(position - WIDTH / 2, length - WIDTH));
        return IntStream.range(first, Math.min(length, first + WIDTH));
    }
}
