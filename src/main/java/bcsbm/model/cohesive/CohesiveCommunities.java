package bcsbm.model.cohesive;

import bcsbm.graph.SparseVector;
import bcsbm.model.Communities;
import bcsbm.model.FittedNode;
import bcsbm.model.Level;
import bcsbm.model.LinkScorer;
import bcsbm.model.Placer;
import bcsbm.model.Side;
import bcsbm.model.Structure;
import bcsbm.partition.Hierarchy;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The communities of a cohesive model.
 *
 * @param attributeTotals a row per property: how many of its attributes the nodes of each community have
 */
public record CohesiveCommunities(
        Hierarchy hierarchy,
        long[] sizes,
        long linkCount,
        double weightUnit,
        double closure,
        Ends ends,
        long[] attributeTotals,
        CohesiveRates rates)
        implements Communities {

    /** Per community, the summed weight of its nodes' links that stay in it, and of them all. */
    public record Ends(double[] inside, double[] all) {}

    @Override
    public boolean directed() {
        return false;
    }

    /** A level, from each of its communities' link weight to itself and to the others that it keeps. */
    public Level level(int number, List<SparseVector> partners) {
        double[] volumes = hierarchy.ofFinest(number).sums(ends.all());
        double total = Math.max(1, Arrays.stream(volumes).sum());
        List<Level.Links> links = IntStream.range(0, volumes.length)
                .mapToObj(r -> {
                    SparseVector row = partners.get(r);
                    Structure structure = Structure.ofOne(row.get(r) / total, volumes[r] / total, linkCount);
                    return new Level.Links(row, volumes[r], row, volumes[r], structure);
                })
                .toList();
        return new Level(this, number, links, volumes.length <= CohesiveFit.DENSE_LIMIT);
    }

    @Override
    public Placer placer() {
        return new CohesivePlacer(this);
    }

    /** Links inside a community are spread over its pairs of nodes, and all others over all pairs. */
    @Override
    public BiFunction<FittedNode, Side, LinkScorer> scorers() {
        double volume = Arrays.stream(ends.all()).sum();
        double room = volume + LinkScorer.SPARE_LINK * (double) nodeCount();
        double anywhere = (Math.max(0, volume - Arrays.stream(ends.inside()).sum()) + 1) / (room * room);
        return (node, side) -> new LinkScorer(closure, other -> {
            SparseVector own = node.membership();
            double rate = anywhere;
            for (int i = 0; i < own.size(); i++) {
                int r = own.positions()[i];
                double within = ends.all()[r] + LinkScorer.SPARE_LINK * (double) sizes[r];
                rate += own.values()[i] * other.membership().get(r) * ends.inside()[r] / (within * within);
            }
            return rate * (node.outStrength() + LinkScorer.SPARE_LINK) * (other.outStrength() + LinkScorer.SPARE_LINK);
        });
    }
}
