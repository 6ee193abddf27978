package bcsbm.pipeline.result;

import static bcsbm.Wording.count;
import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.Report;
import bcsbm.Wording;
import bcsbm.attribute.Origin;
import bcsbm.attribute.Sample;
import bcsbm.config.FitConfig;
import bcsbm.config.OutputConfig;
import bcsbm.graph.Kinds;
import bcsbm.io.GraphSource;
import bcsbm.io.Presence;
import bcsbm.store.NodeSet;
import bcsbm.store.PropertyReader;
import bcsbm.store.write.NodeWriter.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rule by which a fit writes to the database. A result is a family of properties named after its
 * {@code writeProperty}. A fit replaces that whole family on the nodes that it covers, and refuses, before any work, to
 * write over values that cannot be an earlier result.
 */
public final class Replacement {
    /** The heap per node: an earlier id, a copy of it, and a reference for each property. */
    public static final int BYTES_PER_NODE = 40;

    /** Fewer nodes than this may well each have had a community to themselves. */
    private static final int FEWEST_IDENTIFIED = 10;

    private final FitConfig config;
    private final OutputConfig output;
    private final GraphSource source;
    private final PropertyReader stored;
    private final NodeSet covered;

    /** The nodes that get no result, and those among them that the filter has left out. The others are context. */
    private final BitSet passive = new BitSet();

    private final BitSet filtered = new BitSet();

    private final List<Member> members = new ArrayList<>();
    private final Member ids;
    private final long[] earlierIds;
    private final Families families;

    /** The properties that go with the earlier ids, under any name. */
    private final Set<String> followers;

    /** Whether this fit writes ids alone over earlier ones, so that no membership can be expected beside those. */
    private final boolean bareIds;

    /** What a node has under one of the family's names. */
    private enum Held {
        NOTHING,
        POSSIBLE,
        FOREIGN
    }

    /** A property of the family. The fit writes it, or else removes what an earlier fit wrote there. */
    private record Member(String property, Role role, boolean written, Held[] held) {}

    /** Reads the family from every node that the fit covers: those of the source, and some that the filter has left out. */
    public Replacement(FitConfig config, GraphSource source, Kinds kinds, NodeSet covered) {
        this.config = config;
        this.output = config.output();
        this.source = source;
        this.stored = source.stored().orElseThrow().of(covered);
        this.covered = covered;
        this.earlierIds = new long[covered.size()];
        IntUnaryOperator read = source.nodes().numbersOf(covered);
        nodes().forEach(node -> {
            filtered.set(node, read.applyAsInt(node) == NodeSet.ABSENT);
            passive.set(node, filtered.get(node) || kinds.isContext(read.applyAsInt(node)));
        });

        add(output.writeProperty(), Role.ID);
        Optional.ofNullable(output.hierarchyProperty()).ifPresent(hierarchy -> add(hierarchy, Role.ID_LIST));
        Stream.of(output.membershipProperty(), OutputConfig.membershipOf(output.writeProperty()))
                .flatMap(Stream::ofNullable)
                .forEach(membership -> {
                    add(membership, Role.SHARES);
                    add(OutputConfig.idsProperty(membership), Role.ID_LIST);
                });

        Optional.ofNullable(output.stabilityProperty()).ifPresent(stability -> add(stability, Role.STABILITY));
        if (output.writeProperty().equals(FitConfig.DEFAULT_WRITE_PROPERTY)) {
            add(OutputConfig.stabilityOf(output.writeProperty()), Role.STABILITY);
        }
        this.ids = members.get(0);
        read();
        this.families = Families.read(
                stored,
                members.stream()
                        .flatMapToInt(member -> Arrays.stream(
                                Sample.few(earlierIds.length, node -> member.held[node] == Held.POSSIBLE)))
                        .distinct()
                        .toArray());
        this.followers = families.followers(ids.property);
        this.bareIds = output.membershipProperty() == null && (isHeld(ids) || !filtered.isEmpty());
    }

    /** Whether a fit could have written this value as a community. */
    public static boolean mayBeId(Object value) {
        return Role.ID.admits(value);
    }

    private void add(String property, Role role) {
        boolean written = output.written().containsValue(property);
        if ((written || !config.uses(property))
                && members.stream().noneMatch(member -> member.property.equals(property))) {
            Held[] held = new Held[earlierIds.length];
            Arrays.fill(held, Held.NOTHING);
            members.add(new Member(property, role, written, held));
        }
    }

    private void read() {
        Arrays.fill(earlierIds, -1);
        stored.read(members.stream().map(member -> Origin.own(member.property)).toList(), (node, position, value) -> {
            Member member = members.get(position);
            boolean possible = member.role.admits(value);
            member.held[node] = possible ? Held.POSSIBLE : Held.FOREIGN;
            if (possible && member.role == Role.ID) {
                earlierIds[node] = ((Number) value).longValue();
            }
        });
        // A node of a catalog graph may have left its id to another, to which nothing is written.
        Presence presence = source.presence();
        nodes().filter(node -> members.stream().anyMatch(member -> member.held[node] != Held.NOTHING)
                        && !presence.isStored(covered.id(node)))
                .forEach(node -> members.forEach(member -> member.held[node] = Held.NOTHING));
    }

    /** Refuses to write over what is not an earlier result, unless the user has said to. */
    public void check() {
        for (Member member : members) {
            if (member.written && !output.overwrite() && !(member.role == Role.ID && isInput())) {
                refuse(member, Held.FOREIGN, "which cannot be " + member.role.noun());
                whyNotOurs(member).ifPresent(reason -> refuse(member, Held.POSSIBLE, reason));
            }
        }
    }

    /** Why values that each have the right type still cannot be this family's. */
    private Optional<String> whyNotOurs(Member member) {
        String property = member.property;
        if (member.role == Role.ID) {
            long[] own = nodes().filter(node -> !passive.get(node))
                    .mapToLong(node -> earlierIds[node])
                    .sorted()
                    .toArray();
            boolean identifies = own.length >= FEWEST_IDENTIFIED
                    && own[0] >= 0
                    && IntStream.range(1, own.length).allMatch(i -> own[i] > own[i - 1]);
            return Optional.of("and differs on every node, as an identifier does")
                    .filter(any -> identifies && !isVouchedFor());
        }
        if (followers.contains(property) || families.follows(property, ids.property)) {
            return Optional.empty();
        }
        if (member.role == Role.SHARES) {
            Optional<String> owner = families.namesake(property)
                    .or(() -> isHeld(ids) ? Optional.of(ids.property) : families.leader(property));
            if (owner.isPresent()) {
                return owner.filter(other -> !other.equals(ids.property))
                        .map(other -> "which goes with the communities in " + show(other));
            }
        }
        boolean fits = isHeld(ids)
                && (member.role == Role.STABILITY
                        || (property.equals(output.hierarchyProperty())
                                ? families.isTree(property)
                                : families.isSparse(String.valueOf(output.membershipProperty()))));
        return Optional.of("which goes with no earlier result in " + show(ids.property))
                .filter(any -> !fits && !isDefault(member));
    }

    private void refuse(Member member, Held held, String reason) {
        nodes().filter(holds(member, held))
                .limit(1)
                .forEach(node -> stored.glance(new int[] {node}, (same, property, value) -> {
                    if (property.equals(member.property)) {
                        throw new BcsbmException("Property " + show(property) + " of " + stored.nodeName(node) + " is "
                                + show(value) + ", " + reason
                                + ". The fit would replace it. Write to another name, or pass overwrite: true.");
                    }
                }));
    }

    /** What the write takes away: the rest of the earlier family, and all of it from the nodes that get no result. */
    public List<Column> removals() {
        return members.stream()
                .filter(member ->
                        member.written ? !passive.isEmpty() : isDefault(member) || followers.contains(member.property))
                .map(member -> Column.removal(member.property)
                        .only(node -> passive.get(node)
                                ? member.held[node] == Held.POSSIBLE
                                        && hasResult(node)
                                        && !member.property.equals(config.seedProperty())
                                : !member.written && member.held[node] != Held.FOREIGN))
                .toList();
    }

    /** Warns of what the write leaves that could mislead. {@code newIds} gives each selected node's community, or -1. */
    public void warn(IntToLongFunction newIds, Report report) {
        if (output.membershipProperty() != null && isHeld(ids) && !output.overwrite() && !isVouchedFor()) {
            report.warn(
                    "Property " + show(ids.property)
                            + " held integers with no membership beside them. They were taken for an earlier result, and replaced.");
        }
        Set<String> stale = new TreeSet<>(followers);
        members.forEach(member -> stale.remove(member.property));
        if (!stale.isEmpty()
                && nodes().filter(holds(ids, Held.POSSIBLE))
                        .anyMatch(node -> earlierIds[node] != newIds.applyAsLong(node))) {
            report.warn(
                    "The earlier ids in " + show(ids.property) + " went with "
                            + stale.stream().map(Wording::show).collect(Collectors.joining(" and "))
                            + ", and the new ones do not."
                            + " Remove what an earlier fit left there, or name it as this fit's membershipProperty, hierarchyProperty or stabilityProperty.");
        }
        long others = ids.property.equals(config.seedProperty())
                ? 0
                : stored.countOutside(ids.property, Role.ID::admits)
                        + nodes().filter(node ->
                                        passive.get(node) && ids.held[node] == Held.POSSIBLE && !hasResult(node))
                                .count();
        if (others > 0) {
            report.warn("Found " + count(others, "node") + " outside this fit with an id in " + show(ids.property)
                    + ", where the same number means another community."
                    + " Remove it there, or give each fit its own writeProperty.");
        }
    }

    /** Whether what a passive node holds comes from a fit. It may have values of its own under the same names. */
    private boolean hasResult(int node) {
        return isDefault(ids)
                || ids.property.equals(config.startProperty())
                || (ids.held[node] == Held.POSSIBLE
                        && (bareIds || hasMembership(node) || (filtered.get(node) && !followers.isEmpty())));
    }

    /** Whether anything but their type says that the integers under the family's name are community ids. */
    private boolean isVouchedFor() {
        return isDefault(ids)
                || isInput()
                || !followers.isEmpty()
                || nodes().anyMatch(this::hasMembership)
                || source.resultProperties().contains(ids.property);
    }

    /** Whether the user has named the ids as seeds or a start, which are checked as they are read. */
    private boolean isInput() {
        return ids.property.equals(config.seedProperty()) || ids.property.equals(config.startProperty());
    }

    /** Whether this is a property of the default family, whose names nobody else uses. */
    private boolean isDefault(Member member) {
        return ids.property.equals(FitConfig.DEFAULT_WRITE_PROPERTY)
                && member.property.startsWith(FitConfig.OWN_PREFIX);
    }

    private boolean hasMembership(int node) {
        return members.stream().anyMatch(member -> member.role == Role.SHARES && member.held[node] == Held.POSSIBLE);
    }

    private boolean isHeld(Member member) {
        return nodes().anyMatch(holds(member, Held.POSSIBLE));
    }

    /** Among the selected nodes. A passive node gets no result, so nothing of its own is at stake. */
    private IntPredicate holds(Member member, Held held) {
        return node -> member.held[node] == held && !passive.get(node);
    }

    private IntStream nodes() {
        return IntStream.range(0, earlierIds.length);
    }
}
