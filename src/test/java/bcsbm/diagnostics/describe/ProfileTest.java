package bcsbm.diagnostics.describe;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.compute.Monitor;
import bcsbm.model.FittedGraph;
import bcsbm.model.LastingModel;
import bcsbm.testing.DataSet;
import bcsbm.testing.Planted;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProfileTest {
    /**
     * Nodes 0 to 19 each link to one of nodes 20 to 39. All have word 0; the first twenty have word 1, half of them
     * word 2, and one of them word 3.
     */
    private static final DataSet PAIRS = new DataSet(
            "pairs",
            IntStream.range(0, 40).mapToObj(i -> i < 20 ? "a" : "b").toArray(String[]::new),
            IntStream.range(0, 40)
                    .mapToObj(i -> IntStream.range(0, i < 1 ? 4 : i < 10 ? 3 : i < 20 ? 2 : 1)
                            .toArray())
                    .toArray(int[][]::new),
            IntStream.range(0, 20).toArray(),
            IntStream.range(20, 40).toArray());

    private static List<Profile> profiles(DataSet set, boolean directed) {
        LastingModel model = FittedGraph.byClass(set, directed, null).model();
        return new Describer(model.attributes(), new Members(set.classCount(), 0), null, id -> Optional.empty())
                .profiles(model.levels().apply(0), 10, Monitor.NONE);
    }

    @Test
    void traitsAreNeitherTheCommonestWordNorACuriosity() {
        List<Profile> profiles = profiles(PAIRS, false);

        assertThat(profiles.get(0).traits())
                .containsExactly(
                        new Trait("tag=word1", "", 20, 1, 2, true), new Trait("tag=word2", "", 10, 0.5, 2, true));
        assertThat(profiles.get(1).traits()).isEmpty();
        assertThat(profiles).extracting(Profile::name).containsExactly("word1, word2", "Community 1");
    }

    @Test
    void theSentenceFollowsDirection() {
        assertThat(profiles(PAIRS, false).get(0).description())
                .isEqualTo("Community 0 has 20 nodes, set apart by tag=word1 and tag=word2;"
                        + " 100% of its links go to community 1.");
        assertThat(profiles(PAIRS, true).get(1).description())
                .isEqualTo("Community 1 has 20 nodes; it has no outgoing links;"
                        + " 100% of its incoming links come from community 0.");
    }

    @Test
    void wordsDrawnAtRandomAreRarelyTraits() {
        DataSet set = new Planted(1000, 4).assortative(0.8).tokens(20, 1000, 0).generate(1);

        assertThat(profiles(set, false).stream().flatMap(profile -> profile.traits().stream()))
                .hasSizeLessThan(3);
    }

    @Test
    void aValueThatSaysNothingAloneKeepsItsProperty() {
        assertThat(Names.join(Stream.of("paid=true", "floor=3")
                        .map(attribute -> Names.Term.of(new Trait(attribute, "", 2, 1, 2, true), false, List.of()))
                        .toList()))
                .isEqualTo("paid=true, floor=3");
    }
}
