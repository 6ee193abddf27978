package bcsbm.pipeline.result;

import bcsbm.partition.Changes;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A {@link Changes.Flow} between communities that go by their ids. A side without a community has null for both id and share. */
public record Change(
        @Nullable Object fromId,
        @Nullable Object toId,
        long nodeCount,
        @Nullable Double fromShare,
        @Nullable Double toShare,
        String event) {
    /** The functions give the id of each label. */
    public static List<Change> allOf(Changes changes, IntFunction<Object> beforeIds, IntFunction<Object> afterIds) {
        return changes.flows().stream()
                .map(flow -> new Change(
                        flow.from() == Changes.NONE ? null : beforeIds.apply(flow.from()),
                        flow.to() == Changes.NONE ? null : afterIds.apply(flow.to()),
                        flow.nodeCount(),
                        flow.from() == Changes.NONE ? null : Double.valueOf(flow.fromShare()),
                        flow.to() == Changes.NONE ? null : Double.valueOf(flow.toShare()),
                        flow.event().name().toLowerCase(Locale.ROOT)))
                .toList();
    }

    /** With the names of the columns as its keys. */
    public Map<String, @Nullable Object> toMap() {
        Map<String, @Nullable Object> map = new HashMap<>(Map.of("nodeCount", nodeCount, "event", event));
        map.put("fromId", fromId);
        map.put("toId", toId);
        map.put("fromShare", fromShare);
        map.put("toShare", toShare);
        return map;
    }
}
