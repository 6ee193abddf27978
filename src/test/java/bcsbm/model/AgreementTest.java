package bcsbm.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgreementTest {
    @Test
    void equalsValuesWorkedByHand() {
        Agreement agreement = Agreement.of(new int[] {0, 0, 0, 1, 1, 1}, new int[] {7, 7, -1, -1, 3, 3});

        // The first has 6 pairs, the second 3, and they share 2 of the 15. One of three groups leaves a bit unknown.
        assertEquals(2 * (2.0 / 3 * Math.log(2)) / Math.log(6), agreement.nmi(), 1e-12);
        assertEquals(4.0 / 9, agreement.pairwiseF(), 1e-12);
        assertEquals((2 - 1.2) / (4.5 - 1.2), agreement.adjustedRand(), 1e-12);
    }

    @Test
    void equalPartitionsScoreOneEvenIfTrivial() {
        assertThat(Agreement.of(new int[] {4, 4}, new int[] {0, 0})).isEqualTo(new Agreement(1, 1, 1));
        assertThat(Agreement.of(new int[] {0, 1, 2}, new int[] {2, 0, 1})).isEqualTo(new Agreement(1, 1, 1));
    }

    @Test
    void oneGroupSaysNothingOfSingletons() {
        assertThat(Agreement.of(new int[] {0, 0, 0}, new int[] {0, 1, 2})).isEqualTo(new Agreement(0, 0, 0));
        assertEquals(0, Agreement.ami(new int[] {0, 0, 0}, new int[] {0, 1, 2}), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"12,3,5", "300,40,4", "3000,2,2"})
    void amiIsNmiLessWhatShufflesGive(int nodes, int firstCount, int secondCount) {
        Random random = new Random(nodes);
        int[] first = random.ints(nodes, 0, firstCount).toArray();
        List<Integer> second = Arrays.stream(first)
                .mapToObj(label -> random.nextBoolean() ? label % secondCount : random.nextInt(secondCount))
                .collect(Collectors.toCollection(ArrayList::new));
        Supplier<int[]> labels = () -> second.stream().mapToInt(label -> label).toArray();
        double nmi = Agreement.of(first, labels.get()).nmi();
        double ami = Agreement.ami(first, labels.get());

        int shuffles = 120_000 / nodes;
        double chance = 0;
        for (int turn = 0; turn < shuffles; turn++) {
            Collections.shuffle(second, random);
            chance += Agreement.of(first, labels.get()).nmi() / shuffles;
        }

        assertEquals((nmi - chance) / (1 - chance), ami, 0.05 * chance + 1e-4);
    }
}
