package bcsbm.store.model.format;

import bcsbm.graph.Kind;
import bcsbm.graph.Schema;
import bcsbm.graph.Schema.Relation;
import bcsbm.model.Communities;
import bcsbm.model.LinkScorer;
import bcsbm.partition.Census;
import bcsbm.store.Filter;
import bcsbm.store.Selection;
import bcsbm.store.Weighting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** What every model since format 2 keeps of its labels and types. */
public final class SchemaLayout {

    static final List<String> KEYS = List.of(
            "schema",
            "contextNodeLabels",
            "aggregation",
            "ruleTypes",
            "ruleWeights",
            "ruleProperties",
            "unitProperties",
            "units",
            "dampedProperties",
            "dampings",
            "kindLengths",
            "kindLabels",
            "kindContexts",
            "kindSizes",
            "patternTypes",
            "patterns",
            "closures",
            "steps",
            "linkCount");

    private static final int PATTERN_LENGTH = 5;

    private SchemaLayout() {}

    public static void putSelection(CheckedProperties header, Selection selection) {
        Weighting weighting = selection.weighting();
        Collection<Weighting.Rule> rules = weighting.rules().values();
        header.with("schema", selection.layered() ? "use" : "ignore")
                .with("contextNodeLabels", selection.contextLabels().toArray(String[]::new))
                .with("aggregation", weighting.counts() ? "COUNT" : "SINGLE")
                .with("ruleTypes", weighting.rules().keySet().toArray(String[]::new))
                .with(
                        "ruleWeights",
                        rules.stream().mapToDouble(Weighting.Rule::weight).toArray())
                .with(
                        "ruleProperties",
                        rules.stream()
                                .map(rule -> Objects.requireNonNullElse(rule.property(), ""))
                                .toArray(String[]::new))
                .with("dampedProperties", weighting.dampings().keySet().toArray(String[]::new))
                .with(
                        "dampings",
                        weighting.dampings().values().stream()
                                .flatMapToDouble(each -> DoubleStream.of(each.knee(), each.factor()))
                                .toArray())
                .with("unitProperties", weighting.units().keySet().toArray(String[]::new))
                .with(
                        "units",
                        weighting.units().values().stream()
                                .mapToDouble(unit -> unit)
                                .toArray());
    }

    /** Adds to what format 1 knows of a selection. A type's filter and what it is split by are only in the configuration. */
    public static Selection selection(
            CheckedProperties header, Selection plain, Map<String, @Nullable Object> configuration) {
        Map<String, Weighting.Rule> rules = new HashMap<>();
        for (String type : header.strings("ruleTypes")) {
            String property = header.strings("ruleProperties")[rules.size()];
            Map<?, ?> options = configuration.get("relationshipTypes") instanceof Map<?, ?> types
                            && types.get(type) instanceof Map<?, ?> own
                    ? own
                    : Map.of();
            rules.put(
                    type,
                    new Weighting.Rule(
                            header.reals("ruleWeights")[rules.size()],
                            property.isEmpty() ? null : property,
                            Filter.of("filter", options.get("filter")),
                            (String) options.get("splitBy")));
        }
        Map<String, Double> units = new HashMap<>();
        for (String property : header.strings("unitProperties")) {
            units.put(property, header.reals("units")[units.size()]);
        }
        Map<String, Weighting.Damping> dampings = new HashMap<>();
        for (String property : header.strings("dampedProperties")) {
            double[] values = slice(header.reals("dampings"), dampings.size(), 2);
            dampings.put(property, new Weighting.Damping(values[0], values[1]));
        }
        return new Selection(
                plain.nodeLabels(),
                List.of(header.strings("contextNodeLabels")),
                plain.types(),
                plain.nodeFilter(),
                plain.relationshipFilter(),
                plain.orientation(),
                new Weighting(
                                plain.weighting().property(),
                                rules,
                                header.string("aggregation").equals("COUNT"))
                        .withUnits(units)
                        .withDampings(dampings),
                header.string("schema").equals("use"));
    }

    static void put(CheckedProperties header, Communities communities) {
        List<Kind> kinds = communities.census().schema().kinds();
        List<Schema.Pattern> patterns = communities.census().schema().patterns();
        header.with(
                        "kindLengths",
                        kinds.stream().mapToLong(kind -> kind.labels().size()).toArray())
                .with(
                        "kindLabels",
                        kinds.stream().flatMap(kind -> kind.labels().stream()).toArray(String[]::new))
                .with(
                        "kindContexts",
                        kinds.stream().mapToLong(kind -> kind.context() ? 1 : 0).toArray())
                .with("kindSizes", communities.census().counts())
                .with(
                        "patternTypes",
                        patterns.stream().map(Schema.Pattern::type).toArray(String[]::new))
                .with(
                        "patternSplits",
                        patterns.stream().map(each -> each.relation().split()).toArray(String[]::new))
                .with(
                        "patternSigns",
                        patterns.stream()
                                .mapToLong(each -> each.relation().negative() ? -1 : 1)
                                .toArray())
                .with(
                        "patterns",
                        patterns.stream()
                                .flatMapToLong(each -> LongStream.of(
                                        each.source(), each.target(), each.count(), each.sourceEnd(), each.targetEnd()))
                                .toArray())
                .with(
                        "closures",
                        communities.paths().stream()
                                .mapToDouble(LinkScorer.Paths::closure)
                                .toArray())
                .with(
                        "steps",
                        communities.paths().stream()
                                .mapToLong(LinkScorer.Paths::steps)
                                .toArray())
                .with("linkCount", communities.linkCount());
    }

    /** Format 2 has only whole types of positive links. */
    static Census census(CheckedProperties header, long version) {
        List<String> labels = List.of(header.strings("kindLabels"));
        List<Kind> kinds = new ArrayList<>();
        int first = 0;
        for (long length : header.wholes("kindLengths")) {
            kinds.add(new Kind(
                    labels.subList(first, first + (int) length), header.wholes("kindContexts")[kinds.size()] == 1));
            first += (int) length;
        }
        long[] numbers = header.wholes("patterns");
        List<Schema.Pattern> patterns = new ArrayList<>();
        for (String type : header.strings("patternTypes")) {
            int at = PATTERN_LENGTH * patterns.size();
            patterns.add(new Schema.Pattern(
                    version == 2
                            ? Relation.of(type)
                            : new Relation(
                                    type,
                                    header.strings("patternSplits")[patterns.size()],
                                    header.wholes("patternSigns")[patterns.size()] < 0),
                    (int) numbers[at],
                    (int) numbers[at + 1],
                    numbers[at + 2],
                    (int) numbers[at + 3],
                    (int) numbers[at + 4]));
        }
        return new Census(
                new Schema(kinds, patterns, header.string("schema").equals("use")), header.wholes("kindSizes"));
    }

    static List<LinkScorer.Paths> paths(CheckedProperties header) {
        double[] closures = header.reals("closures");
        long[] steps = header.wholes("steps");
        return IntStream.range(0, closures.length)
                .mapToObj(end -> new LinkScorer.Paths(closures[end], (int) steps[end]))
                .toList();
    }

    /** One of the equal parts of a list. */
    static double[] slice(double[] values, int number, int length) {
        return Arrays.copyOfRange(values, number * length, (number + 1) * length);
    }
}
