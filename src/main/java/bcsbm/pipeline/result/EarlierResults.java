package bcsbm.pipeline.result;

import static bcsbm.Wording.show;

import bcsbm.Report;
import bcsbm.config.FitConfig;
import bcsbm.config.OutputConfig;
import bcsbm.graph.Kinds;
import bcsbm.io.ResultSink;
import bcsbm.store.NodeWriter.Column;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a fit does to the properties that an earlier one wrote. */
public final class EarlierResults {
    /** Memberships belong to the ids if the largest share foretells the id on this part of the nodes. */
    private static final double BELONG = 0.9;

    private EarlierResults() {}

    /** Under the default name, the memberships of a fit with another {@code writeProperty} are about to be lost. */
    public static void warnOfOverwriting(FitConfig config, ResultSink sink, Report report) {
        OutputConfig output = config.output();
        String membership = output.membershipProperty();
        if (membership == null || output.membershipGiven()) {
            return;
        }
        List<Map<String, Object>> holders =
                sink.glance(List.of(membership, OutputConfig.idsProperty(membership), output.writeProperty())).stream()
                        .filter(node -> node.get(membership) instanceof double[])
                        .toList();
        Map<Object, Map<Object, Long>> idsByLeader = holders.stream()
                .filter(node -> node.containsKey(output.writeProperty()))
                .collect(Collectors.groupingBy(
                        node -> leader(node, membership),
                        Collectors.groupingBy(
                                node -> Objects.requireNonNull(node.get(output.writeProperty())),
                                Collectors.counting())));
        long foretold = idsByLeader.values().stream()
                .mapToLong(ids -> Collections.max(ids.values()))
                .sum();
        if (foretold < BELONG * holders.size()) {
            report.warn("Property " + show(membership) + " held memberships that do not belong to the ids in "
                    + show(output.writeProperty())
                    + ", and was overwritten. To keep those of several fits, give each its own membershipProperty.");
        }
    }

    /** The community that has a node's largest share, by its id or its position. */
    private static Object leader(Map<String, Object> node, String membership) {
        if (node.get(OutputConfig.idsProperty(membership)) instanceof long[] ids && ids.length > 0) {
            return ids[0];
        }
        double[] shares = (double[]) Objects.requireNonNull(node.get(membership));
        return IntStream.range(0, shares.length).reduce(0, (best, r) -> shares[r] > shares[best] ? r : best);
    }

    /** Beside a dense membership, an earlier sparse one's ids would mislead. Under our own name they are removed. */
    public static List<Column> staleIds(FitConfig config, ResultSink sink, Kinds kinds, Report report) {
        OutputConfig output = config.output();
        String membership = output.membershipProperty();
        if (membership == null) {
            return List.of();
        }
        String ids = OutputConfig.idsProperty(membership);
        if (config.uses(ids) || !sink.has(ids)) {
            return List.of();
        }
        if (membership.equals(OutputConfig.DEFAULT_MEMBERSHIP_PROPERTY)) {
            return List.of(Column.removal(ids).only(node -> !kinds.isContext(node)));
        }
        report.warn("Property " + show(membership) + " now has a share for every community. If " + show(ids)
                + " is left from a fit with membershipTopK, it no longer belongs to it: remove it.");
        return List.of();
    }
}
