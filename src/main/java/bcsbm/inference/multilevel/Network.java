package bcsbm.inference.multilevel;

import bcsbm.compute.Sweep;
import bcsbm.graph.AttributeMatrix;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Graph;
import bcsbm.graph.Layer;
import bcsbm.graph.Layers;
import bcsbm.graph.SparseMatrix;
import bcsbm.partition.DisjointSets;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A graph whose vertices, the <em>units</em>, each stand for some nodes. It aggregates into a network of communities.
 *
 * @param links between different units, from both ends
 * @param negatives the same for negative links, which only keep units apart
 * @param inner the link weight inside each unit, each link once
 * @param volumes the summed strength of each unit's nodes
 * @param sizes each unit's nodes
 * @param seeds the seeded communities in each unit. No move brings two of them together.
 * @param attributes each unit's counts in the columns of the vocabulary
 * @param dispersion the mean squared weight of the graph's links, by which their evidence is divided
 */
public record Network(
        Rows links,
        Rows negatives,
        double[] inner,
        double[] volumes,
        int[] sizes,
        int[] seeds,
        Rows attributes,
        Vocabulary vocabulary,
        double dispersion) {

    /** A unit per node. A directed graph is read without its direction. */
    public static Network of(AttributedGraph graph, double attributeWeight, Sweep sweep) {
        int n = graph.nodeCount();
        double[] volumes = new double[n];
        Arrays.setAll(volumes, graph.links()::strength);
        double dispersion = graph.links().dispersion();
        int[] sizes = new int[n];
        Arrays.fill(sizes, 1);
        AttributeMatrix matrix = attributeWeight > 0 ? graph.attributes() : AttributeMatrix.none(n);
        SparseMatrix has = matrix.rows();
        int[] holders = has.columnLengths();
        Vocabulary vocabulary = Vocabulary.of(matrix, holders, attributeWeight);
        Rows.Source counts = (sum, node) -> {
            for (int entry = has.offsets()[node]; entry < has.offsets()[node + 1]; entry++) {
                int k = has.columns()[entry];
                sum.add(holders.length + vocabulary.properties()[k], 1);
                // What no other node has matters only to the total.
                if (holders[k] > 1) {
                    sum.add(k, 1);
                }
            }
        };
        Rows attributes =
                has.entryCount() == 0 ? Rows.empty(n) : Rows.collect(n, vocabulary.columnCount(), counts, sweep);
        return new Network(
                undirected(graph.links(), sweep),
                negatives(graph.layers(), sweep),
                new double[n],
                volumes,
                sizes,
                new int[n],
                attributes,
                vocabulary,
                dispersion);
    }

    /** Of links alone. */
    public static Network of(Graph links, Sweep sweep) {
        return of(new AttributedGraph(links, AttributeMatrix.none(links.nodeCount())), 0, sweep);
    }

    private static Rows undirected(Graph graph, Sweep sweep) {
        List<Rows> sides = graph.sides().stream()
                .map(side -> new Rows(side.offsets(), side.columns(), side.weights()))
                .toList();
        int n = graph.nodeCount();
        return graph.directed()
                ? Rows.collect(n, n, (sum, node) -> sides.forEach(side -> side.addTo(sum, node)), sweep)
                : sides.get(0);
    }

    private static Rows negatives(Layers layers, Sweep sweep) {
        List<Layer.End> ends = layers.list().stream()
                .filter(Layer::negative)
                .flatMap(layer -> layer.ends().stream())
                .toList();
        int n = layers.kinds().ofNode().length;
        Rows.Source links = (sum, node) -> ends.forEach(end -> {
            int[] offsets = end.links().offsets();
            for (int entry = offsets[end.firstRow(node)], last = offsets[end.firstRow(node + 1)];
                    entry < last;
                    entry++) {
                sum.add(end.links().columns()[entry], end.links().weight(entry));
            }
        });
        return ends.isEmpty() ? Rows.empty(0) : Rows.collect(n, n, links, sweep);
    }

    public int unitCount() {
        return sizes.length;
    }

    public boolean hasLinks(int unit) {
        return links.end(unit) > links.start(unit);
    }

    public int nodeCount() {
        return Arrays.stream(sizes).sum();
    }

    public Network withSeeds(int[] newSeeds) {
        return new Network(links, negatives, inner, volumes, sizes, newSeeds, attributes, vocabulary, dispersion);
    }

    /** With each unit counted as one node. */
    public Network ofSingles() {
        int[] ones = new int[unitCount()];
        Arrays.fill(ones, 1);
        return new Network(links, negatives, inner, volumes, ones, seeds, attributes, vocabulary, dispersion);
    }

    public Network withoutAttributes() {
        return new Network(
                links, negatives, inner, volumes, sizes, seeds, Rows.empty(unitCount()), vocabulary, dispersion);
    }

    /** Only the links within communities. The volumes stay, so chance is still that of the whole graph. */
    public Network within(Partition partition, Sweep sweep) {
        int[] labels = partition.labels();
        Rows.Source kept = (sum, unit) -> {
            for (int entry = links.start(unit); entry < links.end(unit); entry++) {
                if (labels[links.columns()[entry]] == labels[unit]) {
                    sum.add(links.columns()[entry], links.value(entry));
                }
            }
        };
        return new Network(
                Rows.collect(unitCount(), unitCount(), kept, sweep),
                negatives,
                inner,
                volumes,
                sizes,
                seeds,
                attributes,
                vocabulary,
                dispersion);
    }

    /** A unit per community. */
    public Network aggregate(Partition partition, Sweep sweep) {
        int count = partition.count();
        int[] labels = partition.labels();
        SparseMatrix members = partition.members();
        double[] inside = partition.sums(inner);
        Rows.Source between = (sum, r) -> {
            double ends = 0;
            for (int member = members.offsets()[r]; member < members.offsets()[r + 1]; member++) {
                int unit = members.columns()[member];
                for (int entry = links.start(unit), end = links.end(unit); entry < end; entry++) {
                    int s = labels[links.columns()[entry]];
                    if (s == r) {
                        ends += links.value(entry);
                    } else {
                        sum.add(s, links.value(entry));
                    }
                }
            }
            inside[r] += ends / 2;
        };
        return new Network(
                Rows.collect(count, count, between, sweep),
                negativesOf(partition, members, sweep),
                inside,
                partition.sums(volumes),
                partition.sums(sizes),
                partition.sums(seeds),
                attributesOf(members, sweep),
                vocabulary,
                dispersion);
    }

    /** Those within a unit come along, and are never read. */
    private Rows negativesOf(Partition partition, SparseMatrix members, Sweep sweep) {
        Rows.Source links = (sum, r) ->
                Arrays.stream(members.row(r)).forEach(unit -> negatives.addTo(sum, unit, partition.labels()));
        return negatives.entryCount() == 0
                ? negatives
                : Rows.collect(partition.count(), partition.count(), links, sweep);
    }

    /** The weight of a unit's negative links to the other units of a community. There must be negative links. */
    double negativesTo(int unit, int community, int[] labels) {
        double sum = 0;
        for (int entry = negatives.start(unit), end = negatives.end(unit); entry < end; entry++) {
            int other = negatives.columns()[entry];
            sum += other != unit && labels[other] == community ? negatives.value(entry) : 0;
        }
        return sum;
    }

    /** The summed attributes of the units in each row of {@code members}. */
    Rows attributesOf(SparseMatrix members, Sweep sweep) {
        Rows.Source counts = (sum, r) -> {
            for (int member = members.offsets()[r]; member < members.offsets()[r + 1]; member++) {
                attributes.addTo(sum, members.columns()[member]);
            }
        };
        return attributes.entryCount() == 0
                ? Rows.empty(members.rowCount())
                : Rows.collect(members.rowCount(), vocabulary.columnCount(), counts, sweep);
    }

    /** The link weight inside each community. */
    double[] innerOf(Partition partition, Sweep sweep) {
        int[] labels = partition.labels();
        double[] own = inner.clone();
        sweep.over(unitCount(), (lane, from, to) -> {
            for (int unit = from; unit < to; unit++) {
                own[unit] += linksTo(unit, labels[unit], labels) / 2;
            }
        });
        return partition.sums(own);
    }

    double linksTo(int unit, int community, int[] labels) {
        double sum = 0;
        for (int entry = links.start(unit), end = links.end(unit); entry < end; entry++) {
            sum += labels[links.columns()[entry]] == community ? links.value(entry) : 0;
        }
        return sum;
    }

    /** The connected pieces of the communities. */
    public Partition pieces(Partition partition) {
        int[] labels = partition.labels();
        DisjointSets pieces = new DisjointSets(unitCount());
        for (int unit = 0; unit < unitCount(); unit++) {
            for (int entry = links.start(unit), end = links.end(unit); entry < end; entry++) {
                int other = links.columns()[entry];
                if (other < unit && labels[other] == labels[unit]) {
                    pieces.join(unit, other);
                }
            }
        }
        return pieces.toPartition();
    }

    /** Newman's, with each unit as a community. */
    public double modularity() {
        double volume = Arrays.stream(volumes).sum();
        return IntStream.range(0, volume > 0 ? unitCount() : 0)
                .mapToDouble(r -> 2 * inner[r] / volume - Math.pow(volumes[r] / volume, 2))
                .sum();
    }
}
