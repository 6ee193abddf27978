package bcsbm.config;

import bcsbm.BcsbmException;
import bcsbm.store.model.ModelHeader;
import java.util.Collections;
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
 * @param nameProperties those that name a node, by preference; empty to choose by their values
 */
public record OutputConfig(
        boolean mutates,
        String writeProperty,
        @Nullable String membershipProperty,
        int membershipTopK,
        boolean topKGiven,
        @Nullable String hierarchyProperty,
        @Nullable String modelName,
        boolean overwrite,
        int stabilityRuns,
        @Nullable String stabilityProperty,
        List<String> nameProperties) {

    public static final int MOST_STABILITY_RUNS = 100;

    public static final String NAME_PROPERTY = "nameProperty";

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
            "overwrite",
            "stabilityRuns",
            "stabilityProperty",
            NAME_PROPERTY);

    static OutputConfig parse(ConfigMap map, boolean cohesive) {
        boolean mutates = map.get("mutateProperty") != null;
        if (mutates) {
            checkMutation(map);
        }
        String writeProperty = map.name(communityKey(mutates), FitConfig.DEFAULT_WRITE_PROPERTY);
        int runs = map.integer("stabilityRuns", 0, 0, MOST_STABILITY_RUNS);
        if (runs == 0 && map.get("stabilityProperty") != null) {
            throw BcsbmException.invalid(
                    "stabilityRuns", map.get("stabilityRuns"), "at least 1 with a stabilityProperty, such as 5");
        }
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
                map.flag("overwrite"),
                runs,
                map.name("stabilityProperty"),
                nameProperties(map));
    }

    public static List<String> nameProperties(ConfigMap map) {
        return map.names(NAME_PROPERTY, List.of());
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
                        overwrite,
                        stabilityRuns,
                        stabilityProperty,
                        nameProperties);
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

    /** Those of a stored model's fit. */
    public static List<String> nameProperties(ModelHeader header) {
        return nameProperties(new ConfigMap(
                Collections.singletonMap(NAME_PROPERTY, header.configuration().get(NAME_PROPERTY)), KEYS));
    }

    /** That of a stored model's fit. */
    public static int membershipTopK(ModelHeader header) {
        return header.configuration().get("membershipTopK") instanceof Number topK ? topK.intValue() : DENSE;
    }

    /** Where the memberships of some community ids go, unless the user names a property. */
    public static String membershipOf(String writeProperty) {
        return stem(writeProperty) + "Membership";
    }

    /** The name under which a stability is known to go with some community ids. */
    public static String stabilityOf(String writeProperty) {
        return stem(writeProperty) + "Stability";
    }

    private static String stem(String writeProperty) {
        return writeProperty.equals(FitConfig.DEFAULT_WRITE_PROPERTY) ? FitConfig.OWN_PREFIX : writeProperty;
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
        if (stabilityProperty != null) {
            written.put("stabilityProperty", stabilityProperty);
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
        map.put("stabilityRuns", (long) stabilityRuns);
        map.put("stabilityProperty", stabilityProperty);
        map.put(
                NAME_PROPERTY,
                nameProperties.size() > 1
                        ? nameProperties
                        : nameProperties.stream().findAny().orElse(null));
    }
}
