package bcsbm.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Planted graphs of many small communities. Sizes are min(20·Pareto(1.5), 500) and degree weights min(Pareto(2.5), 20).
 * A node draws 8 words: some from its community's 10 topic words, and the rest from 5,000 with a chance in proportion
 * to 1 / (rank + 10). The topic words are drawn evenly from the same 5,000, so communities share them.
 *
 * @param outside the share of links whose second end is drawn from the whole graph
 * @param onTopic the share of words drawn from the topic
 */
public record ManyGroups(int nodes, double meanDegree, double outside, double onTopic) {
    private static final int VOCABULARY = 5000;

    public static ManyGroups usual(int nodes) {
        return new ManyGroups(nodes, 10, 0.5, 0.3);
    }

    public static ManyGroups blurred(int nodes) {
        return new ManyGroups(nodes, 8, 0.65, 0.4);
    }

    public static ManyGroups withUselessWords(int nodes) {
        return new ManyGroups(nodes, 12, 0.2, 0);
    }

    public DataSet generate(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] groups = new int[nodes];
        List<Integer> starts = new ArrayList<>(List.of(0));
        for (int first = 0; first < nodes; ) {
            int end = Math.min(nodes, first + (int) Math.min(20 * pareto(1.5, random), 500));
            Arrays.fill(groups, first, end, starts.size() - 1);
            starts.add(end);
            first = end;
        }
        double[] degrees = runningSums(nodes, node -> Math.min(pareto(2.5, random), 20));
        List<Integer> ids = new ArrayList<>(IntStream.range(0, nodes).boxed().toList());
        Collections.shuffle(ids, new Random(seed));
        int[] sources = new int[(int) (nodes * meanDegree / 2)];
        int[] targets = new int[sources.length];
        for (int link = 0; link < sources.length; link++) {
            int source = draw(degrees, 0, nodes, random);
            int target = random.nextDouble() < outside
                    ? draw(degrees, 0, nodes, random)
                    : draw(degrees, starts.get(groups[source]), starts.get(groups[source] + 1), random);
            sources[link] = ids.get(source);
            targets[link] = ids.get(target);
        }
        double[] frequencies = runningSums(VOCABULARY, rank -> 1.0 / (rank + 10));
        int[] topics = random.ints(10L * starts.size(), 0, VOCABULARY).toArray();
        String[] names =
                IntStream.range(0, starts.size()).mapToObj(r -> "c" + r).toArray(String[]::new);
        String[] classes = new String[nodes];
        int[][] words = new int[nodes][];
        for (int node = 0; node < nodes; node++) {
            int group = groups[node];
            classes[ids.get(node)] = names[group];
            words[ids.get(node)] = IntStream.range(0, 8)
                    .map(i -> random.nextDouble() < onTopic
                            ? topics[10 * group + random.nextInt(10)]
                            : draw(frequencies, 0, VOCABULARY, random))
                    .distinct()
                    .toArray();
        }
        return new DataSet("many groups", classes, words, sources, targets);
    }

    private static double pareto(double shape, SplittableRandom random) {
        return Math.pow(1 - random.nextDouble(), -1 / shape);
    }

    private static double[] runningSums(int count, IntToDoubleFunction weight) {
        double[] sums = new double[count + 1];
        for (int i = 0; i < count; i++) {
            sums[i + 1] = sums[i] + weight.applyAsDouble(i);
        }
        return sums;
    }

    private static int draw(double[] sums, int from, int to, SplittableRandom random) {
        int found = Arrays.binarySearch(sums, from, to, random.nextDouble(sums[from], sums[to]));
        return found >= 0 ? found : -found - 2;
    }
}
