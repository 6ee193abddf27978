package bcsbm.model;

import bcsbm.compute.Monitor;
import bcsbm.compute.SparseSum;
import bcsbm.graph.SparseVector;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A community as people read it. The name and the description hold users' text.
 *
 * @param name a few words, different for each community of a level
 * @param description one plain sentence
 */
public record Profile(long id, long size, String name, List<Trait> traits, Structure structure, String description) {

    /** The profile of each community of a level, with at most {@code traitLimit} traits. */
    public static List<Profile> allOf(Level level, List<AttributeStats> attributes, int traitLimit, Monitor monitor) {
        long[] ids = level.ids();
        long[] sizes = level.sizes();
        Sentences sentences = new Sentences(level);
        List<Top<Trait>> tops = traits(level, attributes, Math.max(traitLimit, Sentences.TRAITS), monitor);
        Set<String> names = new HashSet<>();
        List<Profile> profiles = new ArrayList<>();
        for (int r = 0; r < ids.length; r++) {
            monitor.checkCancelled();
            long id = ids[r];
            List<Trait> traits = tops.get(r).toList();
            String name = traits.isEmpty() ? sentences.title(r) : Sentences.name(traits);
            while (!names.add(name)) {
                name = name + " (" + id + ")";
            }
            profiles.add(new Profile(
                    id,
                    sizes[r],
                    name,
                    traits.stream().limit(traitLimit).toList(),
                    level.links().get(r).structure(),
                    sentences.description(r, sizes[r], traits)));
        }
        return profiles;
    }

    private static List<Top<Trait>> traits(Level level, List<AttributeStats> attributes, int limit, Monitor monitor) {
        long[] sizes = level.sizes();
        long nodes = level.communities().nodeCount();
        int[] ofFinest = level.ofFinest().labels();
        SparseSum counts = new SparseSum(sizes.length);
        List<Top<Trait>> tops = Stream.generate(() -> new Top<>(limit, Trait.STRONGEST_FIRST))
                .limit(sizes.length)
                .toList();
        for (AttributeStats attribute : attributes) {
            monitor.checkCancelled();
            long holders = attribute.nodeCount();
            SparseVector finest = attribute.counts();
            for (int i = 0; i < finest.size(); i++) {
                counts.add(ofFinest[finest.positions()[i]], finest.values()[i]);
            }
            for (int i = 0; i < counts.size(); i++) {
                int r = counts.key(i);
                Trait.of((long) counts.get(r), sizes[r], holders, nodes, attribute.name(), attributes.size())
                        .ifPresent(tops.get(r)::offer);
            }
            counts.clear();
        }
        return tops;
    }
}
