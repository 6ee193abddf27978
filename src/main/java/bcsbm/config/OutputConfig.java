package bcsbm.config;

import bcsbm.store.model.ModelHeader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a fit gives for each node, and where it writes it.
 *
 * @param membershipTopK the most shares of a membership, or {@link #DENSE}
 */
public record OutputConfig(
        String writeProperty,
        @Nullable String membershipProperty,
        boolean membershipGiven,
        int membershipTopK,
        @Nullable String hierarchyProperty,
        @Nullable String modelName) {
    /** A membership has a share for every community. */
    public static final int DENSE = 0;

    public static final String DEFAULT_MEMBERSHIP_PROPERTY = "bcsbmMembership";
    public static final int COHESIVE_TOP_K = 3;

    static final List<String> KEYS =
            List.of("writeProperty", "membershipProperty", "membershipTopK", "hierarchyProperty", "modelName");

    static OutputConfig parse(ConfigMap map, boolean cohesive) {
        return new OutputConfig(
                map.name("writeProperty", FitConfig.DEFAULT_WRITE_PROPERTY),
                map.isExplicitNull("membershipProperty")
                        ? null
                        : map.name("membershipProperty", DEFAULT_MEMBERSHIP_PROPERTY),
                map.get("membershipProperty") != null,
                map.integer("membershipTopK", cohesive ? COHESIVE_TOP_K : DENSE, 1, Integer.MAX_VALUE),
                map.name("hierarchyProperty"),
                map.name("modelName"));
    }

    /** That of a stored model's fit. */
    public static int membershipTopK(ModelHeader header) {
        return header.configuration().get("membershipTopK") instanceof Number topK ? topK.intValue() : DENSE;
    }

    /** Where the communities of a sparse membership go. */
    public static String idsProperty(String membershipProperty) {
        return membershipProperty + "Ids";
    }

    /** The properties that {@code fit} writes, by how an error names each. */
    public Map<String, String> written() {
        Map<String, String> written = new LinkedHashMap<>();
        written.put("writeProperty", writeProperty);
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

    void addTo(Map<String, @Nullable Object> map) {
        map.put("writeProperty", writeProperty);
        map.put("membershipProperty", membershipProperty);
        map.put("membershipTopK", membershipTopK == DENSE ? null : Long.valueOf(membershipTopK));
        map.put("hierarchyProperty", hierarchyProperty);
        map.put("modelName", modelName);
    }
}
