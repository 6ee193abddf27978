package bcsbm.config;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.attribute.AttributeSpec;
import bcsbm.inference.CohesiveSettings;
import bcsbm.inference.FitSettings;
import bcsbm.inference.MethodSettings;
import bcsbm.store.Selection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The configuration of a fit, checked as far as it can be without the graph.
 *
 * @param allAttributes whether the graph has yet to say which properties there are, beside the {@code attributes}
 * @param ignored a warning for each key that the method does not read
 */
public record FitConfig(
        GraphConfig graph,
        List<AttributeSpec> attributes,
        boolean allAttributes,
        MethodSettings settings,
        boolean maxCountGiven,
        List<String> ignored,
        @Nullable String seedProperty,
        @Nullable String startProperty,
        boolean skipUnplaced,
        OutputConfig output) {

    public static final String DEFAULT_WRITE_PROPERTY = "bcsbmCommunity";

    /** How every property that this plugin writes by default begins. */
    public static final String OWN_PREFIX = "bcsbm";

    public static final List<String> KEYS = Stream.of(
                    GraphConfig.KEYS,
                    SelectionConfig.FIT_KEYS,
                    List.of("attributes"),
                    MethodConfig.KEYS,
                    List.of("seedProperty", "startProperty", "skipUnplaced"),
                    OutputConfig.KEYS)
            .flatMap(List::stream)
            .toList();

    /** Stored models keep their own data on the fitted nodes under names that begin with this. */
    public static final String RESERVED_PREFIX = "bcsbmModel";

    public static FitConfig parse(@Nullable Map<String, Object> values) {
        return parse(new ConfigMap(values, KEYS));
    }

    public static FitConfig parse(ConfigMap map) {
        GraphConfig graph = GraphConfig.parse(map);
        List<AttributeSpec> attributes = AttributesConfig.parse(map);
        MethodSettings settings = MethodConfig.parse(map, graph.randomSeed());
        boolean cohesive = settings instanceof CohesiveSettings;
        boolean paper = isPaper(settings);
        Selection selection = SelectionConfig.parseForFit(map, !paper);
        List<String> ignored = new ArrayList<>();
        if (cohesive && selection.orientation().directed()) {
            ignored.add("Method 'cohesive' reads links without direction, so orientation was ignored.");
        }
        if (!selection.layered() && selection.weighting().splitCount() > 0) {
            ignored.add((paper ? "Method 'paper'" : "schema: 'ignore'")
                    + " reads all types as one, so splitBy was ignored.");
        }
        if (paper && SelectionConfig.asksForSchema(map)) {
            ignored.add("Method 'paper' reads all labels and types as one, so schema was ignored.");
        }
        return new FitConfig(
                cohesive ? graph.with(selection).undirected() : graph.with(selection),
                attributes,
                AttributesConfig.takesAll(map),
                settings,
                map.get("maxCommunityCount") != null,
                List.copyOf(ignored),
                map.name("seedProperty"),
                map.name("startProperty"),
                map.flag("skipUnplaced"),
                OutputConfig.parse(map, cohesive));
    }

    /** Whether nothing but the graph bounds the number of communities of the default method. */
    public boolean isUnbounded() {
        return settings instanceof FitSettings && settings.communityCount() == FitSettings.AUTO && !maxCountGiven;
    }

    /** With the memberships that suit so many communities, unless the user has chosen. */
    public FitConfig withCount(int count) {
        return isUnbounded() && count > FitSettings.FEW_COMMUNITIES
                ? new FitConfig(
                        graph,
                        attributes,
                        allAttributes,
                        settings,
                        maxCountGiven,
                        ignored,
                        seedProperty,
                        startProperty,
                        skipUnplaced,
                        output.sparse())
                : this;
    }

    public boolean isPaper() {
        return isPaper(settings);
    }

    private static boolean isPaper(MethodSettings settings) {
        return settings instanceof FitSettings block && block.method() == FitSettings.Method.PAPER;
    }

    /** Refuses to write over what the fit reads. Seeds and starts alone may be overwritten, by the communities. */
    public void checkWritten() {
        Map<String, String> keyOfProperty = new HashMap<>();
        output.written().forEach((key, property) -> {
            if (isAttribute(property)) {
                throw overlap(key, property, "the fit reads as one of its attributes");
            }
            if (graph.selection().weighting().properties().contains(property)) {
                throw overlap(key, property, "the fit reads as its relationshipWeightProperty");
            }
            if (graph.selection().nodeFilter().properties().contains(property)) {
                throw overlap(key, property, "the fit reads in its nodeFilter");
            }
            if (property.startsWith(RESERVED_PREFIX)) {
                throw overlap(
                        key,
                        property,
                        "is kept for stored models, like every name that begins " + show(RESERVED_PREFIX));
            }
            String earlier = keyOfProperty.put(property, key);
            if (earlier != null) {
                throw overlap(key, property, "is also the " + earlier);
            }
            if (property.equals(seedProperty) && !property.equals(output.writeProperty())) {
                throw overlap(key, property, "the fit reads as its seedProperty");
            }
            if (property.equals(startProperty) && !property.equals(output.writeProperty())) {
                throw overlap(key, property, "the fit reads as its startProperty");
            }
        });
    }

    private static BcsbmException overlap(String key, String property, String reason) {
        return new BcsbmException(key + " is " + show(property) + ", which " + reason + ". Choose another name.");
    }

    /** Whether the fit reads or writes a property of the nodes. */
    public boolean uses(String property) {
        return property.equals(seedProperty)
                || property.equals(startProperty)
                || output.written().containsValue(property)
                || isAttribute(property);
    }

    public boolean isAttribute(String property) {
        return attributes.stream().anyMatch(spec -> spec.origin().property().equals(property));
    }

    /** With what the graph has settled. */
    public FitConfig with(Selection selection, List<AttributeSpec> settledAttributes, int maxCommunityCount) {
        MethodSettings settled = settings.withMaxCommunityCount(maxCommunityCount);
        return new FitConfig(
                graph.with(selection),
                settledAttributes,
                false,
                settled,
                maxCountGiven,
                ignored,
                seedProperty,
                startProperty,
                skipUnplaced,
                output);
    }

    /** Every value used, as a map that repeats the fit. */
    public Map<String, @Nullable Object> toMap(int betweennessSources) {
        Map<String, @Nullable Object> map = new TreeMap<>();
        graph.addTo(map, betweennessSources);
        SelectionConfig.addFitKeysTo(map, graph.selection());
        map.put("attributes", AttributesConfig.toMap(attributes));
        MethodConfig.addTo(map, settings);
        if (!maxCountGiven && !isPaper()) {
            map.put("maxCommunityCount", null);
        }
        map.put("seedProperty", seedProperty);
        map.put("startProperty", startProperty);
        map.put("skipUnplaced", skipUnplaced);
        output.addTo(map, settings instanceof CohesiveSettings || isUnbounded());
        return map;
    }
}
