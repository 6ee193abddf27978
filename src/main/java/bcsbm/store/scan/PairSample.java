package bcsbm.store.scan;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Sums amounts over a sample of the ordered pairs of nodes. The sample goes by a hash of the pair, so the order in which
 * they come leaves no trace, and two samples can be compared. Any thread may add to it.
 */
public final class PairSample {
    private static final int MOST_PAIRS = 2048;

    /** Sums that differ by less than this share are the same. */
    private static final double ROUNDING = 1e-6;

    private final Map<Long, Double> sums = new HashMap<>();

    /** The bits of a hash that must be 0. */
    private volatile long mask;

    /** Self-loops are left out. */
    public void add(int source, int target, int type, double amount) {
        long hash = ((long) source << Integer.SIZE | target) * 0x9E3779B97F4A7C15L + type;
        hash = (hash ^ hash >>> Integer.SIZE) * 0xD6E8FEB86659FD93L;
        hash ^= hash >>> Integer.SIZE;
        if ((hash & mask) == 0 && source != target) {
            keep(hash, amount);
        }
    }

    private synchronized void keep(long hash, double amount) {
        long bits = mask;
        if ((hash & bits) == 0) {
            sums.merge(hash, amount, Double::sum);
        }
        while (sums.size() > MOST_PAIRS) {
            long more = 2 * bits + 1;
            sums.keySet().removeIf(kept -> (kept & more) != 0);
            bits = more;
        }
        mask = bits;
    }

    public synchronized int size() {
        return sums.size();
    }

    public synchronized double total() {
        return sums.values().stream().mapToDouble(sum -> sum).sum();
    }

    /** The share that both have of the pairs that either has, once nothing more is added; 1 if there are none. */
    public double overlap(PairSample other, boolean withEqualSums) {
        return share(
                Stream.concat(sums.keySet().stream(), other.sums.keySet().stream())
                        .distinct(),
                other,
                withEqualSums);
    }

    /** The same, of these pairs alone. */
    public double shareIn(PairSample other) {
        return share(sums.keySet().stream(), other, false);
    }

    private double share(Stream<Long> pairs, PairSample other, boolean withEqualSums) {
        long both = mask | other.mask;
        return pairs.filter(hash -> (hash & both) == 0)
                .mapToInt(hash -> {
                    double own = sums.getOrDefault(hash, Double.NaN);
                    double gap = Math.abs(own - other.sums.getOrDefault(hash, Double.NaN));
                    return gap <= (withEqualSums ? ROUNDING * Math.abs(own) : Double.POSITIVE_INFINITY) ? 1 : 0;
                })
                .average()
                .orElse(1);
    }
}
