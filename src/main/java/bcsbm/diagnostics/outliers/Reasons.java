package bcsbm.diagnostics.outliers;

import bcsbm.Caption;
import bcsbm.diagnostics.describe.Profile;
import bcsbm.diagnostics.describe.Sentences;
import bcsbm.diagnostics.outliers.Outliers.Sign;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Schema;
import bcsbm.model.Side;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts into words why a node of some community is odd. The sentences hold users' text. */
public final class Reasons {

    /** A sign is told from this standard score on. */
    private static final double NOTABLE = 1;

    private static final int SENTENCES = 2;

    /** The most communities, properties or attributes that a sentence lists. */
    private static final int LISTED = 3;

    /** What the communities, the properties and the attributes are called, by their positions. */
    public record Vocabulary(List<Profile> communities, List<String> properties, IntFunction<Caption> captions) {}

    private final AttributedGraph graph;
    private final LinkFeatures links;
    private final Lifts attributes;
    private final Vocabulary words;
    private final int node;
    private final int own;

    /** The communities whose names have been given. */
    private final Set<Integer> named = new HashSet<>();

    Reasons(AttributedGraph graph, LinkFeatures links, Lifts attributes, Vocabulary words, int node, int own) {
        this.graph = graph;
        this.links = links;
        this.attributes = attributes;
        this.words = words;
        this.node = node;
        this.own = own;
    }

    /** A conflict says most, and so comes first. The other signs follow by their scores. */
    String of(ToDoubleFunction<Sign[]> scores, int byLinks, int byAttributes) {
        String reason = Stream.<Map.Entry<Sign[], Supplier<String>>>of(
                        Map.entry(new Sign[] {Sign.CONFLICT}, () -> conflict(byLinks, byAttributes)),
                        Map.entry(new Sign[] {Sign.RARE_LINKS}, this::rareLinks),
                        Map.entry(new Sign[] {Sign.RARE_ATTRIBUTES}, this::rareAttributes),
                        Map.entry(new Sign[] {Sign.UNLIKE_NEAR, Sign.UNLIKE_FAR}, this::unlike))
                .filter(each -> scores.applyAsDouble(each.getKey()) >= NOTABLE)
                .sorted(Comparator.comparingDouble(each -> each.getKey()[0] == Sign.CONFLICT
                        ? Double.NEGATIVE_INFINITY
                        : -scores.applyAsDouble(each.getKey())))
                .map(each -> each.getValue().get())
                .filter(sentence -> !sentence.isEmpty())
                .limit(SENTENCES)
                .collect(Collectors.joining(" "));
        return reason.isEmpty() ? "Nothing about it stands out." : reason;
    }

    private String conflict(int byLinks, int byAttributes) {
        Map<Integer, Double> ofLinks = attributes.votes(node, byLinks);
        Map<Integer, Double> ofAttributes = attributes.votes(node, byAttributes);
        return byLinks == byAttributes
                ? ""
                : "By its links it belongs to " + community(byLinks) + ", but by its "
                        + properties(k -> ofLinks.getOrDefault(k, 0.0) - ofAttributes.getOrDefault(k, 0.0)) + " to "
                        + community(byAttributes) + ".";
    }

    private String unlike() {
        return "By its " + properties(k -> -graph.attributes().weights()[k]) + " it is unlike the nodes around it.";
    }

    /** The node's properties with the lowest sums of a value of their attributes. */
    private String properties(IntToDoubleFunction value) {
        Map<Integer, Double> sums = new TreeMap<>();
        Arrays.stream(graph.attributes().rows().row(node))
                .forEach(k -> sums.merge(attributes.groupOf(k), value.applyAsDouble(k), Double::sum));
        return list(lowest(sums).stream().map(words.properties::get));
    }

    private String rareLinks() {
        List<Integer> features = lowest(links.lifts().votes(node, own));
        int end = links.endOf(features.get(0));
        Schema schema = graph.layers().schema();
        List<String> partners = features.stream()
                .filter(feature -> links.meets(features.get(0)) && links.meets(feature) && links.endOf(feature) == end)
                .limit(LISTED)
                .map(feature -> community(links.communityOf(feature)))
                .toList();
        return "Its " + Sentences.links(graph.links().directed() ? Side.at(end) : null, schema.layerName(end / 2))
                + (partners.isEmpty() ? "" : " with " + list(partners.stream())) + " are unusual for a node of "
                + community(own) + ".";
    }

    /** A number, a point or an embedding has many attributes, and so goes by its property. */
    private String rareAttributes() {
        return "Its attributes are unusual for a node of " + community(own) + ": "
                + list(lowest(attributes.votes(node, own)).stream()
                        .map(k -> words.captions.apply(k).standsAlone()
                                ? Sentences.shorten(words.captions.apply(k).text())
                                : words.properties.get(attributes.groupOf(k))))
                + ".";
    }

    /** The key of the lowest value, and those of any others that are at least a third as far below 0, lowest first. */
    private static List<Integer> lowest(Map<Integer, Double> values) {
        List<Map.Entry<Integer, Double>> sorted =
                values.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList();
        return sorted.stream()
                .filter(each ->
                        3 * each.getValue() < Math.min(0, sorted.get(0).getValue()) || each.equals(sorted.get(0)))
                .map(Map.Entry::getKey)
                .toList();
    }

    private String community(int position) {
        Profile profile = words.communities.get(position);
        String title = "community " + profile.id();
        return !named.add(position) || profile.name().equalsIgnoreCase(title)
                ? title
                : title + " (" + profile.name() + ")";
    }

    private static String list(Stream<String> items) {
        return Sentences.list(items.distinct().limit(LISTED).toList());
    }
}
