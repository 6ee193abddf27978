package bcsbm.attribute.near;

import bcsbm.partition.DisjointSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The groups of points that gaps set apart. Along a spanning tree by mutual reachability (Campello, Moulavi and Sander),
 * a step is a gap if it is several times as long as those within the groups on both sides. So no unit matters, a thin
 * tail is no gap, and strays join the nearest group. It takes time in the square of the points.
 *
 * @param ofPoint each point's island, numbered as they first appear
 * @param coarse each island's group of islands, where some gaps are much wider than the others; else its own number
 */
public record Islands(int[] ofPoint, int[] coarse) {
    /** The most points that are worth the time. */
    private static final int MOST_POINTS = 1000;

    public static final int MOST = 48;

    /** The fewest points of an island, and the neighbour that tells how dense a place is. */
    private static final int FEWEST = 6;

    /** On a line, chance leaves wider gaps than in a plane. */
    private static final double GAP_ON_LINE = 4.5;

    private static final double GAP = 3;
    private static final double MUCH_WIDER = 2.5;

    private record Step(int from, int to, double length) {}

    public int count() {
        return coarse.length;
    }

    /** The places of few enough points, spread evenly over so many. */
    static int[] fewOf(int count) {
        int size = Math.min(count, MOST_POINTS);
        return IntStream.range(0, size)
                .map(i -> (int) ((2L * i + 1) * count / (2L * size)))
                .toArray();
    }

    /** Few enough of some points, spread evenly over them. */
    public static List<double[]> fewOf(List<double[]> points) {
        return Arrays.stream(fewOf(points.size())).mapToObj(points::get).toList();
    }

    /** Of finite points of one length. */
    public static Islands of(List<double[]> points) {
        return of(points, points);
    }

    /** The same, of points that were given by other coordinates, such as latitude and longitude. */
    public static Islands of(List<double[]> points, List<double[]> coordinates) {
        int n = points.size();
        List<Step> tree = n < 2 * FEWEST ? List.of() : spanningTree(shrunk(points), coordinates);
        List<Step> gaps = gaps(tree, n, n > 0 && points.get(0).length == 1 ? GAP_ON_LINE : GAP);
        if (gaps.isEmpty()) {
            return new Islands(new int[n], new int[1]);
        }
        List<Step> widest = gaps.subList(Math.max(0, gaps.size() - (MOST - 1)), gaps.size());
        int[] fine = pieces(tree, widest, n);
        int[] wide = pieces(tree, widest.subList(firstMuchWider(widest), widest.size()), n);
        int[] coarse = new int[widest.size() + 1];
        IntStream.range(0, n).forEach(point -> coarse[fine[point]] = wide[point]);
        return new Islands(fine, coarse);
    }

    private static int firstMuchWider(List<Step> ascending) {
        int first = 0;
        double most = MUCH_WIDER;
        for (int i = 1; i < ascending.size(); i++) {
            double ratio = ascending.get(i).length / ascending.get(i - 1).length;
            first = ratio > most ? i : first;
            most = Math.max(most, ratio);
        }
        return first;
    }

    /** Ascending by length. A group's own steps count by their geometric mean. */
    private static List<Step> gaps(List<Step> tree, int n, double ratio) {
        DisjointSets groups = new DisjointSets(n);
        int[] sizes = new int[n];
        Arrays.fill(sizes, 1);
        double[] logs = new double[n];
        List<Step> gaps = new ArrayList<>();
        for (Step step : tree) {
            int a = groups.find(step.from);
            int b = groups.find(step.to);
            double log = Math.log(Math.max(step.length, Double.MIN_NORMAL));
            if (Math.min(sizes[a], sizes[b]) >= Math.max(FEWEST, n / 100)
                    && log - Math.log(ratio) > Math.max(logs[a] / (sizes[a] - 1), logs[b] / (sizes[b] - 1))) {
                gaps.add(step);
            } else {
                int both = groups.join(a, b);
                sizes[both] = sizes[a] + sizes[b];
                logs[both] = logs[a] + logs[b] + log;
            }
        }
        return gaps;
    }

    private static int[] pieces(List<Step> tree, List<Step> cut, int n) {
        DisjointSets pieces = new DisjointSets(n);
        tree.stream().filter(step -> !cut.contains(step)).forEach(step -> pieces.join(step.from, step.to));
        return pieces.toPartition().labels();
    }

    /** By Prim's algorithm; ascending by length. */
    private static List<Step> spanningTree(double[][] points, List<double[]> coordinates) {
        double[] reach = reaches(points, grain(points, coordinates));
        double[] least = new double[points.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        int[] nearest = new int[points.length];
        boolean[] inTree = new boolean[points.length];
        List<Step> tree = new ArrayList<>();
        for (int last = 0; tree.size() < points.length - 1; ) {
            inTree[last] = true;
            int next = -1;
            for (int i = 0; i < points.length; i++) {
                if (!inTree[i]) {
                    double length = Math.max(squaredDistance(points[last], points[i]), Math.max(reach[last], reach[i]));
                    nearest[i] = length < least[i] ? last : nearest[i];
                    least[i] = Math.min(least[i], length);
                    next = next < 0 || least[i] < least[next] ? i : next;
                }
            }
            tree.add(new Step(nearest[next], next, Math.sqrt(least[next])));
            last = next;
        }
        tree.sort(Comparator.comparingDouble(Step::length));
        return tree;
    }

    /** Each point's squared distance to one of its nearest, and no less than the grain. */
    private static double[] reaches(double[][] points, double grain) {
        double[] reach = new double[points.length];
        double[] nearest = new double[Math.max(FEWEST, points.length / 100)];
        for (int i = 0; i < points.length; i++) {
            Arrays.fill(nearest, Double.POSITIVE_INFINITY);

            for (double[] point : points) {
                double distance = squaredDistance(points[i], point);

                for (int at = nearest.length - 1; at >= 0 && distance < nearest[at]; at--) {
                    nearest[at] = at > 0 ? Math.max(distance, nearest[at - 1]) : distance;
                }
            }
            reach[i] = Math.max(nearest[nearest.length - 1], grain);
        }
        return reach;
    }

    /**
     * The squared step to which the points were rounded: the usual distance to the next point along an axis. It is 0 where
     * most lie on no grid, so that equal points are then one place, such as a city.
     */
    private static double grain(double[][] points, List<double[]> coordinates) {
        Set<Integer> distinct = new TreeSet<>(Comparator.comparing(coordinates::get, Arrays::compare));
        IntStream.range(0, points.length).forEach(distinct::add);
        int[] places = distinct.stream().mapToInt(place -> place).toArray();
        double[] steps = new double[places.length];
        for (int i = 0; i < places.length; i++) {
            double[] own = coordinates.get(places[i]);
            double[] nearest = new double[own.length];
            for (int other : places) {
                int axis = Arrays.mismatch(own, coordinates.get(other));
                if (axis >= 0
                        && Arrays.equals(own, axis + 1, own.length, coordinates.get(other), axis + 1, own.length)) {
                    double step = squaredDistance(points[places[i]], points[other]);
                    nearest[axis] = nearest[axis] == 0 ? step : Math.min(step, nearest[axis]);
                }
            }
            boolean onGrid = Arrays.stream(nearest).filter(step -> step > 0).count() >= Math.min(2, own.length);
            steps[i] = onGrid ? Arrays.stream(nearest).max().orElse(0) : 0;
        }
        Arrays.sort(steps);
        return steps[steps.length / 2];
    }

    /** So that no square overflows. */
    private static double[][] shrunk(List<double[]> points) {
        int exponent = Math.getExponent(points.stream()
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(1));
        return points.stream()
                .map(point ->
                        Arrays.stream(point).map(x -> Math.scalb(x, -exponent)).toArray())
                .toArray(double[][]::new);
    }

    public static double squaredDistance(double[] first, double[] second) {
        double sum = 0;
        for (int d = 0; d < first.length; d++) {
            sum += (first[d] - second[d]) * (first[d] - second[d]);
        }
        return sum;
    }
}
