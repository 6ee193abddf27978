package bcsbm.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which kinds of node a graph has, which relationships there are between them, and the layer of each.
 *
 * <p>The ends of all layers are numbered: twice the layer's number, and one more for the target of one that is not
 * symmetric.
 */
public final class Schema {

    /** That of a graph of whose labels and types nothing is known. */
    public static final Schema NONE = new Schema(List.of(Kind.ANY), List.of(), false);

    /**
     * The relationships of one type that may share a layer: those of one sign, and of one value where the type is split by a
     * property.
     *
     * @param split the property and its value, as in {@code role=buyer}; empty where there is none
     * @param negative whether the links speak against their nodes. Their weights are held without the sign.
     */
    public record Relation(String type, String split, boolean negative) implements Comparable<Relation> {
        private static final Comparator<Relation> ORDER = Comparator.comparing(Relation::type)
                .thenComparing(Relation::split)
                .thenComparing(Relation::negative);

        /** A whole type of positive links. */
        public static Relation of(String type) {
            return new Relation(type, "", false);
        }

        /** As in {@code RATED (role=buyer, negative)}. */
        public String name() {
            String parts = split + (negative && !split.isEmpty() ? ", " : "") + (negative ? "negative" : "");
            return parts.isEmpty() ? type : type + " (" + parts + ")";
        }

        @Override
        public int compareTo(Relation other) {
            return ORDER.compare(this, other);
        }
    }

    /**
     * The relationships of one relation from one kind of node to another, in the direction in which they were read.
     *
     * @param count with repeats
     * @param sourceEnd the end of a layer at which the sources are
     */
    public record Pattern(Relation relation, int source, int target, long count, int sourceEnd, int targetEnd) {

        public String type() {
            return relation.type();
        }

        public int layer() {
            return sourceEnd / 2;
        }

        /** As seen from the other end. */
        public Pattern reversed() {
            return new Pattern(relation, target, source, count, targetEnd, sourceEnd);
        }
    }

    /** Stands for the end of a link that no layer takes. */
    public static final int NO_END = -1;

    private static final int NAMED = 5;

    private final List<Kind> kinds;
    private final List<Pattern> patterns;
    private final boolean used;
    private final int[][] kindsAtEnd;
    private final List<List<Relation>> relationsOfLayer;

    /**
     * There may be as many patterns as links, so what each layer holds is gathered once.
     *
     * @param patterns commonest first
     * @param used false if the model has one layer and treats all kinds alike, whatever the patterns
     */
    public Schema(List<Kind> kinds, List<Pattern> patterns, boolean used) {
        this.kinds = kinds;
        this.patterns = patterns;
        this.used = used;
        int layers = 1 + patterns.stream().mapToInt(Pattern::layer).max().orElse(0);
        List<BitSet> ends = Stream.generate(BitSet::new).limit(2L * layers).toList();
        List<Set<Relation>> relations =
                Stream.<Set<Relation>>generate(LinkedHashSet::new).limit(layers).toList();
        for (Pattern pattern : patterns) {
            ends.get(pattern.sourceEnd()).set(pattern.source());
            ends.get(pattern.targetEnd()).set(pattern.target());
            relations.get(pattern.layer()).add(pattern.relation());
        }
        this.kindsAtEnd = ends.stream().map(end -> end.stream().toArray()).toArray(int[][]::new);
        this.relationsOfLayer = relations.stream().map(List::copyOf).toList();
    }

    public List<Kind> kinds() {
        return kinds;
    }

    public List<Pattern> patterns() {
        return patterns;
    }

    public boolean used() {
        return used;
    }

    public int layerCount() {
        return relationsOfLayer.size();
    }

    /** Whether the two ends of a layer have no kind in common. */
    public boolean twoSided(int layer) {
        int[] sources = kindsAt(2 * layer);
        int[] targets = kindsAt(2 * layer + 1);
        return used
                && targets.length > 0
                && Arrays.stream(targets).allMatch(kind -> Arrays.binarySearch(sources, kind) < 0);
    }

    /** Whether the commonest relationships of a layer run from its second end to its first. */
    public boolean runsBackward(int layer) {
        return patterns.stream()
                .filter(pattern -> pattern.layer() == layer)
                .limit(1)
                .anyMatch(pattern -> pattern.sourceEnd() > pattern.targetEnd());
    }

    /** Whether a layer's links speak against their nodes. */
    public boolean isNegative(int layer) {
        return relations(layer).stream().anyMatch(Relation::negative);
    }

    /** Whether the links are anything but one layer of positive links among nodes that are alike. */
    public boolean layered() {
        return layerCount() > 1 || twoSided(0) || isNegative(0);
    }

    /** The patterns as a node sees them that is at their source: those read from it, to it, or both. */
    public Stream<Pattern> seen(boolean outgoing, boolean incoming) {
        return patterns.stream()
                .flatMap(pattern -> Stream.concat(
                        outgoing ? Stream.of(pattern) : Stream.empty(),
                        incoming ? Stream.of(pattern.reversed()) : Stream.empty()));
    }

    /**
     * The end at which a node meets a relationship, or {@link #NO_END}. A relation that is new between its kinds counts only
     * if they have a layer of pooled ones with its sign.
     *
     * @param own the node's kind, which may be {@link Kind#UNKNOWN}
     * @param outgoing whether the relationship was read from the node
     */
    public int end(Relation relation, int own, int other, boolean outgoing, boolean directed) {
        if (!layered()) {
            return relation.negative() ? NO_END : directed && !outgoing ? 1 : 0;
        }
        List<Pattern> between = Stream.concat(
                        seen(outgoing, !outgoing), seen(!directed && !outgoing, !directed && outgoing))
                .filter(pattern -> (own == Kind.UNKNOWN || pattern.source() == own) && pattern.target() == other)
                .toList();
        IntStream pooled = between.stream()
                .mapToInt(Pattern::sourceEnd)
                .distinct()
                .filter(end -> relations(end / 2).size() > 1 && isNegative(end / 2) == relation.negative());
        return between.stream()
                .filter(pattern -> pattern.relation().equals(relation))
                .mapToInt(Pattern::sourceEnd)
                .findFirst()
                .orElseGet(() -> pooled.findFirst().orElse(NO_END));
    }

    /** Those in a layer, commonest first. */
    public List<Relation> relations(int layer) {
        return relationsOfLayer.get(layer);
    }

    /** The same by their names, with commas between them. A layer may pool thousands, of which it names the first few. */
    public String layerName(int layer) {
        List<Relation> all = relations(layer);
        return all.stream()
                .limit(NAMED)
                .map(Relation::name)
                .collect(Collectors.joining(", ", "", all.size() > NAMED ? " and others" : ""));
    }

    /** The same by their types. */
    public List<String> types(int layer) {
        return relations(layer).stream().map(Relation::type).distinct().toList();
    }

    /** The kinds at one end of a layer, ascending. */
    public int[] kindsAt(int end) {
        return kindsAtEnd[end].clone();
    }

    /** How people name some kinds together: by the labels that all have, or else one after another. */
    public String name(int[] some) {
        Set<String> shared =
                new TreeSet<>(some.length == 0 ? List.of() : kinds.get(some[0]).labels());
        Arrays.stream(some).forEach(kind -> shared.retainAll(kinds.get(kind).labels()));
        return shared.isEmpty()
                ? Arrays.stream(some)
                        .mapToObj(kind -> kinds.get(kind).name())
                        .filter(name -> !name.isEmpty())
                        .distinct()
                        .sorted()
                        .collect(Collectors.joining("|"))
                : String.join(":", shared);
    }
}
