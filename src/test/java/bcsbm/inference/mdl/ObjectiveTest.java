package bcsbm.inference.mdl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.inference.Observations;
import bcsbm.inference.RandomInputs;
import bcsbm.inference.Seeds;
import bcsbm.partition.Partition;
import bcsbm.testing.Graphs;
import bcsbm.testing.Planted;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ObjectiveTest {
    private static Objective objective(Observations data, int least, int most, Seeds seeds) {
        return new Objective(data, new Constraints(least, most, seeds, Seeds.NONE), RandomInputs.INLINE);
    }

    @Test
    void mergingGivesTheBestOfTheValuesThatItRecordsAndCutsNoCommunity() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 50; trial++) {
            Observations data = RandomInputs.observations(random, trial % 2 == 0, trial % 4 < 2);
            Partition start = RandomInputs.partition(data, 8, random).compact();
            Objective objective = objective(data, 1, 5, Seeds.NONE);

            Scored found = objective.merged(start);

            assertThat(found.count()).isBetween(1, 5);
            assertThat(found.value())
                    .isEqualTo(Collections.max(objective.values().values()));
            assertThat(start.purity(found.partition())).isEqualTo(1);
        }
    }

    @Test
    void theValueDoesNotDependOnTheNumbersOfTheCommunities() {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 50; trial++) {
            Observations data = RandomInputs.observations(random, trial % 2 == 0, trial % 4 < 2);
            Partition start = RandomInputs.partition(data, 5, random).compact();
            int count = start.count();
            Partition reversed = start.relabel(
                    IntStream.range(0, count).map(r -> count - 1 - r).toArray(), count);
            Objective objective = objective(data, count, count, Seeds.NONE);

            assertThat(objective.merged(reversed).value())
                    .isCloseTo(objective.merged(start).value(), within(1e-3));
        }
    }

    @Test
    void randomPiecesOfPlantedGroupsAreMergedBackUnlessSeedsKeepThemApart() {
        for (long seed = 1; seed <= 5; seed++) {
            var set = new Planted(400, 4).assortative(0.8).tokens(10, 200, 0.5).generate(seed);
            Observations data = Observations.of(Graphs.of(set), 1);
            int[] classes = set.classIds();
            SplittableRandom random = new SplittableRandom(seed);
            int[] pieces =
                    IntStream.of(classes).map(r -> r + 4 * random.nextInt(3)).toArray();
            Seeds seeds = Seeds.of(IntStream.of(pieces)
                    .mapToLong(r -> r % 4 == 0 ? r : Seeds.FREE)
                    .toArray());
            Partition start = new Partition(pieces, 12);

            Partition free = objective(data, 1, 50, Seeds.NONE).merged(start).partition();
            Partition seeded = objective(data, 6, 6, seeds).merged(start).partition();

            assertThat(free.count()).isEqualTo(4);
            assertThat(free.purity(new Partition(classes, 4))).isEqualTo(1);
            assertThat(seeded.purity(new Partition(classes, 4))).isEqualTo(1);
            assertThat(IntStream.range(0, 400)
                            .filter(node -> classes[node] == 0)
                            .map(node -> seeded.labels()[node])
                            .distinct())
                    .hasSize(3);
        }
    }
}
