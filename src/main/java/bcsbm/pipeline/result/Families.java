package bcsbm.pipeline.result;

import bcsbm.attribute.Sample;
import bcsbm.config.OutputConfig;
import bcsbm.model.Memberships;
import bcsbm.store.PropertyReader;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Recognises earlier results among the properties of a few nodes. A result is a family of properties: the community ids,
 * and the lists that go with them. Nothing records which those are, so they are told by their names and their values.
 */
public final class Families {
    /** Two properties go together if they agree on this share of the nodes. People may have edited the rest. */
    private static final double MOST = 0.9;

    /** By role and by name, the samples of the properties that could be part of a result. */
    private final Map<Role, Map<String, Sample>> samples = new EnumMap<>(Role.class);

    private final Map<String, Map<Integer, Object>> valuesByNode = new HashMap<>();

    public Families(Map<String, Sample> all) {
        all.forEach((property, sample) -> Arrays.stream(Role.values())
                .filter(role ->
                        !sample.values().isEmpty() && sample.values().stream().allMatch(role::admits))
                .forEach(role -> all(role).put(property, sample)));
    }

    /** From what some nodes hold in the database. */
    public static Families read(PropertyReader stored, int[] nodes) {
        Map<String, Sample> samples = new HashMap<>();
        stored.glance(nodes, (node, property, value) -> {
            if (Arrays.stream(Role.values()).anyMatch(role -> role.admits(value))) {
                samples.computeIfAbsent(property, unseen -> new Sample(nodes.length))
                        .add(node, value);
            }
        });
        return new Families(samples);
    }

    /** Every property of the results that have a membership, or whose ids are in one of the {@code known} properties. */
    public Set<String> results(Collection<String> known) {
        Set<String> results = new HashSet<>(known);
        for (String membership : all(Role.SHARES).keySet()) {
            namesake(membership)
                    .or(() -> leader(membership))
                    .ifPresent(ids -> results.addAll(List.of(ids, membership, OutputConfig.idsProperty(membership))));
        }
        List.copyOf(results).forEach(ids -> results.addAll(followers(ids)));
        return results;
    }

    /** The property of community ids that a membership is named after, if the nodes have it. */
    Optional<String> namesake(String membership) {
        return all(Role.ID).keySet().stream()
                .filter(ids -> OutputConfig.membershipOf(ids).equals(membership))
                .findFirst();
    }

    /** The property of community ids that a membership follows, unless there are none or several. */
    Optional<String> leader(String membership) {
        List<String> leaders = all(Role.ID).keySet().stream()
                .filter(ids -> follows(membership, ids))
                .toList();
        return leaders.size() == 1 ? Optional.of(leaders.get(0)) : Optional.empty();
    }

    /** The memberships, their ids, the hierarchies and the stabilities that go with some community ids, and are not named after others. */
    Set<String> followers(String ids) {
        Set<String> followers = new TreeSet<>();
        if (all(Role.ID).containsKey(ids)) {
            if (all(Role.STABILITY).containsKey(OutputConfig.stabilityOf(ids))) {
                followers.add(OutputConfig.stabilityOf(ids));
            }
            all(Role.ID_LIST).keySet().stream()
                    .filter(list -> beginsWith(list, ids))
                    .forEach(followers::add);
            for (String membership : all(Role.SHARES).keySet()) {
                if (!namesake(membership).orElse(ids).equals(ids)) {
                    followers.remove(OutputConfig.idsProperty(membership));
                } else if (follows(membership, ids)) {
                    followers.add(membership);
                }
            }
        }
        return followers;
    }

    /** Whether a membership has a list of ids beside it, with one for each share. */
    boolean isSparse(String membership) {
        return agree(
                of(Role.ID_LIST, OutputConfig.idsProperty(membership)),
                of(Role.SHARES, membership),
                (ids, shares) -> Role.numbers(shares).length == Role.numbers(ids).length);
    }

    /** Whether lists of ids are paths through one tree, as in a hierarchy: their first ids recur, and settle the rest. */
    boolean isTree(String list) {
        Map<Double, double[]> paths = new HashMap<>();
        Collection<Object> lists = of(Role.ID_LIST, list).values();
        return lists.stream()
                        .map(Role::numbers)
                        .allMatch(path -> Arrays.equals(path, paths.computeIfAbsent(path[0], unseen -> path)))
                && 2 * paths.size() <= lists.size();
    }

    private boolean beginsWith(String list, String ids) {
        return agree(
                of(Role.ID_LIST, list), of(Role.ID, ids), (path, id) -> Role.numbers(path)[0] == Role.numbers(id)[0]);
    }

    /** Whether each node's largest share is that of its community. A full vector is in the order of the ids, gaps or not. */
    boolean follows(String membership, String ids) {
        if (isSparse(membership)) {
            return beginsWith(OutputConfig.idsProperty(membership), ids);
        }
        TreeMap<Integer, Double> idAt = new TreeMap<>();
        return agree(of(Role.SHARES, membership), of(Role.ID, ids), (value, own) -> {
                    double[] shares = Role.numbers(value);
                    int position = Memberships.argmax(shares, 0, shares.length);
                    double id = Role.numbers(own)[0];
                    Map.Entry<Integer, Double> below = idAt.lowerEntry(position);
                    Map.Entry<Integer, Double> above = idAt.higherEntry(position);
                    return Arrays.stream(shares).sum() > 1 - Role.ROUNDING
                            && id >= position
                            && (below == null || below.getValue() < id)
                            && (above == null || above.getValue() > id)
                            && idAt.computeIfAbsent(position, unseen -> id) == id;
                })
                && (idAt.size() > 1
                        || of(Role.SHARES, membership).values().stream()
                                .allMatch(value -> Role.numbers(value).length == 1));
    }

    /** Whether the nodes that have the first property mostly have the second too, with a value that passes a test. */
    private static boolean agree(
            Map<Integer, Object> first, Map<Integer, Object> second, BiPredicate<Object, Object> test) {
        long allowed = (long) ((1 - MOST) * first.size());
        return !first.isEmpty()
                && first.entrySet().stream()
                        .filter(node -> !second.containsKey(node.getKey())
                                || !test.test(node.getValue(), Objects.requireNonNull(second.get(node.getKey()))))
                        .skip(allowed)
                        .findAny()
                        .isEmpty();
    }

    private Map<String, Sample> all(Role role) {
        return samples.computeIfAbsent(role, unseen -> new TreeMap<>());
    }

    private Map<Integer, Object> of(Role role, String property) {
        Sample sample = all(role).get(property);
        return sample == null
                ? Map.of()
                : valuesByNode.computeIfAbsent(property, unseen -> IntStream.range(
                                0, sample.values().size())
                        .boxed()
                        .collect(Collectors.toMap(sample::node, sample.values()::get, (first, again) -> first)));
    }
}
