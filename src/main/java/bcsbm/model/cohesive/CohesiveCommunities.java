package bcsbm.model.cohesive;

import bcsbm.graph.Layer;
import bcsbm.graph.SparseMatrix;
import bcsbm.graph.SparseVector;
import bcsbm.model.Communities;
import bcsbm.model.Level;
import bcsbm.model.LinkScorer;
import bcsbm.model.Placer;
import bcsbm.model.Structure;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The communities of a cohesive model.
 *
 * @param layers the {@code ends} of each layer; only those unless the graph is layered
 * @param attributeTotals a row per property: how many of its attributes the nodes of each community have
 */
public record CohesiveCommunities(
        Outline outline, Ends ends, List<Ends> layers, long[] attributeTotals, CohesiveRates rates)
        implements Communities {

    /**
     * Per community, the summed weight of its nodes' links that stay in it, and of them all at a layer's two ends.
     *
     * @param in the same as {@code out} in a symmetric layer, and in an undirected graph
     */
    public record Ends(double[] inside, double[] out, double[] in) {

        static Ends of(Layer layer, Partition partition) {
            Layer.End end = layer.source();
            SparseMatrix links = end.links();
            int[] labels = partition.labels();
            double[] inside = new double[partition.count()];
            double[] out = new double[inside.length];
            double[] in = new double[inside.length];
            for (int row = 0; row < links.rowCount(); row++) {
                int own = labels[end.nodes()[row]];
                for (int entry = links.offsets()[row]; entry < links.offsets()[row + 1]; entry++) {
                    int other = labels[links.columns()[entry]];
                    inside[own] += other == own ? links.weight(entry) : 0;
                    out[own] += links.weight(entry);
                    in[other] += links.weight(entry);
                }
            }
            return new Ends(inside, out, layer.symmetric() ? out : in);
        }

        /** That of each community against all the rest, taken together. */
        Structure structure(long linkCount) {
            double total = Math.max(1, Arrays.stream(out).sum());
            IntToDoubleFunction share = r -> (out[r] + in[r]) / 2 / total;
            return Structure.ofAll(
                    inside.length, r -> Structure.ofOne(inside[r] / total, share.applyAsDouble(r), linkCount), share);
        }
    }

    @Override
    public boolean placesByLayer() {
        return false;
    }

    /**
     * A level, from each of its communities' link weight to itself and to the others that it keeps. In a directed model, the
     * same rows for the incoming links follow. Then come those of each layer's source and target, unless the model is of format 2.
     */
    public Level level(int number, List<SparseVector> partners) {
        Partition groups = hierarchy().ofFinest(number);
        int c = groups.count();
        int whole = directed() ? 2 * c : c;
        IntFunction<List<Level.Links>> ofLayer = layer ->
                links(groups, layers.get(layer), partners.subList(whole + 2 * layer * c, whole + 2 * (layer + 1) * c));
        return new Level(
                this,
                number,
                links(groups, ends, partners.subList(0, whole)),
                partners.size() > whole ? ofLayer : null,
                c <= CohesiveFit.DENSE_LIMIT);
    }

    private List<Level.Links> links(Partition groups, Ends weights, List<SparseVector> partners) {
        double[] out = groups.sums(weights.out());
        double[] in = groups.sums(weights.in());
        double total = Math.max(1, Arrays.stream(out).sum());
        return IntStream.range(0, out.length)
                .mapToObj(r -> new Level.Links(
                        partners.get(r),
                        out[r],
                        partners.get(partners.size() - out.length + r),
                        in[r],
                        Structure.ofOne(partners.get(r).get(r) / total, (out[r] + in[r]) / 2 / total, linkCount())))
                .toList();
    }

    @Override
    public Placer placer() {
        return new CohesivePlacer(this);
    }

    /** Links inside a community are spread over its pairs of nodes, and all others over all pairs. */
    @Override
    public LinkScorer.Rates linkRates(int end) {
        Ends layer = layers.get(end / 2);
        int first = end - end % 2;
        int last = directed() || census().schema().twoSided(end / 2) ? first + 1 : first;
        double[] sources = room(layer.out(), first);
        double[] targets = room(layer.in(), last);
        double across =
                Arrays.stream(layer.out()).sum() - Arrays.stream(layer.inside()).sum();
        double anywhere = (Math.max(0, across) + 1)
                / (Arrays.stream(sources).sum() * Arrays.stream(targets).sum());
        return node -> other -> {
            SparseVector own = node.membership();
            double rate = anywhere;
            for (int i = 0; i < own.size(); i++) {
                int r = own.positions()[i];
                double inside = layer.inside()[r];
                rate += inside == 0
                        ? 0
                        : own.values()[i] * other.membership().get(r) * inside / (sources[r] * targets[r]);
            }
            return rate
                    * (node.strength(end) + LinkScorer.SPARE_LINK)
                    * (other.strength(first + last - end) + LinkScorer.SPARE_LINK);
        };
    }

    /** The link weight of each community's nodes at an end, with a spare link for each. */
    private double[] room(double[] weights, int end) {
        long[] nodes = census().of(census().schema().kindsAt(end));
        return IntStream.range(0, nodes.length)
                .mapToDouble(r -> weights[r] + LinkScorer.SPARE_LINK * (double) nodes[r])
                .toArray();
    }
}
