package bcsbm.testing;

import bcsbm.testing.PropertyGraph.Item;
import bcsbm.testing.PropertyGraph.Link;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The nodes of a graph that have been made odd. Neither their degrees nor the lengths of their lists give them away.
 *
 * @param swapped these have the properties of a node of another class
 * @param redrawn the far ends of their links were drawn anew, in proportion to degree
 */
public record OddNodes(Set<Integer> swapped, Set<Integer> redrawn) {

    /** The share of the nodes with a class that become odd in each of the two ways. */
    private static final double SHARE = 0.025;

    /** Changes a graph before it is loaded. Only nodes with a class and at least two links are chosen. */
    public static OddNodes plant(PropertyGraph graph, long seed) {
        Random random = new Random(seed);
        List<Item> nodes = graph.nodes();
        int[] degrees = new int[nodes.size()];
        graph.links().forEach(link -> IntStream.of(link.source(), link.target()).forEach(node -> degrees[node]++));
        List<Integer> classed = IntStream.range(0, nodes.size())
                .filter(node -> nodes.get(node).group() != null)
                .boxed()
                .toList();
        List<Integer> chosen = new ArrayList<>(classed);
        chosen.removeIf(node -> degrees[node] < 2);
        Collections.shuffle(chosen, random);
        int count = (int) Math.round(SHARE * classed.size());
        OddNodes odd =
                new OddNodes(new HashSet<>(chosen.subList(0, count)), new HashSet<>(chosen.subList(count, 2 * count)));
        List<Map<String, Object>> before =
                nodes.stream().map(node -> Map.copyOf(node.properties())).toList();
        for (int node : chosen.subList(0, count)) {
            int other = node;
            while (nodes.get(other).group().equals(nodes.get(node).group())) {
                other = classed.get(random.nextInt(classed.size()));
            }
            nodes.get(node).properties().putAll(before.get(other));
        }
        odd.redraw(graph.links(), random);
        return odd;
    }

    private void redraw(List<Link> links, Random random) {
        Map<String, List<Link>> byType = links.stream().collect(Collectors.groupingBy(Link::type));
        links.replaceAll(link -> {
            List<Link> same = byType.get(link.type());
            return new Link(
                    redrawn.contains(link.target())
                            ? same.get(random.nextInt(same.size())).source()
                            : link.source(),
                    link.type(),
                    redrawn.contains(link.source()) && !redrawn.contains(link.target())
                            ? same.get(random.nextInt(same.size())).target()
                            : link.target(),
                    link.properties());
        });
    }

    public boolean has(int node) {
        return swapped.contains(node) || redrawn.contains(node);
    }
}
