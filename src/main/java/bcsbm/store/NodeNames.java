package bcsbm.store;

import bcsbm.attribute.Terms;
import bcsbm.diagnostics.describe.NodeName;
import bcsbm.store.scan.NodeProperties;
import bcsbm.store.scan.SelectedNodes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;

/**
 * Finds what people call a node, with the caller's rights. A property serves only if the user has chosen it, or if it tells the
 * nodes of a label apart: a case is not called after its manufacturer.
 */
public final class NodeNames {

    /** So many nodes of a label show whether a property tells them apart. */
    private static final int SAMPLE = 1000;

    /** It does if this share of its holders have a short value that no other has. */
    private static final double DISTINCT = 0.75;

    private static final int LONGEST = 100;

    private static final Predicate<String> SOUNDS_LIKE_A_NAME =
            Pattern.compile("(?i)title|(.*[_ ])?name|(?-i:.*Name)").asMatchPredicate();

    private final Caller caller;
    private final List<String> chosen;

    /** By label and property, the share of a sample's holders that it tells apart. */
    private final Map<List<String>, Double> distinct = new HashMap<>();

    private final Map<String, long[]> samples = new HashMap<>();

    /** The user has {@code chosen} these properties, by preference. */
    public NodeNames(Caller caller, List<String> chosen) {
        this.caller = caller;
        this.chosen = chosen;
    }

    /** By the first of the chosen properties that the node has. */
    public Optional<NodeName> chosen(long id) {
        return chosen.stream().flatMap(key -> name(id, key, true).stream()).findFirst();
    }

    /** By a chosen property; else by one such as {@code name} or {@code productName}; else by an identifier. */
    public Optional<NodeName> of(long id) {
        return chosen(id).or(() -> {
            Node node = caller.node(id);
            String label = caller.labels(id).stream().sorted().findFirst().orElse("");
            return (caller.exists(id)
                            ? StreamSupport.stream(node.getPropertyKeys().spliterator(), false)
                            : Stream.<String>empty())
                    .filter(key -> !key.startsWith("bcsbm") && distinct(label, key) >= DISTINCT)
                    .sorted(Comparator.comparing((String key) -> !SOUNDS_LIKE_A_NAME.test(key))
                            .thenComparingDouble(
                                    key -> SOUNDS_LIKE_A_NAME.test(key) ? key.length() : -distinct(label, key))
                            .thenComparing(key -> key))
                    .flatMap(key -> name(id, key, SOUNDS_LIKE_A_NAME.test(key)).stream())
                    .findFirst();
        });
    }

    private Optional<NodeName> name(long id, String key, boolean proper) {
        return text(id, key).map(text -> new NodeName(key, text, proper));
    }

    private Optional<String> text(long id, String key) {
        Object value;
        try {
            value = NodeProperties.one(caller, id, key);
        } catch (NotFoundException deleted) {
            return Optional.empty();
        }
        return Optional.ofNullable(value)
                .filter(any -> chosen.contains(key)
                        ? Terms.isScalar(any)
                        : any instanceof String || any instanceof Long || any instanceof Integer)
                .map(Terms::label)
                .filter(text -> !text.isEmpty());
    }

    private double distinct(String label, String key) {
        return distinct.computeIfAbsent(List.of(label, key), unseen -> {
            List<String> texts = Arrays.stream(samples.computeIfAbsent(label, this::sample))
                    .mapToObj(id -> text(id, key))
                    .flatMap(Optional::stream)
                    .toList();
            long alone = texts.stream()
                    .filter(text -> text.length() <= LONGEST)
                    .collect(Collectors.groupingBy(text -> text, Collectors.counting()))
                    .values()
                    .stream()
                    .filter(count -> count == 1)
                    .count();
            return (double) alone / Math.max(1, texts.size());
        });
    }

    private long[] sample(String label) {
        caller.checkRunning();
        try (Stream<Node> nodes = label.isEmpty()
                ? caller.transaction().getAllNodes().stream()
                : caller.transaction().findNodes(Label.label(label)).stream()) {
            return nodes.limit(SAMPLE).mapToLong(SelectedNodes::id).toArray();
        }
    }
}
