package bcsbm.diagnostics.describe;

import bcsbm.Wording;
import bcsbm.graph.SparseVector;
import bcsbm.model.Level;
import bcsbm.model.Side;
import bcsbm.partition.Census;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the communities of a level into words. */
public final class Sentences {
    /** The most traits that a sentence names. */
    static final int TRAITS = 3;

    /** The most types of positive links that it tells of on each side. */
    private static final int TYPES = 3;

    private static final int LABELS = 5;
    private static final int LONGEST_TRAIT = 60;
    /** A second destination is named if it has this share of the links. */
    private static final double NOTABLE = 0.2;

    /** A type is in a name if it is more than this many times as common as in the graph. */
    private static final double ROLE_LIFT = 2;

    private final Level level;
    private final Census census;
    private final long[] ids;
    private final List<Level.OfType> types;

    /** Each type's share of all link weight. */
    private final double[] shares;

    Sentences(Level level, List<Level.OfType> types) {
        this.types = types;
        this.census = level.census();
        this.level = level;
        this.ids = level.ids();
        this.shares = SparseVector.of(types.stream()
                        .mapToDouble(type -> type.links().stream()
                                .mapToDouble(Level.Links::outWeight)
                                .sum())
                        .toArray())
                .normalised()
                .toDense(types.size());
    }

    String title(int community) {
        return "Community " + ids[community] + (level.number() == 0 ? "" : " of level " + level.number());
    }

    /**
     * As in {@code Many incoming DISTRUSTS links}, where a type is a notable share of a community's links, and several times its share of
     * the graph's. It is empty otherwise, and among several kinds of node, where the labels account for the types.
     */
    String role(int community) {
        boolean directed = level.communities().directed();
        String role = "";
        double best = ROLE_LIFT;
        for (Side side : census.speaksOfLabels() ? List.<Side>of() : Side.of(directed)) {
            SparseVector own = SparseVector.of(types.stream()
                            .mapToDouble(type -> type.links().get(community).weight(side))
                            .toArray())
                    .normalised();
            for (int type : own.positions()) {
                double lift = own.get(type) / shares[type];
                if (own.get(type) >= NOTABLE && lift > best) {
                    best = lift;
                    role = "Many "
                            + links(directed ? side : null, types.get(type).name());
                }
            }
        }
        return role;
    }

    /** Whether a value means something without its property. */
    static boolean speaks(String value) {
        return value.codePoints().filter(Character::isLetter).count() > 1
                && !List.of("true", "false", "yes", "no").contains(value.toLowerCase(Locale.ROOT));
    }

    /** As in {@code incoming RATED links}. The side is null in an undirected graph. */
    public static String links(@Nullable Side side, String type) {
        return (side == null ? "" : side == Side.OUT ? "outgoing " : "incoming ")
                + (type.isEmpty() ? "" : shorten(type) + " ") + "links";
    }

    public static String shorten(String text) {
        return text.codePointCount(0, text.length()) <= LONGEST_TRAIT
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_TRAIT - 1)) + "…";
    }

    String description(int community, long size, List<Trait> traits, Map<Neighbour, NodeName> neighbours) {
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
        if (!neighbours.isEmpty()) {
            sentence.append(traits.isEmpty() ? ", set apart by" : ", and by")
                    .append(" their links with ")
                    .append(list(neighbours.entrySet().stream()
                            .limit(TRAITS)
                            .map(each -> shorten(each.getValue().text()) + " ("
                                    + shorten(each.getKey().trait().attribute()) + ")")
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
            List<Level.OfType> held = types.stream()
                    .filter(type -> type.links().get(community).weight(side) > 0)
                    .sorted(Comparator.comparingDouble(
                            type -> -type.links().get(community).weight(side)))
                    .toList();
            if (held.isEmpty()) {
                clauses.add("it has no " + links(directed ? side : null, ""));
            }
            Stream.concat(
                            held.stream().filter(type -> !type.negative()).limit(TYPES),
                            held.stream().filter(Level.OfType::negative).limit(TYPES))
                    .forEach(type -> clauses.add(destinations(community, side, type)));
        }
        return String.join("; ", clauses);
    }

    private String destinations(int community, Side side, Level.OfType type) {
        String noun = links(level.communities().directed() ? side : null, type.name());
        String verb = side == Side.OUT ? " go to community " : " come from community ";
        SparseVector spread = type.links().get(community).spread(side);
        List<String> parts = new ArrayList<>();
        for (int other : spread.largest(2)) {
            if (parts.isEmpty() || spread.get(other) >= NOTABLE) {
                parts.add(Math.round(100 * spread.get(other)) + "%" + (parts.isEmpty() ? " of its " + noun : "")
                        + (other == community ? " stay inside it" : verb + ids[other]));
            }
        }
        return list(parts);
    }

    /** As in {@code a, b and c}. There is at least one item. */
    public static String list(List<String> items) {
        int last = items.size() - 1;
        return last == 0 ? items.get(0) : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }
}
