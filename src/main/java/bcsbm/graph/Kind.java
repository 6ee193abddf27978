package bcsbm.graph;

import java.util.List;

/**
 * The nodes that a model treats as having one label. A node is of the kind that has the most of its labels and no other.
 *
 * @param labels in order; none for the nodes that fit no other kind
 * @param context whether the nodes only help to place the others
 */
public record Kind(List<String> labels, boolean context) {

    /** Stands for the kind of a node that fits none. */
    public static final int UNKNOWN = -1;

    public static final Kind ANY = new Kind(List.of(), false);

    public Kind {
        labels = labels.stream().sorted().toList();
    }

    /** As in Cypher, without the first colon: {@code Actor:Person}. */
    public String name() {
        return String.join(":", labels);
    }

    /** The position among {@code kinds} of the kind of a node that has these labels; the first on a tie. */
    public int among(List<Kind> kinds) {
        int best = UNKNOWN;
        for (int kind = 0; kind < kinds.size(); kind++) {
            Kind other = kinds.get(kind);
            if (other.context == context
                    && labels.containsAll(other.labels)
                    && (best == UNKNOWN
                            || other.labels.size() > kinds.get(best).labels.size())) {
                best = kind;
            }
        }
        return best;
    }
}
