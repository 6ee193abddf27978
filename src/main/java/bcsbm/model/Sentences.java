package bcsbm.model;

import bcsbm.Wording;
import bcsbm.graph.SparseVector;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Puts the communities of a level into words. */
final class Sentences {
    /** The most traits that a sentence names. */
    static final int TRAITS = 3;

    private static final int NAME_TRAITS = 2;
    private static final int LONGEST_TRAIT = 60;
    /** A second destination is named if it has this share of the links. */
    private static final double NOTABLE = 0.2;

    private final Level level;
    private final long[] ids;

    Sentences(Level level) {
        this.level = level;
        this.ids = level.ids();
    }

    String title(int community) {
        return "Community " + ids[community] + (level.number() == 0 ? "" : " of level " + level.number());
    }

    static String name(List<Trait> traits) {
        return traits.stream()
                .map(trait -> shorten(value(trait.attribute())))
                .distinct()
                .limit(NAME_TRAITS)
                .collect(Collectors.joining(", "));
    }

    /** {@code KDD} for {@code venue=KDD}; the whole name where the value says nothing alone, as in {@code paid=true}. */
    private static String value(String attribute) {
        String value = attribute.substring(attribute.indexOf('=') + 1);
        boolean speaks = value.codePoints().filter(Character::isLetter).count() > 1
                && !List.of("true", "false", "yes", "no").contains(value.toLowerCase(Locale.ROOT));
        // An embedding's code, as in vector[0..8]=code 3, means nothing without its slice.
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
        if (!traits.isEmpty()) {
            sentence.append(", set apart by ")
                    .append(list(traits.stream()
                            .limit(TRAITS)
                            .map(trait -> shorten(trait.attribute()))
                            .toList()));
        }
        return sentence.append("; ").append(links(community)).append('.').toString();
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
