package bcsbm.config;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.inference.CohesiveSettings;
import bcsbm.inference.FitSettings;
import bcsbm.inference.FitSettings.LinkStart;
import bcsbm.inference.FitSettings.Method;
import bcsbm.inference.MethodSettings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The keys that choose a method and set it up. */
final class MethodConfig {
    static final List<String> KEYS = List.of(
            "communityCount",
            "maxCommunityCount",
            "method",
            "attributeWeight",
            "anchor",
            "linkStart",
            "restarts",
            "maxIterations",
            "tolerance",
            "resolution",
            "minCommunitySize",
            "maxCommunitySize");

    private static final double MOST_WEIGHT = 1e3;
    private static final int MOST_RESTARTS = 1000;
    private static final double LEAST_RESOLUTION = 1e-6;
    private static final double MOST_RESOLUTION = 1e6;

    private enum Choice {
        ANCHORED,
        PAPER,
        COHESIVE
    }

    private MethodConfig() {}

    static MethodSettings parse(ConfigMap map, long seed) {
        Choice method = map.choice("method", Choice.ANCHORED);
        if (method != Choice.PAPER && map.choice("linkStart", LinkStart.AUTO) != LinkStart.AUTO) {
            throw misplaced("linkStart", "'paper'", method);
        }
        if (method == Choice.PAPER && map.number("anchor", 1, 0, MOST_WEIGHT) != 1) {
            throw misplaced("anchor", "'anchored' or 'cohesive'", method);
        }
        for (String key : List.of("startProperty", "hierarchyProperty")) {
            if (method == Choice.PAPER && map.get(key) != null) {
                throw misplaced(key, "'anchored' or 'cohesive'", method);
            }
        }
        if (method == Choice.COHESIVE) {
            return cohesive(map, seed);
        }
        for (String key : List.of("minCommunitySize", "maxCommunitySize")) {
            if (map.get(key) != null) {
                throw misplaced(key, "'cohesive'", method);
            }
        }
        if (resolution(map) != 1) {
            throw misplaced("resolution", "'cohesive'", method);
        }
        return block(map, method, seed);
    }

    private static BcsbmException misplaced(String key, String owners, Choice method) {
        return new BcsbmException(key + " applies only to method " + owners + ". Leave it out with method "
                + show(ConfigMap.label(method)) + ".");
    }

    private static FitSettings block(ConfigMap map, Choice choice, long seed) {
        Method method = choice == Choice.PAPER ? Method.PAPER : Method.ANCHORED;
        FitSettings defaults = FitSettings.defaults(method, communityCount(map, choice, FitSettings.MAX_COMMUNITIES));
        return new FitSettings(
                method,
                defaults.communityCount(),
                map.integer("maxCommunityCount", defaults.maxCommunityCount(), 1, FitSettings.MAX_COMMUNITIES),
                map.number("attributeWeight", defaults.attributeWeight(), 0, MOST_WEIGHT),
                map.number("anchor", defaults.anchor(), 0, MOST_WEIGHT),
                map.choice("linkStart", defaults.linkStart()),
                map.integer("restarts", defaults.restarts(), 1, MOST_RESTARTS),
                map.integer("maxIterations", defaults.maxIterations(), 1, Integer.MAX_VALUE),
                map.number("tolerance", defaults.tolerance(), 0, 1),
                seed);
    }

    private static CohesiveSettings cohesive(ConfigMap map, long seed) {
        CohesiveSettings defaults = CohesiveSettings.defaults(seed);
        CohesiveSettings settings = new CohesiveSettings(
                communityCount(map, Choice.COHESIVE, Integer.MAX_VALUE),
                limit(map, "maxCommunityCount", defaults.maxCommunityCount()),
                resolution(map),
                limit(map, "minCommunitySize", defaults.minCommunitySize()),
                limit(map, "maxCommunitySize", defaults.maxCommunitySize()),
                map.number("attributeWeight", defaults.attributeWeight(), 0, MOST_WEIGHT),
                map.number("anchor", defaults.anchor(), 0, MOST_WEIGHT),
                map.integer("restarts", defaults.restarts(), 1, MOST_RESTARTS),
                map.integer("maxIterations", defaults.maxIterations(), 1, Integer.MAX_VALUE),
                map.number("tolerance", defaults.tolerance(), 0, 1),
                seed);
        if (settings.minCommunitySize() > settings.maxCommunitySize()) {
            throw BcsbmException.invalid(
                    "minCommunitySize",
                    settings.minCommunitySize(),
                    "at most maxCommunitySize, " + settings.maxCommunitySize());
        }
        return settings;
    }

    private static int limit(ConfigMap map, String key, int fallback) {
        return map.integer(key, fallback, 1, Integer.MAX_VALUE);
    }

    private static double resolution(ConfigMap map) {
        return map.number("resolution", 1, LEAST_RESOLUTION, MOST_RESOLUTION);
    }

    private static int communityCount(ConfigMap map, Choice method, int most) {
        Object value = Objects.requireNonNullElse(map.get("communityCount"), "auto");
        if (ConfigMap.isWhole(value, 1, most)) {
            return ((Number) value).intValue();
        }
        if (method != Choice.PAPER && ConfigMap.isAuto(value)) {
            return FitSettings.AUTO;
        }
        String range = "an integer from 1 to the number of nodes"
                + (method == Choice.COHESIVE ? "" : " (at most " + most + ")");
        throw BcsbmException.invalid(
                "communityCount",
                value,
                method == Choice.PAPER ? range + " with method 'paper'" : "'auto' or " + range);
    }

    /** Adds every value used. */
    static void addTo(Map<String, @Nullable Object> map, MethodSettings settings) {
        boolean auto = settings.communityCount() == FitSettings.AUTO;
        map.put("communityCount", auto ? "auto" : Long.valueOf(settings.communityCount()));
        map.put("maxCommunityCount", unless(CohesiveSettings.UNLIMITED, settings.maxCommunityCount()));
        map.put("attributeWeight", settings.attributeWeight());
        map.put("restarts", (long) settings.restarts());
        map.put("maxIterations", (long) settings.maxIterations());
        map.put("tolerance", settings.tolerance());
        if (settings instanceof FitSettings block && block.method() == Method.PAPER) {
            map.put("method", ConfigMap.label(Choice.PAPER));
            map.put("linkStart", ConfigMap.label(block.linkStart()));
            return;
        }
        map.put("method", ConfigMap.label(settings instanceof FitSettings ? Choice.ANCHORED : Choice.COHESIVE));
        map.put("anchor", settings.anchor());
        if (settings instanceof CohesiveSettings cohesive) {
            map.put("resolution", cohesive.resolution());
            map.put("minCommunitySize", unless(1, cohesive.minCommunitySize()));
            map.put("maxCommunitySize", unless(CohesiveSettings.UNLIMITED, cohesive.maxCommunitySize()));
        }
    }

    private static @Nullable Long unless(int none, int value) {
        return value == none ? null : Long.valueOf(value);
    }
}
