package bcsbm.model;

import bcsbm.compute.Monitor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A community as people read it. The name and the description hold users' text.
 *
 * @param name a few words, different for each community of a model
 * @param description one plain sentence
 */
public record Profile(long id, long size, String name, List<Trait> traits, Structure structure, String description) {

    /** The profile of each community, with at most {@code traitLimit} traits. It costs O(Kc + c²). */
    public static List<Profile> allOf(LastingModel model, int traitLimit, Monitor monitor) {
        Communities communities = model.communities();
        LinkStats links = communities.links();
        Structure[] structures = Structure.ofEach(links.shares(), communities.count(), links.linkCount());
        List<Top<Trait>> tops = traits(model, Math.max(traitLimit, Sentences.TRAITS), monitor);
        Set<String> names = new HashSet<>();
        List<Profile> profiles = new ArrayList<>();
        for (int r = 0; r < communities.count(); r++) {
            long id = communities.ids()[r];
            List<Trait> traits = tops.get(r).toList();
            String name = Sentences.name(id, traits);
            while (!names.add(name)) {
                name = name + " (" + id + ")";
            }
            profiles.add(new Profile(
                    id,
                    communities.sizes()[r],
                    name,
                    traits.stream().limit(traitLimit).toList(),
                    structures[r],
                    Sentences.description(communities, r, traits)));
        }
        return profiles;
    }

    private static List<Top<Trait>> traits(LastingModel model, int limit, Monitor monitor) {
        long[] sizes = model.communities().sizes();
        long nodes = model.communities().nodeCount();
        int attributeCount = model.attributes().size();
        List<Top<Trait>> tops = Stream.generate(() -> new Top<>(limit, Trait.STRONGEST_FIRST))
                .limit(sizes.length)
                .toList();
        for (AttributeStats attribute : model.attributes()) {
            monitor.checkCancelled();
            long holders = attribute.nodeCount();
            for (int r = 0; r < sizes.length; r++) {
                Trait.of(attribute.counts()[r], sizes[r], holders, nodes, attribute.name(), attributeCount)
                        .ifPresent(tops.get(r)::offer);
            }
        }
        return tops;
    }
}
