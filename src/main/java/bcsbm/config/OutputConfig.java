package bcsbm.config;

import bcsbm.BcsbmException;
import bcsbm.store.model.ModelHeader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a fit gives for each node, and where it writes it.
 *
 * @param mutates whether they are added to the catalog graph, where {@code writeProperty} is the {@code mutateProperty}
 * @param membershipTopK the most shares of a membership, or {@link #DENSE}
 * @param topKGiven whether the user has chosen that
 * @param overwrite whether to write even over values that cannot be an earlier result
 */
public record OutputConfig(
        boolean mutates,
        String writeProperty,
        @Nullable String membershipProperty,
        int membershipTopK,
        boolean topKGiven,
        @Nullable String hierarchyProperty,
        @Nullable String modelName,
        boolean overwrite) {
    /** A membership has a share for every community. */
    public static final int DENSE = 0;

    private static final String ALL = "all";
    private static final int SPARSE_TOP_K = 3;

    static final List<String> KEYS = List.of(
            "writeProperty",
            "mutateProperty",
            "membershipProperty",
            "membershipTopK",
            "hierarchyProperty",
            "modelName",
            "overwrite");

    static OutputConfig parse(ConfigMap map, boolean cohesive) {
        boolean mutates = map.get("mutateProperty") != null;
        if (mutates) {
            checkMutation(map);
        }
        String writeProperty = map.name(communityKey(mutates), FitConfig.DEFAULT_WRITE_PROPERTY);
        return new OutputConfig(
                mutates,
                writeProperty,
                mutates || map.isExplicitNull("membershipProperty")
                        ? map.name("membershipProperty")
                        : map.name("membershipProperty", membershipOf(writeProperty)),
                topK(map.get("membershipTopK"), cohesive),
                map.get("membershipTopK") != null,
                map.name("hierarchyProperty"),
                map.name("modelName"),
                map.flag("overwrite"));
    }

    /** With only the largest shares of a membership, unless the user has chosen. */
    OutputConfig sparse() {
        return topKGiven
                ? this
                : new OutputConfig(
                        mutates,
                        writeProperty,
                        membershipProperty,
                        SPARSE_TOP_K,
                        false,
                        hierarchyProperty,
                        modelName,
                        overwrite);
    }

    private static int topK(@Nullable Object value, boolean cohesive) {
        if (value == null) {
            return cohesive ? SPARSE_TOP_K : DENSE;
        }
        if (ConfigMap.isWhole(value, 1, Integer.MAX_VALUE)) {
            return ((Number) value).intValue();
        }
        if (value instanceof String text && text.equalsIgnoreCase(ALL)) {
            return DENSE;
        }
        throw BcsbmException.invalid(
                "membershipTopK", value, "an integer from 1 to " + Integer.MAX_VALUE + ", or 'all'");
    }

    private static void checkMutation(ConfigMap map) {
        if (map.get("graphName") == null) {
            throw BcsbmException.invalid(
                    "graphName", null, "the name of the graph in GDS's catalog that gets the mutateProperty");
        }
        for (String key : List.of("writeProperty", "batchSize", "modelName")) {
            if (map.get(key) != null) {
                throw new BcsbmException(key + " is for bcsbm.fit, which writes to the database, and mutateProperty for"
                        + " bcsbm.mutate, which does not. Leave out one of the two.");
            }
        }
    }

    /** Refuses the keys of {@code mutate} in {@code fit}, and the reverse. */
    public void requireMutation(boolean expected) {
        if (expected && !mutates) {
            throw BcsbmException.invalid(
                    "mutateProperty", null, "the name of the property to add to the graph graphName");
        }
        if (mutates && !expected) {
            throw new BcsbmException(
                    "mutateProperty is for bcsbm.mutate. Call that to add to the graph, or give bcsbm.fit a writeProperty.");
        }
    }

    private static String communityKey(boolean mutates) {
        return mutates ? "mutateProperty" : "writeProperty";
    }

    /** That of a stored model's fit. */
    public static int membershipTopK(ModelHeader header) {
        return header.configuration().get("membershipTopK") instanceof Number topK ? topK.intValue() : DENSE;
    }

    /** Where the memberships of some community ids go, unless the user names a property. */
    public static String membershipOf(String writeProperty) {
        return (writeProperty.equals(FitConfig.DEFAULT_WRITE_PROPERTY) ? FitConfig.OWN_PREFIX : writeProperty)
                + "Membership";
    }

    /** The most shares that the model of a cohesive fit keeps of a node. Link scores rest on the first few. */
    public int keptShares() {
        return membershipTopK == DENSE ? Integer.MAX_VALUE : Math.max(membershipTopK, SPARSE_TOP_K);
    }

    /** Where the communities of a sparse membership go. */
    public static String idsProperty(String membershipProperty) {
        return membershipProperty + "Ids";
    }

    /** The properties that {@code fit} or {@code mutate} writes, by how an error names each. */
    public Map<String, String> written() {
        Map<String, String> written = new LinkedHashMap<>();
        written.put(communityKey(mutates), writeProperty);
        if (membershipProperty != null) {
            written.put("membershipProperty", membershipProperty);
            if (membershipTopK != DENSE) {
                written.put("membershipProperty + 'Ids'", idsProperty(membershipProperty));
            }
        }
        if (hierarchyProperty != null) {
            written.put("hierarchyProperty", hierarchyProperty);
        }
        return written;
    }

    void addTo(Map<String, @Nullable Object> map, boolean maybeSparse) {
        map.put("overwrite", overwrite);
        map.put(communityKey(mutates), writeProperty);
        map.put("membershipProperty", membershipProperty);
        map.put(
                "membershipTopK",
                membershipTopK != DENSE ? (Object) (long) membershipTopK : maybeSparse && topKGiven ? ALL : null);
        map.put("hierarchyProperty", hierarchyProperty);
        map.put("modelName", modelName);
    }
}
