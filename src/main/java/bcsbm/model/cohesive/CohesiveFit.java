package bcsbm.model.cohesive;

import bcsbm.Caption;
import bcsbm.compute.Monitor;
import bcsbm.compute.SparseSum;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.Graph;
import bcsbm.graph.Layer;
import bcsbm.graph.SparseMatrix;
import bcsbm.graph.SparseVector;
import bcsbm.model.AttributeStats;
import bcsbm.model.LastingModel;
import bcsbm.model.LinkScorer;
import bcsbm.model.Structure;
import bcsbm.model.paths.PathMixture;
import bcsbm.partition.BlockCounts;
import bcsbm.partition.Census;
import bcsbm.partition.Hierarchy;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of the cohesive method. Memberships are not held, but worked out from a node's links when asked for.
 *
 * @param partition each node's community on the finest level
 * @param logLikelihood that of links and attributes, over that without communities
 */
public record CohesiveFit(
        AttributedGraph graph,
        Partition partition,
        Hierarchy hierarchy,
        CohesiveRates rates,
        double logLikelihood,
        int rounds,
        boolean converged,
        List<String> warnings) {
    /** Past this many communities, a level keeps no value for each pair of them. */
    public static final int DENSE_LIMIT = 256;

    /** The other communities that each then keeps its links with. */
    public static final int PARTNERS = 5;

    public CohesiveFit {
        warnings = List.copyOf(warnings);
    }

    public long[] sizes() {
        return partition.selectedSizes(graph.layers().kinds());
    }

    public SparseVector membership(int node) {
        SparseMatrix links = graph.links().out();
        int first = links.offsets()[node];
        int[] homes = new int[links.rowLength(node)];
        double[] weights = new double[homes.length];
        for (int i = 0; i < homes.length; i++) {
            homes[i] = partition.labels()[links.columns()[first + i]];
            weights[i] = links.weight(first + i);
        }
        return rates.membership(partition.labels()[node], SparseVector.sumOf(homes, weights), homes.length);
    }

    /** As {@link BlockModel#linkShares}, or null past the {@link #DENSE_LIMIT}. */
    public double @Nullable [] linkShares(Monitor monitor) {
        int c = partition.count();
        if (c > DENSE_LIMIT) {
            return null;
        }
        List<SparseVector> rows = partners(0, monitor);
        double total = rows.stream().mapToDouble(SparseVector::sum).sum();
        return rows.stream()
                .flatMapToDouble(row -> Arrays.stream(row.toDense(c)))
                .map(weight -> weight == 0 ? 0 : weight / total)
                .toArray();
    }

    public Structure structure() {
        return ends().structure(graph.links().linkCount());
    }

    /** As {@link BlockModel#layerShares}, or null past the {@link #DENSE_LIMIT}. */
    public double @Nullable [] linkShares(Layer layer) {
        return partition.count() > DENSE_LIMIT
                ? null
                : BlockCounts.of(layer.source(), partition).shares();
    }

    public Structure structure(Layer layer) {
        return CohesiveCommunities.Ends.of(layer, partition).structure(layer.linkCount());
    }

    /** Counts what the communities hold. {@code names} gives the name of each attribute. */
    public LastingModel describe(IntFunction<Caption> names, Monitor monitor) {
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
        Graph links = graph.links();
        CohesiveCommunities.Ends ends = ends();
        List<CohesiveCommunities.Ends> layers = graph.layers().layered()
                ? graph.layers().list().stream()
                        .map(layer -> CohesiveCommunities.Ends.of(layer, partition))
                        .toList()
                : List.of(ends);
        Census census = Census.of(graph.layers(), partition);
        Function<List<LinkScorer.Paths>, CohesiveCommunities> with = paths -> new CohesiveCommunities(
                hierarchy, sizes(), census, links.linkCount(), links.weightUnit(), paths, ends, layers, totals, rates);
        CohesiveCommunities communities =
                with.apply(PathMixture.estimate(graph, this::membership, with.apply(List.of()), monitor));
        return new LastingModel(
                communities, attributes, number -> communities.level(number, partners(number, monitor)));
    }

    private CohesiveCommunities.Ends ends() {
        return CohesiveCommunities.Ends.of(Layer.of(graph.links()), partition);
    }

    /** For each community of a level, the link weight to itself and to the others that it keeps. */
    private List<SparseVector> partners(int level, Monitor monitor) {
        Partition homes = partition.then(hierarchy.ofFinest(level));
        SparseMatrix members = homes.members();
        SparseMatrix links = graph.links().out();
        SparseSum sum = new SparseSum(homes.count());
        List<SparseVector> rows = new ArrayList<>();
        for (int r = 0; r < homes.count(); r++) {
            for (int member = members.offsets()[r]; member < members.offsets()[r + 1]; member++) {
                monitor.checkCancelled();
                int node = members.columns()[member];
                for (int entry = links.offsets()[node]; entry < links.offsets()[node + 1]; entry++) {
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
