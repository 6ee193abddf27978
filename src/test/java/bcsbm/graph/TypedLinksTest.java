package bcsbm.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.Tasks;
import bcsbm.graph.Schema.Relation;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedLinksTest {
    private static Kinds kinds(int[] ofNode, String... names) {
        return Kinds.of(
                Stream.of(names)
                        .map(name -> new Kind(List.of(name.split(":")), false))
                        .toList(),
                ofNode);
    }

    private static TypedLinks.Built build(Kinds kinds, List<int[]> links, boolean directed, boolean weighted) {
        TypedLinks builder = new TypedLinks(kinds, directed, weighted);
        links.forEach(link -> builder.add(link[0], link[1], link[2], 1));
        return builder.build(
                type -> new TypedLinks.Type(Relation.of("T" + type), weighted ? type + 1 : 1, weighted && type == 0),
                true,
                Tasks.inTurn(() -> {}));
    }

    /** With weights, type 0 adds up its repeats, and type t counts once, t + 1 times. */
    @ParameterizedTest(name = "directed {0}, weighted {1}")
    @CsvSource({"false,false", "false,true", "true,false", "true,true"})
    void eachLinkIsAtTheEndsThatTheSchemaGivesItWhateverTheOrder(boolean directed, boolean weighted) {
        Random random = new Random(1);
        for (int trial = 0; trial < 30; trial++) {
            int n = 6 + random.nextInt(20);
            int types = 1 + random.nextInt(trial % 3 == 0 ? 40 : 3);
            Kinds kinds = kinds(IntStream.range(0, n).map(node -> node % 3).toArray(), "A", "B", "C");
            List<int[]> links = Stream.generate(
                            () -> new int[] {random.nextInt(n), random.nextInt(n), random.nextInt(types)})
                    .filter(link -> link[0] != link[1])
                    .limit(1 + random.nextInt(20 * n))
                    .collect(Collectors.toList());
            TypedLinks.Built built = build(kinds, links, directed, weighted);
            Schema schema = built.layers().schema();
            Map<List<Integer>, Double> expected = new HashMap<>();
            Set<List<Integer>> seen = new HashSet<>();
            for (int[] link : links) {
                boolean first = seen.add(
                        directed
                                ? List.of(link[0], link[1], link[2])
                                : List.of(Math.min(link[0], link[1]), Math.max(link[0], link[1]), link[2]));
                for (int own = 0; own < 2 && (first || link[2] == 0); own++) {
                    int end = schema.end(
                            Relation.of("T" + link[2]),
                            kinds.ofNode()[link[own]],
                            kinds.ofNode()[link[1 - own]],
                            own == 0,
                            directed);
                    expected.merge(
                            List.of(end, link[own], link[1 - own]),
                            weighted ? link[2] + 1.0 : 1,
                            weighted ? Double::sum : Math::max);
                }
            }

            assertThat(2 * built.layers().linkCount()).isEqualTo(expected.size());
            expected.forEach(
                    (at, weight) -> assertThat(built.layers().end(at.get(0)).weight(at.get(1), at.get(2))
                                    * built.whole().weightUnit())
                            .isCloseTo(weight, within(1e-4)));
            Collections.shuffle(links, random);
            assertThat(build(kinds, links, directed, weighted).layers().schema().patterns())
                    .isEqualTo(schema.patterns());
        }
    }

    @Test
    void thousandsOfPatternsShareAFewLayersWhoseRowsFollowTheLinks() {
        Random random = new Random(2);
        int n = 5000;
        Kinds kinds = kinds(
                random.ints(n, 0, 100).toArray(),
                IntStream.range(0, 100).mapToObj(i -> "L" + i).toArray(String[]::new));
        List<int[]> links = Stream.generate(() -> new int[] {random.nextInt(n), random.nextInt(n), random.nextInt(800)})
                .limit(10_000)
                .toList();

        Layers layers = build(kinds, links, false, false).layers();

        assertThat(kinds.count()).isEqualTo(Kinds.MOST + 1);
        assertThat(layers.list()).hasSize(Pooling.MOST_LAYERS);
        assertThat(layers.rowCount()).isLessThanOrEqualTo(2 * layers.linkCount());
    }

    @Test
    void kindsWithALabelInCommonShareALayerUnlessTheirLinksDiffer() {
        Random random = new Random(3);
        Kinds kinds = kinds(IntStream.range(0, 200).map(node -> node % 2).toArray(), "Entity:A", "Entity:B");
        List<int[]> alike = Stream.generate(() -> new int[] {random.nextInt(200), random.nextInt(200), 0})
                .limit(1000)
                .toList();
        List<int[]> across = alike.stream()
                .filter(link -> link[0] % 2 == 0 && link[1] % 2 == 1)
                .toList();

        assertThat(build(kinds, alike, false, false).layers().layered()).isFalse();
        assertThat(build(kinds, across, false, false).layers().list())
                .singleElement()
                .matches(Layer::twoSided);
    }
}
