package bcsbm.relevance;

import bcsbm.compute.Workers;
import bcsbm.graph.AttributedGraph;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What the weight of each property is multiplied by, so that none takes over for a wrong reason. A partition that copies a
 * property of weight w gains w times what it costs to state, and so pays for itself wherever w is above 1.
 *
 * @param factors above 0, and at most 1
 * @param muted the properties that were turned down for having nothing to do with links that show communities
 */
public record Relevance(double[] factors, BitSet muted) {
    /** A property is related to the links from this many standard deviations on. */
    private static final double RELATED = 3;

    /** One of many attributes a node loses much by being muted, and can do little harm by chance. */
    private static final double RELATED_IF_LONG = 2;

    /** What all the muted properties of a node together still count for, in links. */
    private static final double MUTED = 0.5;

    /** Without links, properties that agree are all there is to find, and together they may count for this much. */
    private static final double AGREEING = 2;

    /** The properties of a group share one weight. Those that the user has given more weight are {@code insisted} on. */
    public static Relevance shared(
            AttributedGraph graph, List<Property> properties, IntPredicate insisted, Workers workers) {
        return shared(graph, properties, Redundancy.groups(properties, workers), insisted);
    }

    private static Relevance shared(
            AttributedGraph graph, List<Property> properties, Partition groups, IntPredicate insisted) {
        int[] sizes = groups.sizes();
        double[] factors = new double[properties.size()];
        Arrays.setAll(factors, p -> {
            double own = weight(graph, properties.get(p));
            double together = graph.links().linkCount() > 0 ? own : Math.max(own, AGREEING);
            return insisted.test(p) ? 1 : Math.min(1, together / own / sizes[groups.labels()[p]]);
        });
        return new Relevance(factors, new BitSet());
    }

    /** As {@link #shared}, and the links referee the properties. They are asked for their communities at most once. */
    public static Relevance refereed(
            AttributedGraph graph,
            List<Property> properties,
            IntPredicate insisted,
            Supplier<Partition> linkCommunities,
            long seed,
            Workers workers) {
        Partition groups = Redundancy.groups(properties, workers);
        Relevance relevance = shared(graph, properties, groups, insisted);
        List<OptionalDouble> deviations = workers.map(
                properties.size(),
                p -> Relatedness.of(graph.links(), properties.get(p), new SplittableRandom(seed + p)));
        BitSet relatedGroups = new BitSet();
        IntStream.range(0, properties.size())
                .filter(p -> deviations.get(p).orElse(0) >= (properties.get(p).isSingle() ? RELATED : RELATED_IF_LONG))
                .forEach(p -> relatedGroups.set(groups.labels()[p]));
        int[] doubtful = IntStream.range(0, properties.size())
                .filter(p -> !relatedGroups.get(groups.labels()[p])
                        && !insisted.test(p)
                        && properties.get(p).holders() > 0)
                .toArray();
        int[] unrelated = Arrays.stream(doubtful)
                .filter(p -> deviations.get(p).isPresent())
                .toArray();
        int[] sizes = groups.sizes();
        for (int p : doubtful) {
            int size = sizes[groups.labels()[p]];
            double most = (size > 1 && graph.links().linkCount() == 0 ? AGREEING : 1) / size;
            relevance.cap(p, properties.get(p).isSingle() ? most / weight(graph, properties.get(p)) : 1);
        }
        List<Property> strong = IntStream.range(0, properties.size())
                .filter(q -> deviations.get(q).orElse(0) >= 2 * RELATED)
                .mapToObj(properties::get)
                .toList();
        List<Property> weak = Arrays.stream(unrelated).mapToObj(properties::get).toList();
        Partition communities = null;
        for (int p : unrelated) {
            Property property = properties.get(p);
            boolean outdone = property.countBeside(strong) > 0;
            communities = outdone || communities != null ? communities : linkCommunities.get();
            if (outdone || (communities != null && property.isSplitBy(communities))) {
                double beside = Math.max(1, property.countBeside(weak));
                relevance.cap(p, MUTED / beside / property.length() / weight(graph, property));
                relevance.muted.set(p);
            }
        }
        return relevance;
    }

    private void cap(int property, double most) {
        factors[property] = Math.min(factors[property], most);
    }

    private static double weight(AttributedGraph graph, Property property) {
        return property.from() < property.to()
                ? property.spread() * graph.attributes().weights()[property.from()]
                : 1;
    }
}
