package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.DataSet;
import bcsbm.testing.Large;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the encodings and the balance between properties are worth. */
@Large
class AttributeAccuracyTest extends CypherTest {
    private static final int DIMENSIONS = 128;

    /** For the weights whose scores are close, since single runs differ by as much. */
    private static final int SEEDS = 3;

    @Test
    void anEmbeddingOfCorasWordsFindsItsClasses() {
        DataSet cora = DataSet.cora().load(db);
        float[][] vectors = latentSemantics(cora);
        set("embedding", node -> vectors[node]);
        double nmi = nmi(config("attributes", "embedding", "communityCount", 7));
        System.out.println("NMI with an embedding of the words: " + nmi);
        assertThat(nmi).isGreaterThan(.47);
    }

    /** Rows of tf-idf, projected on their leading directions by subspace iteration and scaled to length 1. */
    private static float[][] latentSemantics(DataSet set) {
        int[] holders = new int[set.vocabulary()];
        Arrays.stream(set.words()).flatMapToInt(Arrays::stream).forEach(word -> holders[word]++);
        double[] idf = Arrays.stream(holders)
                .mapToDouble(count -> Math.log((1.0 + set.nodeCount()) / (1 + count)) + 1)
                .toArray();
        Random random = new Random(1);
        double[][] basis = new double[DIMENSIONS][];
        Arrays.setAll(basis, d -> random.doubles(idf.length, -1, 1).toArray());
        for (int round = 0; round < 6; round++) {
            for (int d = 0; d < DIMENSIONS; d++) {
                double[] next = new double[idf.length];
                for (int[] words : set.words()) {
                    double score = project(words, idf, basis[d]) / words.length;
                    for (int word : words) {
                        next[word] += score * idf[word];
                    }
                }
                for (int earlier = 0; earlier < d; earlier++) {
                    double[] other = basis[earlier];
                    double overlap = dot(next, other);
                    Arrays.setAll(next, k -> next[k] - overlap * other[k]);
                }
                basis[d] = unit(next);
            }
        }
        float[][] vectors = new float[set.nodeCount()][DIMENSIONS];
        for (int node = 0; node < vectors.length; node++) {
            int[] words = set.words()[node];
            double[] vector = unit(Arrays.stream(basis)
                    .mapToDouble(axis -> project(words, idf, axis))
                    .toArray());
            for (int d = 0; d < DIMENSIONS; d++) {
                vectors[node][d] = (float) vector[d];
            }
        }
        return vectors;
    }

    private static double project(int[] words, double[] idf, double[] axis) {
        double sum = 0;
        for (int word : words) {
            sum += idf[word] * axis[word];
        }
        return sum;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static double[] unit(double[] vector) {
        double length = Math.sqrt(dot(vector, vector));
        return Arrays.stream(vector).map(x -> x / length).toArray();
    }

    /** Stores Cora with a category that is its class on this share of the nodes, and random on the rest. */
    private void coraWithCategory(double onTopic) {
        Random random = new Random(2);
        int[] categories = Arrays.stream(DataSet.cora().load(db).classIds())
                .map(own -> random.nextDouble() < onTopic ? own : random.nextInt(7))
                .toArray();
        set("category", node -> "c" + categories[node]);
    }

    /** Prints and returns the NMI with the category left out, unbalanced, by default, and at twice and four times that. */
    private double[] nmiByCategoryWeight(double onTopic) {
        coraWithCategory(onTopic);
        double unbalanced = Math.pow(49_216 / 2708.0, -.25);
        double[] nmi = DoubleStream.of(0, unbalanced, 1, 2, 4)
                .map(weight -> IntStream.rangeClosed(1, weight > 1 ? 1 : SEEDS)
                        .mapToDouble(seed -> nmi(config(
                                "attributes",
                                Map.of("words", "tokens", "category", Map.of("weight", weight)),
                                "communityCount",
                                7,
                                "randomSeed",
                                seed)))
                        .average()
                        .orElseThrow())
                .toArray();
        System.out.println("Category on topic " + onTopic + ", NMI by its weight: " + Arrays.toString(nmi));
        return nmi;
    }

    @Test
    void wordsDoNotDrownATellingCategory() {
        double[] nmi = nmiByCategoryWeight(.7);
        assertThat(nmi[2]).isGreaterThan(nmi[1] + .02);
    }

    @Test
    void aUselessCategoryDoesNotDrownTheWordsUnlessItIsToldTo() {
        double[] nmi = nmiByCategoryWeight(0);
        assertThat(nmi[2]).isGreaterThan(nmi[0] - .05);
        assertThat(nmi[4]).isLessThan(nmi[0] / 2);
    }
}
