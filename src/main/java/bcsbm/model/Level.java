package bcsbm.model;

import bcsbm.graph.Schema;
import bcsbm.graph.SparseVector;
import bcsbm.partition.Census;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The communities of one level of a hierarchy, and how they link.
 *
 * @param layers gives the {@code links} of a layer, from its source end to its target end; null if the model has only those of all
 * @param complete whether the links name every partner of each community, or only itself and its heaviest few
 */
public record Level(
        Communities communities,
        int number,
        List<Links> links,
        @Nullable IntFunction<List<Links>> layers,
        boolean complete) {
    /**
     * One community's link weight, by the position of the community at the other end. An undirected link is on both
     * sides, and so twice inside a community.
     */
    public record Links(SparseVector out, double outWeight, SparseVector in, double inWeight, Structure structure) {
        public SparseVector on(Side side) {
            return side == Side.OUT ? out : in;
        }

        public double weight(Side side) {
            return side == Side.OUT ? outWeight : inWeight;
        }

        /** With those of another layer. The structure stays. */
        Links plus(Links other) {
            return new Links(
                    out.plus(other.out),
                    outWeight + other.outWeight,
                    in.plus(other.in),
                    inWeight + other.inWeight,
                    structure);
        }

        /** With each link on both sides. */
        Links undirected() {
            return plus(new Links(in, inWeight, out, outWeight, structure));
        }

        /** The share of its links on one side that each partner has. */
        public SparseVector spread(Side side) {
            double all = weight(side);
            return new SparseVector(
                    on(side).positions(),
                    Arrays.stream(on(side).values()).map(weight -> weight / all).toArray());
        }
    }

    /** The links of each community in the layers of one name. That is empty in a model that knows no types. */
    public record OfType(String name, boolean negative, List<Links> links) {
        private OfType plus(OfType other) {
            return new OfType(
                    name,
                    negative,
                    IntStream.range(0, links.size())
                            .mapToObj(r -> links.get(r).plus(other.links.get(r)))
                            .toList());
        }
    }

    /** In the order of the names. Each call works them out anew. */
    public List<OfType> byType() {
        Schema schema = communities.census().schema();
        if (layers == null) {
            String all = IntStream.range(0, schema.layerCount())
                    .mapToObj(schema::layerName)
                    .distinct()
                    .collect(Collectors.joining(", "));
            return List.of(new OfType(all, false, links));
        }
        Map<String, OfType> types = new TreeMap<>();
        for (int layer = 0; layer < schema.layerCount(); layer++) {
            boolean hasTwoEnds = schema.kindsAt(2 * layer + 1).length > 0;
            List<Links> own = layers.apply(layer).stream()
                    .map(each -> hasTwoEnds && !communities.directed() ? each.undirected() : each)
                    .toList();
            types.merge(
                    schema.layerName(layer),
                    new OfType(schema.layerName(layer), schema.isNegative(layer), own),
                    OfType::plus);
        }
        return List.copyOf(types.values());
    }

    /** The share of a community's link weight that leaves it, or of its outgoing weight; null if it has none. */
    public @Nullable Double conductance(int community) {
        Links own = links.get(community);
        return own.outWeight == 0 ? null : Math.max(0, 1 - own.out.get(community) / own.outWeight);
    }

    public int count() {
        return links.size();
    }

    public long[] ids() {
        return communities.hierarchy().ids(number);
    }

    /** Where the finest communities are on this level. */
    public Partition ofFinest() {
        return communities.hierarchy().ofFinest(number);
    }

    public Census census() {
        return communities.census().then(ofFinest());
    }

    public long[] sizes() {
        return ofFinest().sums(communities.sizes());
    }
}
