package bcsbm.inference.mdl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.GraphBuilder;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Observations;
import bcsbm.inference.RandomInputs;
import bcsbm.inference.Seeds;
import bcsbm.partition.Partition;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DescriptionLengthTest {
    private static final Nats PRICES = new Nats(0.5, 1, 2);

    @Test
    void equalsTheLengthWorkedByHand() {
        AttributedGraph twoNodes = new AttributedGraph(
                new GraphBuilder(2, false, false).build(),
                AttributeMatrix.of(SparseMatrix.ofRows(2, new int[][] {{0}, {1}})));
        Observations data = Observations.of(twoNodes, 1);

        // The attributes take ln 4, together or apart, and 2 of the 6 labellings are apart.
        assertThat(total(length(data, new Partition(new int[] {0, 0}, 1)))).isCloseTo(0, within(1e-12));
        assertThat(total(length(data, new Partition(new int[] {0, 1}, 2)))).isCloseTo(Math.log(3), within(1e-12));
    }

    @Test
    void aLargeVocabularyIsStatedNearTheWholeGraphsDistribution() {
        AttributedGraph fourNodes = new AttributedGraph(
                new GraphBuilder(4, false, false).build(),
                AttributeMatrix.of(SparseMatrix.ofRows(100, new int[][] {{0}, {0}, {1}, {1}})));

        DescriptionLength length = length(Observations.of(fourNodes, 1), new Partition(new int[] {0, 0, 1, 1}, 2));

        // A node's partner and 4 draws from the other nodes give its attribute 7/15, and the other nodes alone 1/3.
        assertThat(length.nats().attributes()).isCloseTo(-4 * Math.log(7 / 5.0) / 2, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theCostsOfMergingAreThoseOfACountFromScratchAfterEveryMerge(boolean directed) {
        SplittableRandom random = new SplittableRandom(4);
        for (int trial = 0; trial < 20; trial++) {
            Observations data = RandomInputs.observations(random, directed, trial % 2 == 0);
            Partition start = RandomInputs.partition(data, 5, random).compact();
            DescriptionLength length = length(data, start);
            while (length.count() > 2) {
                length.mergeCheapest(PRICES);
                Partition now = length.partition().get();
                int[] places = start.parentsIn(now).labels();
                int[] firsts = IntStream.range(0, now.count())
                        .map(r -> IntStream.range(0, places.length)
                                .filter(each -> places[each] == r)
                                .findFirst()
                                .orElseThrow())
                        .toArray();
                DescriptionLength fresh = length(data, now);
                for (int r = 0; r < now.count(); r++) {
                    for (int s = 0; s < r; s++) {
                        assertThat(length.mergeCost(firsts[r], firsts[s], PRICES))
                                .isCloseTo(fresh.mergeCost(r, s, PRICES), within(1e-7));
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPartitionThatRepeatsTheKindsSavesNothing(boolean directed) {
        SplittableRandom random = new SplittableRandom(5);
        for (int trial = 0; trial < 20; trial++) {
            Observations data = Observations.of(RandomInputs.layered(random, directed, trial % 2 == 0), 0);

            assertThat(total(length(data, data.kinds())))
                    .isGreaterThanOrEqualTo(total(length(data, Partition.whole(data.nodeCount()))) - 1e-9);
        }
    }

    @Test
    void mergingLayersGivesTheLengthOfACountFromScratch() {
        SplittableRandom random = new SplittableRandom(6);
        for (int trial = 0; trial < 20; trial++) {
            Observations data = Observations.of(RandomInputs.layered(random, trial % 2 == 0, trial % 4 < 2), 1);
            DescriptionLength length = length(data, RandomInputs.partition(data, 6, random));
            while (length.count() > 1) {
                length.mergeCheapest(PRICES);
                assertThat(total(length))
                        .isCloseTo(total(length(data, length.partition().get())), within(1e-6));
            }
        }
    }

    private static DescriptionLength length(Observations data, Partition partition) {
        return new DescriptionLength(data, partition, Seeds.NONE, RandomInputs.INLINE);
    }

    private static double total(DescriptionLength length) {
        Nats nats = length.nats();
        return nats.links() + nats.attributes() + nats.partition();
    }
}
