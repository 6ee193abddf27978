package bcsbm.inference.mdl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bcsbm.Tasks;
import bcsbm.graph.Kind;
import bcsbm.graph.Kinds;
import bcsbm.graph.Schema.Relation;
import bcsbm.graph.TypedLinks;
import bcsbm.partition.Partition;
import bcsbm.partition.Signs;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignLengthTest {
    private static final int NODES = 30;
    private static final int COUNT = 4;

    /** The literal length integrates each community's share of negative links over its prior. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void equalsTheLiteralFormulaBeforeAndAfterAMerge(boolean directed) {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 10; trial++) {
            int[] labels = random.ints(NODES, 0, COUNT).toArray();
            TypedLinks links = new TypedLinks(Kinds.one(Kind.ANY, NODES), directed, true);
            double[][][] degrees = new double[directed ? 2 : 1][NODES][2];
            for (int a = 0; a < NODES; a++) {
                for (int b = 0; b < a; b++) {
                    if (random.nextInt(4) == 0) {
                        int sign = random.nextDouble() < (labels[b] == 0 ? 0.9 : 0.1) ? 1 : 0;
                        links.add(a, b, sign, 1 + random.nextInt(5));
                        degrees[0][a][sign]++;
                        degrees[degrees.length - 1][b][sign]++;
                    }
                }
            }
            TypedLinks.Built built = links.build(
                    type -> new TypedLinks.Type(new Relation("T", "", type == 1), 1, true),
                    true,
                    Tasks.inTurn(() -> {}));
            SignLength length = new SignLength(Signs.of(built.layers(), directed), new Partition(labels, COUNT));
            int[] merged = Arrays.stream(labels).map(r -> r == 1 ? 0 : r).toArray();

            assertEquals(saving(degrees, labels), length.nats(), 1e-4);
            assertEquals(
                    Arrays.stream(degrees)
                            .mapToDouble(side -> nats(side, merged) - nats(side, labels))
                            .sum(),
                    length.mergeCost(1, 0),
                    1e-4);
            length.merge(0, 1);
            assertEquals(saving(degrees, merged), length.nats(), 1e-4);
        }
    }

    private static double saving(double[][][] degrees, int[] labels) {
        return Arrays.stream(degrees)
                .mapToDouble(side -> Math.min(0, nats(side, labels) - nats(side, new int[NODES])))
                .sum();
    }

    /** Under Jeffreys' prior, the angle whose squared sine is the share is uniform. */
    private static double nats(double[][] degrees, int[] labels) {
        return IntStream.range(0, COUNT)
                .mapToDouble(r -> -Math.log(IntStream.range(0, 4000)
                        .mapToDouble(step -> {
                            double share = Math.pow(Math.sin(Math.PI / 2 * (step + 0.5) / 4000), 2);
                            return Math.exp(IntStream.range(0, NODES)
                                    .filter(node -> labels[node] == r)
                                    .mapToDouble(node ->
                                            (degrees[node][0] * Math.log1p(-share) + degrees[node][1] * Math.log(share))
                                                    / Math.sqrt(Math.max(1, degrees[node][0] + degrees[node][1])))
                                    .sum());
                        })
                        .average()
                        .orElseThrow()))
                .sum();
    }
}
