package bcsbm.model.cohesive;

import bcsbm.Caption;
import bcsbm.compute.Monitor;
import bcsbm.compute.SparseSum;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Layer;
import bcsbm.graph.SparseMatrix;
import bcsbm.graph.SparseVector;
import bcsbm.model.AttributeStats;
import bcsbm.model.Detection;
import bcsbm.model.LastingModel;
import bcsbm.model.paths.PathMixture;
import bcsbm.partition.BlockCounts;
import bcsbm.partition.Hierarchy;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Any number of communities that link inward. Memberships are not held, but worked out from a node's links when asked for.
 * The likelihood of its course is that of links and attributes, over that without communities.
 */
public record CohesiveFit(
        AttributedGraph graph, Partition partition, Hierarchy hierarchy, CohesiveRates rates, Course course)
        implements Detection {
    /** Past this many communities, a level keeps no value for each pair of them. */
    public static final int DENSE_LIMIT = 256;

    /** The other communities that each then keeps its links with. */
    public static final int PARTNERS = 5;

    @Override
    public long[] sizes() {
        return partition.selectedSizes(graph.layers().kinds());
    }

    @Override
    public SparseVector membership(int node) {
        int[] homes = new int
                [graph.links().sides().stream()
                        .mapToInt(links -> links.rowLength(node))
                        .sum()];
        double[] weights = new double[homes.length];
        int size = 0;
        for (SparseMatrix links : graph.links().sides()) {
            for (int entry = links.offsets()[node]; entry < links.offsets()[node + 1]; entry++) {
                homes[size] = community(links.columns()[entry]);
                weights[size++] = links.weight(entry);
            }
        }
        return rates.membership(community(node), SparseVector.sumOf(homes, weights), homes.length);
    }

    @Override
    public Blocks blocks() {
        return blocks(Layer.of(graph.links()));
    }

    @Override
    public Blocks blocks(int layer) {
        return blocks(graph.layers().list().get(layer));
    }

    private Blocks blocks(Layer layer) {
        return new Blocks(
                partition.count() > DENSE_LIMIT
                        ? null
                        : BlockCounts.of(layer.source(), partition).shares(),
                CohesiveCommunities.Ends.of(layer, partition).structure(layer.linkCount()));
    }

    @Override
    public LastingModel describe(AttributedGraph weighed, IntFunction<Caption> names, Monitor monitor) {
        double[] noRates = {};
        List<AttributeStats> attributes = AttributeStats.count(graph, partition, names, k -> noRates, monitor);
        int c = partition.count();
        long[] totals = new long[Math.multiplyExact(graph.attributes().propertyStarts().length - 1, c)];
        for (AttributeStats attribute : attributes) {
            SparseVector counts = attribute.counts();
            for (int i = 0; i < counts.size(); i++) {
                totals[attribute.property() * c + counts.positions()[i]] += (long) counts.values()[i];
            }
        }
        CohesiveCommunities.Ends ends = CohesiveCommunities.Ends.of(Layer.of(graph.links()), partition);
        List<CohesiveCommunities.Ends> layers = graph.layers().layered()
                ? graph.layers().list().stream()
                        .map(layer -> CohesiveCommunities.Ends.of(layer, partition))
                        .toList()
                : List.of(ends);
        CohesiveCommunities communities = PathMixture.complete(
                graph, this, outline -> new CohesiveCommunities(outline, ends, layers, totals, rates), monitor);
        List<Layer.End> ofLinks = new ArrayList<>(Layer.of(graph.links()).ends());
        IntStream.range(0, graph.layers().layered() ? 2 * layers.size() : 0)
                .mapToObj(graph.layers()::end)
                .forEach(ofLinks::add);
        return new LastingModel(communities, attributes, number -> {
            Partition homes = partition.then(hierarchy.ofFinest(number));
            return communities.level(
                    number,
                    ofLinks.stream()
                            .flatMap(end -> partners(homes, end, monitor).stream())
                            .toList());
        });
    }

    /** For each community of a level, its link weight at one end to itself and to the others that it keeps. */
    private static List<SparseVector> partners(Partition homes, Layer.End end, Monitor monitor) {
        SparseMatrix links = end.links();

        SparseMatrix members = new Partition(
                        Arrays.stream(end.nodes())
                                .map(node -> homes.labels()[node])
                                .toArray(),
                        homes.count())
                .members();

        SparseSum sum = new SparseSum(homes.count());
        List<SparseVector> rows = new ArrayList<>();
        for (int r = 0; r < homes.count(); r++) {
            for (int member = members.offsets()[r]; member < members.offsets()[r + 1]; member++) {
                monitor.checkCancelled();
                int own = members.columns()[member];
                for (int entry = links.offsets()[own]; entry < links.offsets()[own + 1]; entry++) {
                    sum.add(homes.labels()[links.columns()[entry]], links.weight(entry));
                }
            }
            SparseVector row = sum.drain();
            rows.add(
                    homes.count() <= DENSE_LIMIT
                            ? row
                            : row.with(r, 0).top(PARTNERS).with(r, row.get(r)));
        }
        return rows;
    }
}
