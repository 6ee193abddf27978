package bcsbm.testing;

import bcsbm.partition.Matching;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * 2,000 nodes in 4 communities, of which three in ten are half in each of two. Each end of a link, and each word, is
 * drawn from one of its node's communities.
 *
 * @param shares each node's true membership
 */
public record Mixed(DataSet set, double[][] shares) {
    private static final int NODES = 2000;
    private static final int COUNT = 4;
    private static final int TOPIC = 100;

    /** {@code noise} is the share of links and words that are drawn from any community. */
    public static Mixed generate(int degree, int words, double noise, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[][] homes = new int[NODES][];
        double[][] shares = new double[NODES][COUNT];
        List<List<Integer>> stubs =
                Stream.<List<Integer>>generate(ArrayList::new).limit(COUNT).toList();
        for (int node = 0; node < NODES; node++) {
            int first = random.nextInt(COUNT);
            homes[node] = new int[] {first, node % 10 < 3 ? (first + random.nextInt(1, COUNT)) % COUNT : first};
            for (int home : homes[node]) {
                shares[node][home] += 0.5;
                stubs.get(home).add(node);
            }
        }
        IntUnaryOperator draw =
                node -> random.nextDouble() < noise ? random.nextInt(COUNT) : homes[node][random.nextInt(2)];
        int[] sources = random.ints(NODES * degree / 2, 0, NODES).toArray();
        int[] targets = IntStream.of(sources)
                .mapToObj(node -> stubs.get(draw.applyAsInt(node)))
                .mapToInt(others -> others.get(random.nextInt(others.size())))
                .toArray();
        int[][] tokens = IntStream.range(0, NODES)
                .mapToObj(node -> IntStream.range(0, words)
                        .map(i -> TOPIC * draw.applyAsInt(node) + random.nextInt(TOPIC))
                        .distinct()
                        .toArray())
                .toArray(int[][]::new);
        String[] classes = Arrays.stream(homes).map(home -> "c" + home[0]).toArray(String[]::new);
        return new Mixed(new DataSet("mixed", classes, tokens, sources, targets), shares);
    }

    /** The mean of half the L1 distance from the truth, on the pure nodes and then on the others. */
    public double[] errors(IntFunction<double[]> memberships) {
        double[] overlap = new double[COUNT * COUNT];
        for (int node = 0; node < NODES; node++) {
            for (int pair = 0; pair < overlap.length; pair++) {
                overlap[pair] += shares[node][pair / COUNT] * memberships.apply(node)[pair % COUNT];
            }
        }
        int[] found = Matching.greedy(overlap, COUNT, COUNT);
        double[] errors = new double[2];
        for (int node = 0; node < NODES; node++) {
            for (int r = 0; r < COUNT; r++) {
                double error = Math.abs(shares[node][r] - memberships.apply(node)[found[r]]) / 2;
                errors[node % 10 < 3 ? 1 : 0] += error / NODES / (node % 10 < 3 ? 0.3 : 0.7);
            }
        }
        return errors;
    }
}
