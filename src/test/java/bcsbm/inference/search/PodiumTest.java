package bcsbm.inference.search;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.compute.Table;
import bcsbm.inference.RandomInputs;
import bcsbm.inference.meanfield.Candidate;
import bcsbm.partition.Partition;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PodiumTest {
    private static Candidate candidate(double score, int... labels) {
        Table probabilities = new Table(labels.length, 2);
        IntStream.range(0, labels.length).forEach(node -> probabilities.set(node, labels[node], 1));
        return new Candidate(probabilities, new Partition(labels, 2), 2, score, 0, List.of(), new double[0]);
    }

    @Test
    void nearRivalsOutvoteTheWinnerWhateverTheirNumbers() {
        Podium podium = new Podium();
        Candidate winner = candidate(0, 0, 0, 0, 1, 1, 1);

        assertThat(podium.enter(List.of(candidate(-5, 1, 1, 0, 0, 0, 0), winner)))
                .isSameAs(winner);
        podium.enter(List.of(candidate(-9, 0, 0, 1, 1, 1, 1)));

        assertThat(Partition.of(podium.vote().orElseThrow(), RandomInputs.INLINE)
                        .labels())
                .containsExactly(0, 0, 1, 1, 1, 1);
    }

    @Test
    void aClearWinnerStandsAlone() {
        Podium podium = new Podium();

        podium.enter(List.of(candidate(-50, 1, 1, 0, 0, 0, 0), candidate(-50, 1, 1, 0, 0, 0, 0)));
        podium.enter(List.of(candidate(0, 0, 0, 0, 1, 1, 1), candidate(-1, 1, 1, 1, 0, 0, 0)));

        assertThat(podium.vote()).isEmpty();
    }
}
