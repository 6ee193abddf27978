package bcsbm.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NodeSetTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 50, 700, 5000, 1L << 40, 1L << 61})
    void shuffledAndRepeatedIdsAreNumberedInOrderHoweverFarApart(long range) {
        SplittableRandom random = new SplittableRandom(range);
        long least = random.nextLong(1L << 50);
        long[] ids = random.longs(100, least, least + range).toArray();
        long[] expected = Arrays.stream(ids).distinct().sorted().toArray();

        NodeSet nodes = NodeSet.of(ids);

        assertThat(IntStream.range(0, nodes.size()).mapToLong(nodes::id).toArray())
                .isEqualTo(expected);
        for (long id : expected) {
            for (long near = id - 1; near <= id + 1; near++) {
                assertThat(nodes.indexOf(near))
                        .isEqualTo(Math.max(NodeSet.ABSENT, Arrays.binarySearch(expected, near)));
            }
        }
    }
}
