package bcsbm.attribute.near;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The attributes of the cells that a line or a space is cut into. Each of several views groups the cells, and each group
 * is an attribute, so the nearer two values are, the more attributes they share. The first view keeps the cells apart.
 *
 * @param views for each, the group of each cell, numbered from 0
 */
public record Cover(List<int[]> views) {
    /** The views that together count as much as one category: too little to make communities out of an even spread. */
    public static final int SPREAD = 3;

    /** With the views of islands, which count as much again. */
    public static final int MOST_VIEWS = 2 * SPREAD;

    /** The cells, two groupings of near cells whose borders differ, and the islands. Groups may have any numbers. */
    public static Cover of(int[] first, int[] second, int[] islandOfCell, Islands islands) {
        int cells = first.length;
        List<int[]> views = new ArrayList<>(List.of(IntStream.range(0, cells).toArray()));
        if (cells > 2 || islands.count() > 1) {
            views.addAll(List.of(first, second));
        }
        if (islands.count() > 1) {
            int[] coarse = Arrays.stream(islandOfCell)
                    .map(island -> islands.coarse()[island])
                    .toArray();
            views.addAll(List.of(islandOfCell, islandOfCell, coarse));
        }
        return new Cover(views.stream().map(Cover::renumbered).toList());
    }

    private static int[] renumbered(int[] groups) {
        Map<Integer, Integer> numbers = new HashMap<>();
        return Arrays.stream(groups)
                .map(group -> numbers.computeIfAbsent(group, unseen -> numbers.size()))
                .toArray();
    }

    public int cellCount() {
        return views.get(0).length;
    }

    public int spread() {
        return Math.min(SPREAD, views.size());
    }

    public int size() {
        return views.stream().mapToInt(Cover::groupCount).sum();
    }

    /** For each cell, its attributes in ascending order. */
    public int[][] attributes() {
        int[][] attributes = new int[cellCount()][views.size()];
        for (int view = 0, first = 0; view < views.size(); first += groupCount(views.get(view++))) {
            for (int cell = 0; cell < attributes.length; cell++) {
                attributes[cell][view] = first + views.get(view)[cell];
            }
        }
        return attributes;
    }

    /** Those that have an attribute, in ascending order. */
    public int[] cellsOf(int attribute) {
        int first = 0;
        for (int[] view : views) {
            int group = attribute - first;
            first += groupCount(view);
            if (attribute < first) {
                return IntStream.range(0, view.length)
                        .filter(cell -> view[cell] == group)
                        .toArray();
            }
        }
        return new int[0];
    }

    private static int groupCount(int[] view) {
        return Arrays.stream(view).max().orElse(-1) + 1;
    }
}
