package bcsbm.inference.meanfield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import bcsbm.inference.FitSettings;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class VotesTest {
    @Test
    void theLargestValuesAreThoseThatSortingFinds() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 500; trial++) {
            double[] values = random.doubles(random.nextInt(1, 30)).toArray();
            double least = random.nextDouble();
            int[] found = new int[Votes.SLOTS];

            int size = Votes.largest(values, least, found);

            assertArrayEquals(
                    Arrays.stream(Partition.order(values.length, r -> -values[r]))
                            .filter(r -> values[r] > least)
                            .limit(Votes.SLOTS)
                            .toArray(),
                    Arrays.copyOf(found, size));
        }
    }

    @Test
    void aVoteShowsOnlyOnceItIsPublished() {
        int last = FitSettings.MAX_COMMUNITIES - 1;
        Votes votes = new Votes(new int[] {last, 0});
        double[] probabilities = new double[last + 1];
        probabilities[last] = 0.75;
        probabilities[7] = 0.25;
        long[] sums = new long[last + 1];

        votes.cast(1, new int[] {last, 7}, 2, probabilities);
        assertThat(votes.size(1)).isEqualTo(1);
        assertThat(votes.community(1, 0)).isZero();
        votes.publish(1, 2);
        votes.addTo(sums, 0, 1);
        votes.addTo(sums, 1, 4);

        assertThat(votes.size(1)).isEqualTo(2);
        assertThat(votes.probability(1, 1)).isEqualTo(0.25);
        assertThat(new long[] {sums[0], sums[7], sums[last]}).containsExactly(0, Votes.WHOLE, 4 * Votes.WHOLE);
    }
}
