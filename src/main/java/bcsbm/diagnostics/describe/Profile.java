package bcsbm.diagnostics.describe;

import bcsbm.compute.Monitor;
import bcsbm.diagnostics.describe.Names.Term;
import bcsbm.model.AttributeStats;
import bcsbm.model.Level;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A community as people read it. The name and the description hold users' text.
 *
 * @param name a few words, different for each community of a level
 * @param description one plain sentence
 */
public record Profile(
        long id,
        long size,
        Map<String, Long> labelSizes,
        String name,
        List<Trait> traits,
        List<Neighbour> neighbours,
        String description) {

    /**
     * The profiles that models of formats 1 and 2 were stored with, which show what people have edited since. They know neither
     * types nor nodes, and tell equal names apart by the id.
     */
    public static List<Profile> plain(Level level, List<AttributeStats> attributes, Monitor monitor) {
        Sentences sentences = new Sentences(level, List.of(new Level.OfType("", false, level.links())));
        long[] sizes = level.sizes();
        Set<String> names = new HashSet<>();
        List<Profile> profiles = new ArrayList<>();
        for (List<Trait> traits : Trait.allOf(level, attributes, Describer.CANDIDATES, monitor)) {
            int r = profiles.size();
            Set<String> texts = new HashSet<>();
            List<Term> terms = traits.stream()
                    .filter(Trait::telling)
                    .map(trait -> Term.of(trait, true, List.of()))
                    .filter(term -> texts.add(term.text()))
                    .limit(2)
                    .toList();
            String name = terms.isEmpty() ? sentences.title(r) : Names.join(terms);
            profiles.add(new Profile(
                    level.ids()[r],
                    sizes[r],
                    Map.of(),
                    names.add(name) ? name : name + " (" + level.ids()[r] + ")",
                    traits,
                    List.of(),
                    sentences.description(r, sizes[r], traits, Map.of())));
        }
        return profiles;
    }
}
