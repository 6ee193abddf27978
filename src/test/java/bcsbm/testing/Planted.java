package bcsbm.testing;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * Generates graphs with known communities of about equal size, in random node order. Expected degrees follow a power
 * law of exponent 2.5, cut off at the square root of the number of link ends. A link may repeat; none is a self-loop.
 */
public final class Planted {
    private final int nodes;
    private final int communities;
    private double meanDegree = 20;
    private double[][] affinity;
    private int tokens;
    private int vocabulary;
    private double onTopic;

    /** Without further settings: mean degree 20, links that ignore the communities, and no attributes. */
    public Planted(int nodes, int communities) {
        this.nodes = nodes;
        this.communities = communities;
        favouring(0, (r, s) -> 1);
    }

    /** The graph of the speed benchmark. */
    public static DataSet benchmark(int nodes, long seed) {
        return new Planted(nodes, 16).assortative(2.0 / 3).tokens(20, 5000, 0.3).generate(seed);
    }

    public Planted meanDegree(double degree) {
        meanDegree = degree;
        return this;
    }

    /** This share of links stays within communities. */
    public Planted assortative(double share) {
        return favouring(share, (r, s) -> r == s ? 1 : 0);
    }

    /** Communities 0 and 1, 2 and 3 and so on send this share of their links to each other. */
    public Planted multipartite(double share) {
        return favouring(share, (r, s) -> s == partner(r) ? 1 : 0);
    }

    /** The first two communities send this share of their links to each other, and the rest keep it within. */
    public Planted mixed(double share) {
        return favouring(share, (r, s) -> s == (r < 2 ? r ^ 1 : r) ? 1 : 0);
    }

    /** Links flow from each community to the next. For three communities, they are uniform once direction is dropped. */
    public Planted cyclic() {
        for (int r = 0; r < communities; r++) {
            Arrays.fill(affinity[r], 0);
            affinity[r][r] = 1;
            affinity[r][(r + 1) % communities] = 2;
        }
        return this;
    }

    /** Each node draws tokens: this share from its community's part of the vocabulary, and the rest from all of it. */
    public Planted tokens(int perNode, int vocabularySize, double shareOnTopic) {
        tokens = perNode;
        vocabulary = vocabularySize;
        onTopic = shareOnTopic;
        return this;
    }

    /** A weight for each link of a set: from half to one and a half times {@code inside} within a class, or 1. */
    public static double[] weights(DataSet set, double inside, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return IntStream.range(0, set.sources().length)
                .mapToObj(link -> set.classes()[set.sources()[link]].equals(set.classes()[set.targets()[link]]))
                .mapToDouble(same -> (same ? inside : 1) * random.nextDouble(0.5, 1.5))
                .toArray();
    }

    public DataSet generate(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] classes = random.ints(nodes, 0, communities).toArray();
        int[][] stubs = stubs(classes, random);
        int[] sources = new int[(int) (nodes * meanDegree / 2)];
        int[] targets = new int[sources.length];
        for (int link = 0; link < sources.length; link++) {
            do {
                int r = classes[random.nextInt(nodes)];
                int[] others = stubs[draw(affinity[r], random)];
                sources[link] = stubs[r][random.nextInt(stubs[r].length)];
                targets[link] = others.length == 0 ? sources[link] : others[random.nextInt(others.length)];
            } while (sources[link] == targets[link]);
        }
        String[] names = IntStream.range(0, communities).mapToObj(r -> "c" + r).toArray(String[]::new);
        return new DataSet(
                "planted",
                Arrays.stream(classes).mapToObj(r -> names[r]).toArray(String[]::new),
                Arrays.stream(classes).mapToObj(r -> words(r, random)).toArray(int[][]::new),
                sources,
                targets);
    }

    private int partner(int community) {
        return (community ^ 1) < communities ? community ^ 1 : 0;
    }

    private Planted favouring(double share, IntBinaryOperator favoured) {
        affinity = new double[communities][communities];
        for (int r = 0; r < communities; r++) {
            for (int s = 0; s < communities; s++) {
                double rest = (1 - share) / Math.max(1, communities - 1);
                affinity[r][s] = share == 0 ? 1 : favoured.applyAsInt(r, s) == 1 ? share : rest;
            }
        }
        return this;
    }

    /** Each community's nodes, each repeated in proportion to its expected degree. */
    private int[][] stubs(int[] classes, SplittableRandom random) {
        IntStream.Builder[] stubs = new IntStream.Builder[communities];
        Arrays.setAll(stubs, r -> IntStream.builder());
        double most = Math.max(3, 3 * Math.sqrt(nodes / Math.max(1, meanDegree)));
        for (int node = 0; node < nodes; node++) {
            double propensity = Math.min(most, Math.pow(1 - random.nextDouble(), -1 / 1.5));
            for (long copy = Math.round(4 * propensity); copy > 0; copy--) {
                stubs[classes[node]].add(node);
            }
        }
        return Arrays.stream(stubs).map(stub -> stub.build().toArray()).toArray(int[][]::new);
    }

    private static int draw(double[] weights, SplittableRandom random) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        double left = total * random.nextDouble();
        int drawn = 0;
        while (drawn < weights.length - 1 && left >= weights[drawn]) {
            left -= weights[drawn++];
        }
        return drawn;
    }

    private int[] words(int community, SplittableRandom random) {
        int topic = vocabulary / communities;
        return IntStream.range(0, tokens)
                .map(i -> random.nextDouble() < onTopic
                        ? community * topic + random.nextInt(topic)
                        : random.nextInt(vocabulary))
                .distinct()
                .toArray();
    }
}
