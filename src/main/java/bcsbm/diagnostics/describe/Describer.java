package bcsbm.diagnostics.describe;

import bcsbm.compute.Monitor;
import bcsbm.diagnostics.describe.Names.Choice;
import bcsbm.diagnostics.describe.Names.Term;
import bcsbm.model.AttributeStats;
import bcsbm.model.Level;
import bcsbm.partition.Census;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Describes communities by what was fitted: their attributes, the nodes that they link to, and their links of each type.
 *
 * @param neighbours null to do without them
 * @param names gives what a node is called, if that may be told
 */
public record Describer(
        List<AttributeStats> attributes,
        Members members,
        Neighbour.@Nullable Finder neighbours,
        LongFunction<Optional<NodeName>> names) {

    /** A name is chosen among so many attributes, neighbours and leading nodes. */
    public static final int CANDIDATES = 10;

    /** Attributes say little if the best has less than this share of the strength of a perfect one. */
    private static final double VAGUE = 0.5;

    /** The profile of each community of a level, with at most {@code limit} attributes and as many neighbours. */
    public List<Profile> profiles(Level level, int limit, Monitor monitor) {
        long[] ids = level.ids();
        long[] sizes = level.sizes();
        double nodeCount = (double) Arrays.stream(sizes).sum();
        Census census = level.census();
        boolean labelled =
                census.schema().kinds().stream().filter(kind -> !kind.context()).count() > 1;
        int most = Math.max(limit, CANDIDATES);
        List<List<Trait>> traits = Trait.allOf(level, attributes, most, monitor);
        List<List<Neighbour>> linked =
                neighbours == null ? Collections.nCopies(ids.length, List.of()) : neighbours.find(level, most, monitor);
        List<List<Long>> leaders = members.namesakes(level);
        Sentences sentences = new Sentences(level, level.byType());
        Names taken = new Names();
        List<Profile> profiles = new ArrayList<>();
        for (int r = 0; r < ids.length; r++) {
            monitor.checkCancelled();
            List<Trait> telling = traits.get(r).stream()
                    .limit(CANDIDATES)
                    .filter(Trait::telling)
                    .toList();
            Map<Neighbour, NodeName> named = named(linked.get(r));
            List<Term> terms = terms(telling, named, labelled);
            boolean vague = terms.stream().noneMatch(Term::apart)
                    && (telling.isEmpty()
                            || telling.get(0).strength() < VAGUE * Math.log(nodeCount / (double) sizes[r]));
            profiles.add(new Profile(
                    ids[r],
                    sizes[r],
                    census.labelSizes(r),
                    taken.next(choices(sentences.role(r), terms, leaders.get(r), vague), sentences.title(r), ids[r]),
                    traits.get(r).stream().limit(limit).toList(),
                    linked.get(r).stream().limit(limit).toList(),
                    sentences.description(r, sizes[r], traits.get(r), named)));
        }
        return profiles;
    }

    /** The first of some neighbours that have names, in their order. */
    private Map<Neighbour, NodeName> named(List<Neighbour> all) {
        return all.stream()
                .flatMap(each -> names.apply(each.nodeId()).map(name -> Map.entry(each, name)).stream())
                .limit(CANDIDATES)
                .collect(Collectors.toMap(
                        Map.Entry::getKey, Map.Entry::getValue, (first, same) -> first, LinkedHashMap::new));
    }

    /** Attributes and neighbours together, the weightiest first. */
    private static List<Term> terms(List<Trait> telling, Map<Neighbour, NodeName> named, boolean labelled) {
        return Stream.concat(
                        telling.stream().map(trait -> Map.entry(trait, Term.of(trait, labelled, telling))),
                        named.entrySet().stream()
                                .map(each -> Map.entry(each.getKey().trait(), Term.of(each.getValue()))))
                .filter(each -> each.getKey().telling())
                .sorted(Comparator.comparingDouble(each -> -each.getKey().weight()))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** The names of leading nodes come before {@code vague} traits, and their identifiers after any. A role may stand alone. */
    private List<Choice> choices(String role, List<Term> terms, List<Long> leaders, boolean vague) {
        Choice byTraits = new Choice(role.isEmpty() ? "" : role + ": ", () -> terms);
        Choice byNames = around(role, leaders, true);
        return List.of(
                vague ? byNames : byTraits,
                vague ? byTraits : byNames,
                around(role, leaders, false),
                new Choice("", () -> role.isEmpty() ? List.of() : List.of(new Term(role, null, "", false))));
    }

    private Choice around(String role, List<Long> leaders, boolean proper) {
        return new Choice(role.isEmpty() ? "Around " : role + ", around ", () -> leaders.stream()
                .flatMap(id -> names.apply(id).stream())
                .filter(name -> name.proper() == proper)
                .map(Term::of)
                .toList());
    }
}
