package bcsbm.testing;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Generates a graph that is as hard as a real one. Its 40 communities are of unequal size, and lie in 8 groups within 4 larger groups.
 * Most links leave their community, and each node has 250 of 800 words, whose rates differ between the groups of every level.
 */
public final class NestedGroups {
    public static final int COMMUNITIES = 40;

    /** The communities in a group of each level: a community itself, a group, a larger group and the whole graph. */
    private static final int[] SPANS = {1, 5, 10, COMMUNITIES};

    /** The share of a node's links that is drawn from its group of each level. */
    private static final double[] LINK_SHARES = {0.35, 0.2, 0.15, 0.3};

    /** How far the logarithm of a word's odds varies between the groups of each level. On the last, it varies between the words. */
    private static final double[] WORD_SPREADS = {0.5, 0.25, 0.25, 1};

    private static final int LINKS_PER_NODE = 10;
    private static final int WORDS = 250;
    private static final int VOCABULARY = 800;

    private NestedGroups() {}

    public static DataSet generate(int nodes, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] odds = odds(random);
        // The largest community has ten times the nodes of the smallest, and each group has both kinds.
        int[] tickets = IntStream.range(0, COMMUNITIES)
                .flatMap(r ->
                        IntStream.range(0, 1000 / (4 + r * 17 % COMMUNITIES)).map(ticket -> r))
                .toArray();
        int[] classes =
                random.ints(nodes, 0, tickets.length).map(i -> tickets[i]).toArray();
        int[] copies = random.doubles(nodes)
                .mapToInt(u -> (int) Math.round(4 * Math.min(100, Math.pow(1 - u, -1 / 1.5))))
                .toArray();
        // Each node as often as its expected degree, community after community.
        int[] stubs = IntStream.range(0, COMMUNITIES)
                .flatMap(r -> IntStream.range(0, nodes).filter(node -> classes[node] == r))
                .flatMap(node -> IntStream.range(0, copies[node]).map(copy -> node))
                .toArray();
        int[] starts = new int[COMMUNITIES + 1];
        Arrays.stream(stubs).forEach(node -> starts[classes[node] + 1]++);
        Arrays.parallelPrefix(starts, Integer::sum);

        int[] sources = random.ints((long) LINKS_PER_NODE * nodes, 0, stubs.length)
                .map(i -> stubs[i])
                .toArray();
        int[] targets = Arrays.stream(sources)
                .map(source -> {
                    int span = SPANS[level(random)];
                    int first = classes[source] / span * span;
                    return stubs[random.nextInt(starts[first], starts[first + span])];
                })
                .toArray();
        return new DataSet(
                "nested",
                Arrays.stream(classes).mapToObj(r -> "c" + r).toArray(String[]::new),
                Arrays.stream(classes).mapToObj(r -> words(odds[r], random)).toArray(int[][]::new),
                sources,
                targets);
    }

    private static int level(SplittableRandom random) {
        int level = 0;
        for (double left = random.nextDouble(); level < SPANS.length - 1 && left >= LINK_SHARES[level]; level++) {
            left -= LINK_SHARES[level];
        }
        return level;
    }

    private static double[][] odds(SplittableRandom random) {
        double[][] odds = new double[COMMUNITIES][VOCABULARY];
        for (int word = 0; word < VOCABULARY; word++) {
            double[] shifts = new double[SPANS.length];
            for (int r = 0; r < COMMUNITIES; r++) {
                for (int level = 0; level < SPANS.length; level++) {
                    shifts[level] = r % SPANS[level] == 0 ? WORD_SPREADS[level] * random.nextGaussian() : shifts[level];
                }
                odds[r][word] = Math.exp(Arrays.stream(shifts).sum());
            }
        }
        return odds;
    }

    /** A weighted sample without repeats: the words that arrive first, each after an exponential wait. */
    private static int[] words(double[] odds, SplittableRandom random) {
        double[] waits =
                Arrays.stream(odds).map(rate -> random.nextExponential() / rate).toArray();
        double last = Arrays.stream(waits).sorted().toArray()[WORDS - 1];
        return IntStream.range(0, VOCABULARY)
                .filter(word -> waits[word] <= last)
                .toArray();
    }
}
