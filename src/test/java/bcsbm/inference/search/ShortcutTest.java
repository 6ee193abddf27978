package bcsbm.inference.search;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.inference.Observations;
import bcsbm.inference.RandomInputs;
import bcsbm.inference.RandomStreams;
import bcsbm.inference.links.Echoes;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.inference.meanfield.Roles;
import bcsbm.inference.multilevel.Modules;
import bcsbm.model.Agreement;
import bcsbm.testing.DataSet;
import bcsbm.testing.Graphs;
import bcsbm.testing.Large;
import bcsbm.testing.Planted;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Large
class ShortcutTest {
    private static Optional<Shortcut.Result> find(DataSet set, boolean directed, int least, int most, long seed) {
        Observations data = Observations.of(Graphs.of(set, directed, null), 1);
        RandomStreams random = new RandomStreams(seed);
        MeanField meanField = new MeanField(data, Echoes.of(data), Roles.none(data.kinds()), RandomInputs.INLINE);
        return new Shortcut(new Modules(data, random, RandomInputs.INLINE), meanField, RandomInputs.INLINE, random)
                .find(least, most);
    }

    /** Among 40 groups, label propagation joins a few under most seeds. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void plainCommunitiesAreAllFound(long seed) {
        DataSet set =
                new Planted(8000, 40).assortative(0.65).tokens(15, 2000, 0.3).generate(seed);

        Shortcut.Result found = find(set, seed % 2 == 0, 2, 49, seed).orElseThrow();

        assertThat(found.winner().partition().count()).isEqualTo(40);
        assertThat(Agreement.of(found.winner().partition().labels(), set.classIds())
                        .nmi())
                .isGreaterThan(0.99);
        assertThat(Collections.max(found.savings().entrySet(), Map.Entry.comparingByValue())
                        .getKey())
                .isEqualTo(40);
    }

    @Test
    void anotherCountIsLeftToTheSearch() {
        DataSet set = new Planted(3000, 8).assortative(0.7).generate(1);

        assertThat(find(set, false, 8, 8, 1)).isPresent();
        assertThat(find(set, false, 7, 7, 1)).isEmpty();
        assertThat(find(set, false, 9, 9, 1)).isEmpty();
    }

    @Test
    void soAreSidesThatLinkToEachOther() {
        assertThat(find(new Planted(4000, 8).multipartite(0.9).generate(1), false, 2, 49, 1))
                .isEmpty();
    }

    @Test
    void soAreGroupsOfAttributesWithinGroupsOfLinks() {
        DataSet coarse = new Planted(4000, 3).assortative(0.85).generate(1);
        SplittableRandom random = new SplittableRandom(1);
        int[][] words = IntStream.range(0, 4000)
                .mapToObj(node ->
                        random.ints(20, node % 2 * 200, node % 2 * 200 + 250).toArray())
                .toArray(int[][]::new);

        assertThat(find(coarse, false, 2, 49, 1)).isPresent();
        assertThat(find(new DataSet("", coarse.classes(), words, coarse.sources(), coarse.targets()), false, 2, 49, 1))
                .isEmpty();
    }

    @Test
    void soIsNoise() {
        assertThat(find(new Planted(3000, 4).tokens(10, 500, 0).generate(1), false, 2, 49, 1))
                .isEmpty();
    }
}
