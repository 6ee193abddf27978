package bcsbm.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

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
    }
}
