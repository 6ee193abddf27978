package bcsbm.store.scan;

import java.util.HashMap;
import java.util.Map;

/**
 * Tells relationships that repeat each other from those that merely answer each other, in a sample of the pairs of nodes.
 * The sample goes by a hash of the pair, so the order of the relationships leaves no trace. It is for one thread at a time.
 */
public final class Repeats {
    private static final int MOST_PAIRS = 2048;

    /** Fewer repeats than this share of the relationships would hardly change a result. */
    private static final double NOTABLE = 0.05;

    private final Map<Long, Integer> counts = new HashMap<>();

    /** The bits of a hash that must be 0. */
    private long mask;

    public void add(int source, int target, int type) {
        long hash = ((long) source << Integer.SIZE | target) * 0x9E3779B97F4A7C15L + type;
        hash = (hash ^ hash >>> Integer.SIZE) * 0xD6E8FEB86659FD93L;
        hash ^= hash >>> Integer.SIZE;
        if ((hash & mask) == 0 && source != target) {
            counts.merge(hash, 1, Integer::sum);
            while (counts.size() > MOST_PAIRS) {
                mask = 2 * mask + 1;
                counts.keySet().removeIf(kept -> (kept & mask) != 0);
            }
        }
    }

    public boolean areNotable() {
        long all = counts.values().stream().mapToLong(count -> count).sum();
        return all - counts.size() >= Math.max(1, NOTABLE * all);
    }
}
