package bcsbm.relevance;

import bcsbm.graph.Graph;
import bcsbm.graph.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Whether a property has anything to do with the links. From each of some nodes, a random walk goes to the first two other
 * nodes that have the property. If the links follow it, the first is more like the node than chance gives, or less; and
 * where groups link to each other, the second is back in the node's own group.
 */
final class Relatedness {
    private static final int SAMPLE = 4096;

    /** With fewer walks than this, even a plain relation could be missed. */
    private static final int FEWEST = 30;

    private static final int MOST_STEPS = 8;
    private static final int MOST_TRIES = 4;

    /** The other walks' ends that each node is compared with, to learn what chance gives. */
    private static final int STRANGERS = 8;

    private final List<SparseMatrix> sides;
    private final Property property;
    private final SplittableRandom random;

    /** By attribute: rare ones say more. */
    private final double[] rarities;

    /** The rarities of one node's attributes, and 0 for all others, since one node is compared with many in a row. */
    private final double[] marks;

    private int marked;

    private Relatedness(Graph links, Property property, SplittableRandom random) {
        this.sides = links.sides();
        this.property = property;
        this.random = random;
        this.rarities = new double[property.to() - property.from()];
        for (int node : property.sample()) {
            for (int entry = property.start(node), end = property.end(node); entry < end; entry++) {
                rarities[property.rows().columns()[entry] - property.from()]++;
            }
        }
        Arrays.setAll(rarities, k -> Math.log((property.sample().length + 2.0) / (rarities[k] + 1)));
        this.marks = new double[rarities.length];
        mark(marked, 1);
    }

    /** In standard deviations from chance, unless too few nodes that have the property are connected. */
    static OptionalDouble of(Graph links, Property property, SplittableRandom random) {
        Relatedness test = new Relatedness(links, property, random);
        List<int[]> walks =
                Arrays.stream(property.sample(SAMPLE)).mapToObj(test::walk).toList();
        return IntStream.of(1, 2)
                .mapToObj(place -> walks.stream()
                        .filter(walk -> walk.length > place)
                        .map(walk -> new int[] {walk[0], walk[place]})
                        .toList())
                .filter(pairs -> pairs.size() >= FEWEST)
                .mapToDouble(test::deviations)
                .max();
    }

    /** The node and the holders that its best try meets. */
    private int[] walk(int start) {
        int[] best = {start};
        for (int attempt = 0; attempt < MOST_TRIES && best.length < 3; attempt++) {
            int[] met = {start, 0, 0};
            int size = 1;
            for (int step = 0, node = start, last = -1; step < MOST_STEPS && size < met.length && node >= 0; step++) {
                int next = neighbour(node, last);
                last = node;
                node = next;
                if (node >= 0 && node != start && property.isOn(node)) {
                    met[size++] = node;
                }
            }
            best = size > best.length ? Arrays.copyOf(met, size) : best;
        }
        return best;
    }

    /** Any but the last, the likelier the heavier its link; or -1. */
    private int neighbour(int node, int last) {
        int degree = sides.stream().mapToInt(side -> side.rowLength(node)).sum();
        int chosen = -1;
        double total = 0;
        for (int draw = 0; draw < MOST_STEPS && degree > 0; draw++) {
            int place = random.nextInt(degree);
            SparseMatrix side = sides.get(place < sides.get(0).rowLength(node) ? 0 : 1);
            int entry = side.offsets()[node]
                    + (place < sides.get(0).rowLength(node)
                            ? place
                            : place - sides.get(0).rowLength(node));
            if (side.columns()[entry] != last) {
                total += side.weight(entry);
                chosen = random.nextDouble() * total <= side.weight(entry) ? side.columns()[entry] : chosen;
            }
        }
        return chosen;
    }

    private double deviations(List<int[]> pairs) {
        double own = pairs.stream()
                .mapToDouble(pair -> likeness(pair[0], pair[1]))
                .average()
                .orElseThrow();
        double[] others = IntStream.range(0, STRANGERS * pairs.size())
                .mapToObj(i -> new int[] {pairs.get(i / STRANGERS)[0], pairs.get(random.nextInt(pairs.size()))[1]})
                .filter(pair -> pair[0] != pair[1])
                .mapToDouble(pair -> likeness(pair[0], pair[1]))
                .toArray();
        double mean = Arrays.stream(others).average().orElse(own);
        double variance = Arrays.stream(others)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0);
        // Two nodes may well walk to each other, which doubles the variance at most.
        return own == mean ? 0 : Math.abs(own - mean) / Math.sqrt(2 * variance / pairs.size());
    }

    private double likeness(int first, int second) {
        if (first != marked) {
            mark(marked, 0);
            mark(first, 1);
            marked = first;
        }
        int[] columns = property.rows().columns();
        int from = property.start(second);
        int to = property.end(second);
        double shared = 0;
        for (int entry = from; entry < to; entry++) {
            shared += marks[columns[entry] - property.from()];
        }
        return shared / Math.sqrt((double) (property.end(first) - property.start(first)) * (to - from));
    }

    private void mark(int node, double factor) {
        for (int entry = property.start(node), end = property.end(node); entry < end; entry++) {
            int k = property.rows().columns()[entry] - property.from();
            marks[k] = factor * rarities[k];
        }
    }
}
