package bcsbm.model;

import bcsbm.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Puts a community into words. */
final class Sentences {
    /** The most traits that a sentence names. */
    static final int TRAITS = 3;

    private static final int NAME_TRAITS = 2;
    private static final int LONGEST_TRAIT = 60;
    /** A second destination is named if it has this share of the links. */
    private static final double NOTABLE = 0.2;

    private Sentences() {}

    static String name(long id, List<Trait> traits) {
        return traits.isEmpty()
                ? "Community " + id
                : traits.stream()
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

    static String description(Communities communities, int community, List<Trait> traits) {
        long size = communities.sizes()[community];
        StringBuilder sentence = new StringBuilder("Community ")
                .append(communities.ids()[community])
                .append(" has ")
                .append(Wording.count(size, "node"));
        if (!traits.isEmpty()) {
            sentence.append(", set apart by ")
                    .append(list(traits.stream()
                            .limit(TRAITS)
                            .map(trait -> shorten(trait.attribute()))
                            .toList()));
        }
        return sentence.append("; ")
                .append(links(communities, community))
                .append('.')
                .toString();
    }

    private static String links(Communities communities, int community) {
        boolean directed = communities.links().directed();
        List<String> clauses = new ArrayList<>();
        for (Side side : Side.of(directed)) {
            String noun = !directed ? "links" : side == Side.OUT ? "outgoing links" : "incoming links";
            String verb = side == Side.OUT ? " go to community " : " come from community ";
            double[] spread = communities.links().spread(community, side);
            List<String> parts = new ArrayList<>();
            while (parts.size() < 2) {
                int other = Memberships.argmax(spread, 0, spread.length);
                if (spread[other] == 0 || (!parts.isEmpty() && spread[other] < NOTABLE)) {
                    break;
                }
                parts.add(Math.round(100 * spread[other]) + "%" + (parts.isEmpty() ? " of its " + noun : "")
                        + (other == community
                                ? " stay inside it"
                                : verb + communities.ids()[other]));
                spread[other] = 0;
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
