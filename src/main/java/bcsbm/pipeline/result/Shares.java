package bcsbm.pipeline.result;

import bcsbm.config.OutputConfig;
import bcsbm.graph.SparseVector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A membership as users get it: a share for every community, or the largest shares in falling order.
 *
 * @param ids the community of each share; null if every community has one
 */
public record Shares(double[] values, long @Nullable [] ids) {
    /** {@code topK} may be {@link OutputConfig#DENSE}. */
    public static Shares of(SparseVector membership, long[] communityIds, int topK) {
        if (topK == OutputConfig.DENSE) {
            return new Shares(membership.toDense(communityIds.length), null);
        }
        int[] largest = membership.largest(topK);
        long[] ids = new long[largest.length];
        Arrays.setAll(ids, i -> communityIds[largest[i]]);
        return new Shares(membership.at(largest), ids);
    }

    public List<Double> valueList() {
        return Arrays.stream(values).boxed().toList();
    }

    public @Nullable List<Long> idList() {
        return ids == null ? null : Arrays.stream(ids).boxed().toList();
    }
}
