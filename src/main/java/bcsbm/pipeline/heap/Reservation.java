package bcsbm.pipeline.heap;

import bcsbm.inference.MethodSettings;
import java.util.function.ToLongFunction;

/**
 * Extends the heap that a fit has reserved, as it finds out what it needs. It never shrinks, since an answer stays on the heap during further fits.
 *
 * @param bytes the heap of the whole call under some settings
 * @param advice what a refusal says to lower
 */
public record Reservation(HeapGuard guard, ToLongFunction<MethodSettings> bytes, String advice) {
    public boolean tryFor(MethodSettings settings) {
        return guard.tryReserve(Math.max(guard.reserved(), bytes.applyAsLong(settings)));
    }

    public void require(MethodSettings settings, long moreBytes) {
        guard.reserve(Math.max(guard.reserved(), bytes.applyAsLong(settings) + moreBytes), "up to", advice);
    }
}
