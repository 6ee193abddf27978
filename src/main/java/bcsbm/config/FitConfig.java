package bcsbm.config;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.attribute.AttributeSpec;
import bcsbm.inference.FitSettings;
import bcsbm.inference.FitSettings.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The configuration of a fit, checked as far as it can be without the graph. */
public record FitConfig(
        GraphConfig graph,
        List<AttributeSpec> attributes,
        FitSettings settings,
        boolean maxCountGiven,
        @Nullable String seedProperty,
        String writeProperty,
        @Nullable String membershipProperty,
        @Nullable String modelName) {

    public static final String DEFAULT_WRITE_PROPERTY = "bcsbmCommunity";

    public static final List<String> KEYS = Stream.concat(
                    GraphConfig.KEYS.stream(),
                    Stream.of(
                            "attributes",
                            "communityCount",
                            "maxCommunityCount",
                            "method",
                            "attributeWeight",
                            "anchor",
                            "linkStart",
                            "restarts",
                            "maxIterations",
                            "tolerance",
                            "seedProperty",
                            "writeProperty",
                            "membershipProperty",
                            "modelName"))
            .toList();

    /** Stored models keep their own data on the fitted nodes under names that begin with this. */
    private static final String RESERVED_PREFIX = "bcsbmModel";

    private static final double MOST_WEIGHT = 1e3;
    private static final int MOST_RESTARTS = 1000;

    public static FitConfig parse(@Nullable Map<String, Object> values) {
        return parse(new ConfigMap(values, KEYS));
    }

    public static FitConfig parse(ConfigMap map) {
        GraphConfig graph = GraphConfig.parse(map);
        return new FitConfig(
                graph,
                AttributesConfig.parse(map),
                settings(map, graph.randomSeed()),
                map.get("maxCommunityCount") != null,
                map.name("seedProperty"),
                map.name("writeProperty", DEFAULT_WRITE_PROPERTY),
                map.isExplicitNull("membershipProperty") ? null : map.name("membershipProperty", "bcsbmMembership"),
                map.name("modelName"));
    }

    private static FitSettings settings(ConfigMap map, long seed) {
        Method method = map.choice("method", Method.ANCHORED);
        FitSettings defaults = FitSettings.defaults(method, communityCount(map, method));
        FitSettings settings = new FitSettings(
                method,
                defaults.communityCount(),
                map.integer("maxCommunityCount", defaults.maxCommunityCount(), 1, FitSettings.MAX_COMMUNITIES),
                map.number("attributeWeight", defaults.attributeWeight(), 0, MOST_WEIGHT),
                map.number("anchor", defaults.anchor(), 0, MOST_WEIGHT),
                map.choice("linkStart", defaults.linkStart()),
                map.integer("restarts", defaults.restarts(), 1, MOST_RESTARTS),
                map.integer("maxIterations", defaults.maxIterations(), 1, Integer.MAX_VALUE),
                map.number("tolerance", defaults.tolerance(), 0, 1),
                seed,
                Set.of());
        if (method == Method.PAPER && settings.anchor() != defaults.anchor()) {
            throw new BcsbmException("anchor applies only to method 'anchored'. Leave it out with method 'paper'.");
        }
        if (method == Method.ANCHORED && settings.linkStart() != defaults.linkStart()) {
            throw new BcsbmException("linkStart applies only to method 'paper'. Leave it out with method 'anchored'.");
        }
        return settings;
    }

    private static int communityCount(ConfigMap map, Method method) {
        Object value = Objects.requireNonNullElse(map.get("communityCount"), "auto");
        if (ConfigMap.isWhole(value, 1, FitSettings.MAX_COMMUNITIES)) {
            return ((Number) value).intValue();
        }
        if (method == Method.ANCHORED && ConfigMap.isAuto(value)) {
            return FitSettings.AUTO;
        }
        String range = "an integer from 1 to the number of nodes (at most " + FitSettings.MAX_COMMUNITIES + ")";
        throw ConfigMap.invalid(
                "communityCount",
                value,
                method == Method.PAPER ? range + " with method 'paper'" : "'auto' or " + range);
    }

    /** The properties that {@code fit} writes. */
    public List<String> written() {
        return membershipProperty == null ? List.of(writeProperty) : List.of(writeProperty, membershipProperty);
    }

    /** Refuses to write over what the fit reads. The seeds alone may be overwritten, by the communities. */
    public void checkWritten() {
        checkWritten("writeProperty", writeProperty);
        if (membershipProperty != null) {
            checkWritten("membershipProperty", membershipProperty);
            if (membershipProperty.equals(writeProperty)) {
                throw overlap("membershipProperty", membershipProperty, "is also the writeProperty");
            }
            if (membershipProperty.equals(seedProperty)) {
                throw overlap("membershipProperty", membershipProperty, "the fit reads as its seedProperty");
            }
        }
    }

    private void checkWritten(String key, String property) {
        if (attributes.stream().anyMatch(spec -> spec.property().equals(property))) {
            throw overlap(key, property, "the fit reads as one of its attributes");
        }
        if (property.equals(graph.selection().weightProperty())) {
            throw overlap(key, property, "the fit reads as its relationshipWeightProperty");
        }
        if (property.startsWith(RESERVED_PREFIX)) {
            throw overlap(
                    key, property, "is kept for stored models, like every name that begins " + show(RESERVED_PREFIX));
        }
    }

    private static BcsbmException overlap(String key, String property, String reason) {
        return new BcsbmException(key + " is " + show(property) + ", which " + reason + ". Choose another name.");
    }

    /** With what the graph has settled. */
    public FitConfig with(List<AttributeSpec> settledAttributes, int maxCommunityCount) {
        FitSettings settled = settings.withMaxCommunityCount(maxCommunityCount);
        return new FitConfig(
                graph,
                settledAttributes,
                settled,
                maxCountGiven,
                seedProperty,
                writeProperty,
                membershipProperty,
                modelName);
    }

    /** Every value used, as a map that repeats the fit. */
    public Map<String, @Nullable Object> toMap(int betweennessSources) {
        Map<String, @Nullable Object> map = new TreeMap<>();
        graph.addTo(map, betweennessSources);
        map.put("attributes", AttributesConfig.toMap(attributes));
        map.put("method", ConfigMap.label(settings.method()));
        boolean auto = settings.communityCount() == FitSettings.AUTO;
        map.put("communityCount", auto ? "auto" : Long.valueOf(settings.communityCount()));
        map.put("maxCommunityCount", (long) settings.maxCommunityCount());
        map.put("attributeWeight", settings.attributeWeight());
        if (settings.method() == Method.PAPER) {
            map.put("linkStart", ConfigMap.label(settings.linkStart()));
        } else {
            map.put("anchor", settings.anchor());
        }
        map.put("restarts", (long) settings.restarts());
        map.put("maxIterations", (long) settings.maxIterations());
        map.put("tolerance", settings.tolerance());
        map.put("seedProperty", seedProperty);
        map.put("writeProperty", writeProperty);
        map.put("membershipProperty", membershipProperty);
        map.put("modelName", modelName);
        return map;
    }
}
