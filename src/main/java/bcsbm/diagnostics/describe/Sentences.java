package bcsbm.diagnostics.describe;

import bcsbm.Wording;
import bcsbm.graph.SparseVector;
import bcsbm.model.Level;
import bcsbm.model.Side;
import bcsbm.partition.Census;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts the communities of a level into words. */
final class Sentences {
    /** The most traits that a sentence names. */
    static final int TRAITS = 3;

    private static final int NAME_TRAITS = 2;
    private static final int LABELS = 5;
    private static final int LONGEST_TRAIT = 60;
    /** A second destination is named if it has this share of the links. */
    private static final double NOTABLE = 0.2;

    private final Level level;
    private final Census census;
    private final long[] ids;

    Sentences(Level level, Census census) {
        this.census = census;
        this.level = level;
        this.ids = level.ids();
    }

    String title(int community) {
        return "Community " + ids[community] + (level.number() == 0 ? "" : " of level " + level.number());
    }

    /** As in {@code KDD, mining}, or {@code Paper: mining; Venue: KDD} where not every node can have them. */
    static String name(List<Trait> traits) {
        Map<String, String> labelOf = new LinkedHashMap<>();
        traits.forEach(trait -> labelOf.putIfAbsent(shorten(value(trait.attribute())), trait.label()));
        Map<String, String> valuesOf = new LinkedHashMap<>();
        labelOf.entrySet().stream()
                .limit(NAME_TRAITS)
                .forEach(each ->
                        valuesOf.merge(each.getValue(), each.getKey(), (first, second) -> first + ", " + second));
        return valuesOf.entrySet().stream()
                .map(each -> (each.getKey().isEmpty() ? "" : each.getKey() + ": ") + each.getValue())
                .collect(Collectors.joining("; "));
    }

    /** {@code KDD} for {@code venue=KDD}; the whole name where the value says nothing alone, as in {@code paid=true}. */
    private static String value(String attribute) {
        String value = attribute.substring(attribute.indexOf('=') + 1);
        boolean speaks = value.codePoints().filter(Character::isLetter).count() > 1
                && !List.of("true", "false", "yes", "no").contains(value.toLowerCase(Locale.ROOT));
        // An answer, as in survey[3]=often, means nothing without its position.
        return speaks && !attribute.contains("]=") ? value : attribute;
    }

    private static String shorten(String text) {
        return text.codePointCount(0, text.length()) <= LONGEST_TRAIT
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_TRAIT - 1)) + "…";
    }

    String description(int community, long size, List<Trait> traits) {
        StringBuilder sentence =
                new StringBuilder(title(community)).append(" has ").append(Wording.count(size, "node"));
        Map<String, Long> labels = census.labelSizes(community);
        if (census.speaksOfLabels() && !labels.isEmpty()) {
            sentence.append(" (").append(labels(labels)).append(')');
        }
        if (!traits.isEmpty()) {
            sentence.append(", set apart by ")
                    .append(list(traits.stream()
                            .limit(TRAITS)
                            .map(trait -> shorten(trait.attribute())
                                    + (trait.label().isEmpty() ? "" : " on " + trait.label()))
                            .toList()));
        }
        return sentence.append("; ").append(links(community)).append('.').toString();
    }

    private static String labels(Map<String, Long> sizes) {
        Stream<String> largest = sizes.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(LABELS)
                .map(each -> each.getValue() + " " + shorten(each.getKey()));
        return list(Stream.concat(largest, sizes.size() > LABELS ? Stream.of("others") : Stream.empty())
                .toList());
    }

    private String links(int community) {
        boolean directed = level.communities().directed();
        List<String> clauses = new ArrayList<>();
        for (Side side : Side.of(directed)) {
            String noun = !directed ? "links" : side == Side.OUT ? "outgoing links" : "incoming links";
            String verb = side == Side.OUT ? " go to community " : " come from community ";
            SparseVector spread = level.links().get(community).spread(side);
            List<String> parts = new ArrayList<>();
            for (int other : spread.largest(2)) {
                if (parts.isEmpty() || spread.get(other) >= NOTABLE) {
                    parts.add(Math.round(100 * spread.get(other)) + "%" + (parts.isEmpty() ? " of its " + noun : "")
                            + (other == community ? " stay inside it" : verb + ids[other]));
                }
            }
            clauses.add(parts.isEmpty() ? "it has no " + noun : list(parts));
        }
        return String.join("; ", clauses);
    }

    private static String list(List<String> items) {
        int last = items.size() - 1;
        return last == 0 ? items.get(0) : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }
}
