package bcsbm.attribute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bcsbm.BcsbmException;
import bcsbm.Report;
import bcsbm.attribute.AttributeCollector.Attributes;
import bcsbm.attribute.collect.TermColumn;
import bcsbm.compute.Monitor;
import bcsbm.compute.Workers;
import bcsbm.graph.Kind;
import bcsbm.graph.Kinds;
import bcsbm.graph.SparseMatrix;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AttributeCollectorTest {
    private static Attributes collect(List<Map<String, Object>> nodes) {
        return collect(nodes, nodes.size(), more -> {});
    }

    private static Attributes collect(List<Map<String, Object>> nodes, int sampled, LongConsumer reserveMore) {
        List<String> properties = List.copyOf(new TreeSet<>(nodes.get(0).keySet()));
        List<AttributePlan> plans = new ArrayList<>();
        for (String property : properties) {
            Sample sample = new Sample(nodes.size());
            IntStream.range(0, sampled)
                    .forEach(node -> sample.add(node, nodes.get(node).get(property)));
            plans.add(new AttributePlan(new AttributeSpec(property, null, 1), sample, String::valueOf, new Report()));
        }
        try (Workers workers = Workers.open(1, Monitor.NONE)) {
            AttributeCollector collector =
                    new AttributeCollector(plans, nodes.size(), String::valueOf, 1, workers, reserveMore);
            for (int node = 0; node < nodes.size(); node++) {
                for (int property = 0; property < properties.size(); property++) {
                    collector.add(node, property, nodes.get(node).get(properties.get(property)));
                }
            }
            return collector.finish(Kinds.one(Kind.ANY, nodes.size()), true, new Report());
        }
    }

    private static List<String> keys(AttributeReader reader, Map<String, Object> node) {
        return reader.keys(origin -> node.get(origin.property()), 0, "it");
    }

    /** Nodes with a property of each kind. */
    private static List<Map<String, Object>> randomNodes(int count, Random random) {
        List<String> words =
                List.of("Graph", "graph ", "GRAPH", "tree", "Straße", "STRASSE", "e\u0301", "\u00e9", "7", "10");
        return IntStream.range(0, count)
                .mapToObj(node -> {
                    String[] some =
                            random.ints(6, 0, words.size()).mapToObj(words::get).toArray(String[]::new);
                    return Map.<String, Object>of(
                            "tokens",
                            Arrays.copyOf(some, random.nextInt(4)),
                            "split",
                            some[0] + ";" + some[1],
                            "vector",
                            random.longs(12, 0, 2).toArray(),
                            "category",
                            some[2],
                            "number",
                            random.nextGaussian(),
                            "date",
                            LocalDate.ofEpochDay(random.nextInt(5000)),
                            "text",
                            String.join(" ", some),
                            "embedding",
                            random.doubles(7).toArray(),
                            "point",
                            new double[] {50 * random.nextInt(2) + random.nextDouble(), random.nextDouble()},
                            "tuple",
                            random.longs(9, 1, 4).toArray());
                })
                .toList();
    }

    private static List<String> names(Attributes attributes) {
        return IntStream.range(0, attributes.encoding().size())
                .mapToObj(attributes.encoding()::name)
                .toList();
    }

    private static int[] row(Attributes attributes, int node) {
        SparseMatrix rows = attributes.matrix().rows();
        return Arrays.copyOfRange(rows.columns(), rows.offsets()[node], rows.offsets()[node + 1]);
    }

    @Test
    void attributesAreNamedForPeople() {
        assertThat(names(collect(List.of(
                        Map.of("venue", "KDD", "year", 2010.5, "flags", new boolean[] {true, false, false}),
                        Map.of("venue", "KDD", "year", 2012.0, "flags", new boolean[] {false, false, true}),
                        Map.of("venue", "kdd ", "year", 2015.0, "flags", new boolean[] {true, false, false}),
                        Map.of("venue", "ICML", "year", 2019.0, "flags", new boolean[] {true, false, false})))))
                .containsExactly(
                        "flags[0]",
                        "flags[2]",
                        "venue=ICML",
                        "venue=KDD",
                        "year in [2010, 2015)",
                        "year in [2015, 2020)");
    }

    @Test
    void theOrderOfTheNodesLeavesNoTrace() {
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            List<Map<String, Object>> nodes = randomNodes(seed == 0 ? 2500 : 40, random);
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, nodes.size()).boxed().toList());
            Collections.shuffle(order, random);
            Attributes straight = collect(nodes);
            Attributes shuffled = collect(order.stream().map(nodes::get).toList());

            assertThat(names(shuffled)).isEqualTo(names(straight));
            for (int node = 0; node < nodes.size(); node++) {
                assertThat(row(shuffled, node)).isSorted().isEqualTo(row(straight, order.get(node)));
            }
        }
    }

    @Test
    void aStoredReaderFindsWhatTheFitFound() {
        List<Map<String, Object>> nodes = randomNodes(200, new Random(1));
        Attributes attributes = collect(nodes);
        AttributeEncoding encoding = attributes.encoding();
        AttributeReader reader = AttributeReader.fromBytes(encoding.reader().toBytes());
        Set<String> known =
                IntStream.range(0, encoding.size()).mapToObj(encoding::key).collect(Collectors.toSet());

        assertThat(known).hasSize(encoding.size());
        for (int node = 0; node < nodes.size(); node++) {
            assertThat(keys(reader, nodes.get(node)).stream().filter(known::contains))
                    .containsExactlyInAnyOrderElementsOf(Arrays.stream(row(attributes, node))
                            .mapToObj(encoding::key)
                            .toList());
        }
    }

    @Test
    void damagedBytesGiveOurErrorOrAReaderThatWorks() {
        Random random = new Random(1);
        List<Map<String, Object>> nodes = randomNodes(9, random);
        byte[] whole = collect(nodes).encoding().reader().toBytes();
        for (int at = 0; at < whole.length; at++) {
            byte[] cut = Arrays.copyOf(whole, at);
            assertThatThrownBy(() -> AttributeReader.fromBytes(cut)).isInstanceOf(BcsbmException.class);
            byte[] changed = whole.clone();
            changed[at] ^= (byte) (1 << random.nextInt(8));
            try {
                keys(AttributeReader.fromBytes(changed), nodes.get(0));
            } catch (BcsbmException e) {
                assertThat(e).hasMessageMatching("(The stored attribute encoding is damaged|Property).*");
            }
        }
    }

    @Test
    void aPropertyThatOutgrowsItsSampleAsksForMoreHeap() {
        String[] many = IntStream.range(0, 50_000).mapToObj(i -> "t" + i).toArray(String[]::new);
        List<Map<String, Object>> nodes = List.of(Map.of("a", new String[] {"x"}), Map.of("a", many));
        List<Long> asked = new ArrayList<>();
        collect(nodes, 1, asked::add);
        assertThat(asked.stream().mapToLong(bytes -> bytes).sum()).isGreaterThan(50_000L * TermColumn.SPELLING_BYTES);
    }
}
