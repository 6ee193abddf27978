package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Large;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.values.storable.CoordinateReferenceSystem;
import org.neo4j.values.storable.Values;

/** The bins of one smooth cloud are no communities, and groups of numbers still are. */
@Large
class CloudTest extends ValueTest {
    private void setPoints(double apart, double latitude, double step) {
        byGroup(
                "a",
                group -> Values.pointValue(
                        CoordinateReferenceSystem.WGS_84,
                        step * Math.rint(around(10 + apart * group, 1) / step),
                        step * Math.rint(around(latitude, 1) / step)));
    }

    private List<String> setColumns(int count, IntToDoubleFunction valueOfId) {
        List<String> names = IntStream.range(0, count).mapToObj(i -> "x" + i).toList();
        names.forEach(name -> set(name, valueOfId::applyAsDouble));
        return names;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 2})
    void roundedPointsDoNotSplitLinkedGroups(double step) {
        linked(3, 200, 6);
        setPoints(3, 45, step);

        assertThat(finds("a")).containsEntry("communityCount", 3L);
    }

    @ParameterizedTest
    @CsvSource({"0, 45, 1, 1", "0, 75, 1, 1", "0, 0.5, 2, 1", "0, 45, 0.1, 1", "20, 45, 2, 3"})
    void roundingMakesNoGaps(double apart, double latitude, double step, long communities) {
        unlinked(3, 200);
        setPoints(apart, latitude, step);

        assertThat(stats(config("attributes", "a"))).containsEntry("communityCount", communities);
    }

    @ParameterizedTest
    @CsvSource({
        "600, 4, 0.8, false",
        "600, 4, 0.8, true",
        "200, 2, 0.9, false",
        "600, 10, 0.5, false",
        "5000, 4, 0.8, false"
    })
    void correlatedNumbersAreOneCommunity(int nodes, int columns, double correlation, boolean skewed) {
        unlinked(1, nodes);
        double[] common = IntStream.range(0, nodes)
                .mapToDouble(id -> around(0, Math.sqrt(correlation)))
                .toArray();
        List<String> names = setColumns(columns, id -> {
            double value = around(common[id], Math.sqrt(1 - correlation));
            return skewed ? Math.exp(value) : value;
        });

        assertThat(stats(config("attributes", names))).containsEntry("communityCount", 1L);
    }

    @ParameterizedTest
    @CsvSource({"2, 50, 4, 3", "2, 200, 10, 1.8", "3, 200, 4, 3"})
    void groupsThatMakeNumbersCorrelateAreFound(int groups, int size, int columns, double apart) {
        unlinked(groups, size);

        assertThat(finds(setColumns(columns, id -> around(apart * (id / size), 1))))
                .containsEntry("communityCount", (long) groups);
    }
}
