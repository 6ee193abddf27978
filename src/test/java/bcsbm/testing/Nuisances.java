package bcsbm.testing;

import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Four groups of 100 nodes with a property {@code value} that tells the groups apart, and also holds something that has
 * nothing to do with them.
 */
public final class Nuisances {
    private static final int GROUPS = 4;
    private static final int SIZE = 100;

    private final SplittableRandom random;
    private final PropertyGraph graph;

    /** With these mean degrees inside and outside the groups. */
    public Nuisances(double inside, double outside, long seed) {
        this.random = new SplittableRandom(-seed);
        this.graph = Pairs.groups(GROUPS, SIZE, inside, outside, seed, numbers -> 1);
    }

    /** 25 words, 40% from the group's own 60 and the others from 600. */
    private String text(int node, String language) {
        return IntStream.range(0, 25)
                .mapToObj(i -> random.nextInt(5) < 2
                        ? word(language + "topic", 60 * (node / SIZE) + random.nextInt(60))
                        : word(language + "any", random.nextInt(600)))
                .collect(Collectors.joining(" "));
    }

    private static String word(String stem, int number) {
        return stem + (char) ('a' + number % 26) + (char) ('a' + number / 26) + "x";
    }

    /** Texts, of which 60% end in one of three footers of 30 words. */
    public PropertyGraph footers() {
        return footers(3, 5);
    }

    /** Texts, each of which draws one of so many lots. The first {@code count} lots are footers of 30 words. */
    public PropertyGraph footers(int count, int lots) {
        for (int node = 0; node < GROUPS * SIZE; node++) {
            int footer = random.nextInt(lots);
            String end = IntStream.range(0, footer < count ? 30 : 0)
                    .mapToObj(i -> " " + word("foot", 30 * footer + i))
                    .collect(Collectors.joining());
            graph.set(node, "value", text(node, "") + end);
        }
        return graph;
    }

    /** Texts in two languages that share no word. */
    public PropertyGraph languages() {
        IntStream.range(0, GROUPS * SIZE)
                .forEach(node -> graph.set(node, "value", text(node, random.nextBoolean() ? "en" : "lv")));
        return graph;
    }

    /** Embeddings: the group's centre, so many times that of one of three batches, and noise, all standard normal. */
    public PropertyGraph batches(double shift) {
        double[][] centres =
                IntStream.range(0, GROUPS + 3).mapToObj(i -> normal()).toArray(double[][]::new);
        for (int node = 0; node < GROUPS * SIZE; node++) {
            double[] group = centres[node / SIZE];
            double[] batch = centres[GROUPS + random.nextInt(3)];
            double[] noise = normal();
            graph.set(
                    node,
                    "value",
                    IntStream.range(0, noise.length)
                            .mapToDouble(d -> group[d] + shift * batch[d] + noise[d])
                            .toArray());
        }
        return graph;
    }

    private double[] normal() {
        return IntStream.range(0, 64).mapToDouble(d -> random.nextGaussian()).toArray();
    }
}
