package bcsbm.store.model.format;

import bcsbm.graph.Schema;
import bcsbm.model.Communities;
import bcsbm.model.LinkScorer;
import bcsbm.model.block.BlockCommunities;
import bcsbm.partition.Census;
import bcsbm.partition.Hierarchy;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;

/** What every kind of model keeps alike: its {@link Communities.Outline}, with the levels. */
public final class OutlineLayout {
    private OutlineLayout() {}

    /** Format 1 has no labels and types, and only a cohesive model of format 2 has levels. */
    public static List<String> keys(Layout layout) {
        List<String> keys = new ArrayList<>(List.of("communityIds", "communitySizes", "weightUnit"));
        keys.addAll(layout.version() == 1 ? List.of("closure") : SchemaLayout.KEYS);
        keys.addAll(layout.version() == 1 ? List.of() : List.of(Layout.METHOD));
        keys.addAll(hasLevels(layout) ? List.of("levelCounts", "parents") : List.of());
        keys.addAll(layout.version() > 2 ? List.of("levelIds", "patternSplits", "patternSigns") : List.of());
        return keys;
    }

    private static boolean hasLevels(Layout layout) {
        return layout.version() > 2 || layout instanceof CohesiveLayout;
    }

    public static void put(CheckedProperties header, Communities communities) {
        Hierarchy hierarchy = communities.hierarchy();
        SchemaLayout.put(header, communities);
        header.with(Layout.METHOD, communities instanceof BlockCommunities ? "block" : CohesiveLayout.NAME)
                .with("communityIds", communities.ids())
                .with("communitySizes", communities.sizes())
                .with("weightUnit", communities.weightUnit())
                .with("levelCounts", hierarchy.communityCounts())
                .with(
                        "levelIds",
                        hierarchy.ids().stream()
                                .skip(1)
                                .flatMapToLong(Arrays::stream)
                                .toArray())
                .with(
                        "parents",
                        hierarchy.parents().stream()
                                .flatMapToInt(level -> Arrays.stream(level.labels()))
                                .asLongStream()
                                .toArray());
    }

    public static Communities.Outline read(CheckedProperties header, Layout layout, boolean directed) {
        boolean first = layout.version() == 1;
        long[] sizes = header.wholes("communitySizes");
        return new Communities.Outline(
                hasLevels(layout) ? hierarchy(header, layout) : Hierarchy.flat(header.wholes("communityIds")),
                sizes,
                first ? new Census(Schema.NONE, sizes) : SchemaLayout.census(header, layout.version()),
                directed,
                header.whole(first ? "relationshipCount" : "linkCount"),
                header.real("weightUnit"),
                first
                        ? Collections.nCopies(2, new LinkScorer.Paths(header.real("closure"), 2))
                        : SchemaLayout.paths(header));
    }

    /** In format 2, a position above level 0 is the id. */
    private static Hierarchy hierarchy(CheckedProperties header, Layout layout) {
        int[] counts = header.ints("levelCounts");
        int[] positions = header.ints("parents");
        List<long[]> ids = new ArrayList<>(List.of(header.wholes("communityIds")));
        List<Partition> parents = new ArrayList<>();
        int first = 0;
        for (int level = 1; level < counts.length; level++) {
            parents.add(new Partition(Arrays.copyOfRange(positions, first, first + counts[level - 1]), counts[level]));
            first += counts[level - 1];
            int from = first - counts[0];
            ids.add(
                    layout.version() == 2
                            ? LongStream.range(0, counts[level]).toArray()
                            : Arrays.copyOfRange(header.wholes("levelIds"), from, from + counts[level]));
        }
        return new Hierarchy(ids, parents);
    }
}
