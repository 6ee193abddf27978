package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import bcsbm.inference.multilevel.Shuffles;
import bcsbm.testing.Large;
import bcsbm.testing.Pairs;
import bcsbm.testing.PropertyGraph;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded random graphs of many kinds, in none of which the default call may see communities. */
@Large
class NoStructureTest extends CypherTest {
    private static final long TRIALS = Long.getLong("bcsbm.trials", 6);

    /** How the links of a graph of so many nodes are drawn. */
    private interface Noise {
        Pairs.Draw of(int nodes, SplittableRandom random);
    }

    private static Pairs.Draw sparse(int nodes, double degree, int hubs, double scatter) {
        return (a, b, random) ->
                a < hubs || random.nextDouble() < degree / nodes ? Math.exp(scatter * random.nextGaussian()) : 0;
    }

    static Stream<Named<Noise>> kinds() {
        return Stream.of(
                named("sparse", (nodes, random) -> sparse(nodes, random.nextDouble(1, 10), 0, 0)),
                named("dense", (nodes, random) -> sparse(nodes, nodes * random.nextDouble(0.2, 1), 0, 0)),
                named(
                        "hubs linked to all",
                        (nodes, random) -> sparse(nodes, random.nextDouble(2, 8), random.nextInt(1, 5), 0)),
                named("degrees of a power law", (nodes, random) -> {
                    double[] pulls = random.doubles(nodes)
                            .map(share -> Math.pow(1 - share, -1 / 1.5))
                            .toArray();
                    return (a, b, numbers) -> numbers.nextDouble() < pulls[a] * pulls[b] / nodes ? 1 : 0;
                }),
                named(
                        "scattered weights",
                        (nodes, random) -> sparse(nodes, random.nextDouble(3, 20), 0, random.nextDouble(0.2, 3))),
                named(
                        "weights on all pairs",
                        (nodes, random) -> sparse(nodes, nodes, 0, random.nextDouble(0.01, 1.5))));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void linksAloneAreOneCommunity(Noise noise) {
        for (long seed = 1; seed <= TRIALS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int nodes = random.nextInt(40, 160);
            Pairs.of(nodes, nodes, seed + 1000, noise.of(nodes, random)).load(db.wipe());

            assertThat(stats(config("relationshipWeightProperty", "weight")))
                    .as("seed %d", seed)
                    .containsEntry("communityCount", 1L);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 100})
    void aFewRandomTagsOnASmallGraphAddNoneInNineRunsOfTen(int nodes) {
        int plain = 0;
        for (long seed = 1; seed <= 20; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            PropertyGraph graph = Pairs.of(nodes, nodes, seed + 1000, sparse(nodes, 6, 0, 0));
            for (int node = 0; node < nodes; node++) {
                graph.set(
                        node,
                        "tags",
                        random.ints(0, 200)
                                .distinct()
                                .limit(6)
                                .mapToObj(tag -> "tag" + tag)
                                .toArray(String[]::new));
            }
            graph.load(db.wipe());

            plain += stats(config("attributes", "tags")).get("communityCount").equals(1L) ? 1 : 0;
        }
        assertThat(plain).isGreaterThanOrEqualTo(18);
    }

    @ParameterizedTest
    @CsvSource({"100,6", "400,3", "400,12", "2000,6"})
    void communitiesThatWereAskedForComeWithAWarning(int nodes, double degree) {
        Pairs.of(nodes, nodes, 1, sparse(nodes, degree, 0, 0)).load(db);

        assertThat(warnings(stats(config("method", "cohesive")))).contains(Shuffles.WARNING);
        assertThat(warnings(stats(config("communityCount", 4)))).contains(Shuffles.WARNING);
        assertThat(warnings(stats(config())))
                .anyMatch(warning -> warning.contains("one community"))
                .noneMatch(warning -> warning.contains("'cohesive'"));
    }

    @Test
    void realGroupsComeWithoutIt() {
        Pairs.groups(4, 100, 6, 2, 1, random -> 1).load(db);

        assertThat(warnings(stats(config("method", "cohesive")))).doesNotContain(Shuffles.WARNING);
        assertThat(warnings(stats(config("communityCount", 4)))).doesNotContain(Shuffles.WARNING);
    }

    @Test
    void randomPropertiesAddNone() {
        List<String> names = List.of("country", "city", "flag", "amount", "words");
        for (long seed = 1; seed <= 2 * TRIALS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int nodes = random.nextInt(100, 500);
            PropertyGraph graph = Pairs.of(nodes, nodes, seed + 1000, sparse(nodes, random.nextDouble(2, 10), 0, 0));
            for (int node = 0; node < nodes; node++) {
                int city = random.nextInt(20);
                graph.set(node, "city", "city" + city);
                graph.set(node, "country", "country" + city / 5);
                graph.set(node, "flag", random.nextBoolean());
                graph.set(node, "amount", Math.exp(random.nextGaussian()));
                graph.set(node, "words", random.longs(15, 0, 200).distinct().toArray());
            }
            graph.load(db.wipe());
            List<String> some =
                    names.stream().filter(name -> random.nextInt(4) > 0).toList();

            assertThat(stats(config("attributes", some)))
                    .as("seed %d, %s", seed, some)
                    .containsEntry("communityCount", 1L);
        }
    }
}
