package bcsbm.graph;

import bcsbm.Tasks;
import bcsbm.graph.Schema.Relation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Collects links with their types in any order, and compresses them into a whole graph and into its layers. */
public final class TypedLinks {

    private final Kinds kinds;
    private final boolean directed;
    private final boolean weighted;
    private final GraphBuilder links;

    /** Each link's type, or empty while all have the first one's. */
    private int[] types = new int[0];

    private int firstType;

    /**
     * A type of link.
     *
     * @param scale multiplies its weights
     * @param adds whether repeats between the same nodes add up, or count once
     */
    public record Type(Relation relation, double scale, boolean adds) {}

    /** The positive links of all types together, and all links by layer. */
    public record Built(Graph whole, Layers layers) {}

    public TypedLinks(Kinds kinds, boolean directed, boolean weighted) {
        this.kinds = kinds;
        this.directed = directed;
        this.weighted = weighted;
        this.links = new GraphBuilder(kinds.ofNode().length, directed, weighted);
    }

    /** The most heap that building takes beyond {@link GraphBuilder#peakBytes}, and the layers, with several types or weights. */
    public static long peakBytes(long linkCount) {
        return 14 * linkCount;
    }

    /** As {@link GraphBuilder#add}. Types are small numbers from 0. */
    public void add(int source, int target, int type, double weight) {
        int link = links.size();
        links.add(source, target, weight);
        if (links.size() == link) {
            return;
        }
        firstType = link == 0 ? type : firstType;
        if (types.length > 0 || type != firstType) {
            if (link >= types.length) {
                int known = types.length;
                types = Arrays.copyOf(types, (int) Math.min(GraphBuilder.MAX_LINKS, link * 3L / 2 + 16));
                Arrays.fill(types, known, link, firstType);
            }
            types[link] = type;
        }
    }

    /** The links kept so far, repeats included. */
    public int size() {
        return links.size();
    }

    /** For some of the types, the summed weight of each pair of nodes that they link. */
    public Map<Integer, double[]> sums(IntPredicate chosen, Runnable checkpoint) {
        Map<Integer, double[]> sums = new HashMap<>();
        byType().forEach((type, own) -> {
            checkpoint.run();
            if (chosen.test(type)) {
                sums.put(
                        type,
                        Arrays.stream(sums(own, pairs(own)))
                                .filter(sum -> sum > 0)
                                .toArray());
            }
        });
        return sums;
    }

    /** Gives each pair of nodes that a type links a function of its summed weight, where the type has one. */
    public void bend(IntFunction<Optional<DoubleUnaryOperator>> curves, Runnable checkpoint) {
        byType().forEach((type, own) -> curves.apply(type).ifPresent(curve -> {
            checkpoint.run();
            long[] pairs = pairs(own);
            double[] sums = sums(own, pairs);
            linksOf(own).forEach(link -> {
                int place = Arrays.binarySearch(pairs, pair(link));
                links.set(link, sums[place] > 0 ? Math.max(Double.MIN_VALUE, curve.applyAsDouble(sums[place])) : 0);
                sums[place] = 0;
            });
        }));
    }

    private long[] pairs(int[] own) {
        long[] pairs = linksOf(own).mapToLong(this::pair).toArray();
        Arrays.sort(pairs);
        return pairs;
    }

    /** At the place where a search finds each pair. */
    private double[] sums(int[] own, long[] pairs) {
        double[] sums = new double[pairs.length];
        linksOf(own).forEach(link -> {
            int place = Arrays.binarySearch(pairs, pair(link));
            sums[place] = Math.min(Double.MAX_VALUE, sums[place] + links.weight(link));
        });
        return sums;
    }

    /**
     * Builds the graph, once.
     *
     * @param layered false for one layer of each sign, whatever the kinds and types
     */
    public Built build(IntFunction<Type> typeOf, boolean layered, Tasks tasks) {
        Map<Integer, int[]> byType = byType();
        Map<Pooling.Key, Long> counts = new HashMap<>();
        byType.forEach((number, own) -> {
            tasks.checkCancelled();
            Type type = typeOf.apply(number);
            if (weighted) {
                weigh(own, type);
            }
            count(own, type.relation(), counts);
        });
        Schema schema = Pooling.schema(kinds.list(), counts, directed, layered);
        if (!schema.layered()) {
            Graph whole = links.build(tasks);
            return new Built(whole, new Layers(schema, kinds, List.of(Layer.of(whole))));
        }
        LayerBuilder layers = new LayerBuilder(links, kinds, schema, directed, weighted);
        BitSet negative = new BitSet();
        byType.forEach((number, own) -> {
            Relation relation = typeOf.apply(number).relation();
            layers.add(relation, linksOf(own));
            if (relation.negative()) {
                linksOf(own).forEach(negative::set);
            }
        });
        types = new int[0];
        byType.clear();
        List<DoubleFunction<Layer>> inUnit = IntStream.range(0, layers.count())
                .mapToObj(layer -> layers.build(layer, tasks))
                .toList();
        // Without a positive link, the negative ones give the unit of weight.
        Graph whole = negative.cardinality() == size()
                ? links.build(tasks).withoutLinks()
                : links.without(negative).build(tasks);
        return new Built(
                whole,
                new Layers(
                        schema,
                        kinds,
                        inUnit.stream()
                                .map(layer -> layer.apply(whole.weightUnit()))
                                .toList()));
    }

    /** The links of each type. An empty array stands for all. */
    private Map<Integer, int[]> byType() {
        Map<Integer, int[]> byType = new HashMap<>();
        if (types.length == 0) {
            return size() == 0 ? byType : new HashMap<>(Map.of(firstType, types));
        }
        int[] left = new int[1 + Arrays.stream(types, 0, size()).max().orElse(0)];
        Arrays.stream(types, 0, size()).forEach(type -> left[type]++);
        int[][] lists = Arrays.stream(left).mapToObj(int[]::new).toArray(int[][]::new);
        for (int link = size() - 1; link >= 0; link--) {
            lists[types[link]][--left[types[link]]] = link;
        }
        IntStream.range(0, lists.length)
                .filter(type -> lists[type].length > 0)
                .forEach(type -> byType.put(type, lists[type]));
        return byType;
    }

    private IntStream linksOf(int[] own) {
        return own.length == 0 ? IntStream.range(0, size()) : Arrays.stream(own);
    }

    private void count(int[] own, Relation relation, Map<Pooling.Key, Long> counts) {
        int kindCount = kinds.count();
        long[] pairs = new long[kindCount * kindCount];
        if (kindCount == 1) {
            pairs[0] = own.length == 0 ? size() : own.length;
        } else {
            int[] kindOf = kinds.ofNode();
            linksOf(own).forEach(link -> pairs[kindOf[links.source(link)] * kindCount + kindOf[links.target(link)]]++);
        }
        for (int pair = 0; pair < pairs.length; pair++) {
            if (pairs[pair] > 0) {
                counts.put(new Pooling.Key(relation, pair / kindCount, pair % kindCount), pairs[pair]);
            }
        }
    }

    /** Where repeats count once, all but one of them weigh nothing. */
    private void weigh(int[] own, Type type) {
        if (type.scale() != 1) {
            linksOf(own).forEach(link -> links.scale(link, type.scale()));
        }
        if (!type.adds()) {
            long[] pairs = pairs(own);
            BitSet seen = new BitSet(pairs.length);
            linksOf(own).forEach(link -> {
                int place = Arrays.binarySearch(pairs, pair(link));
                links.scale(link, seen.get(place) ? 0 : 1);
                seen.set(place);
            });
        }
    }

    private long pair(int link) {
        int source = links.source(link);
        int target = links.target(link);
        return directed || source < target ? (long) source << 32 | target : (long) target << 32 | source;
    }
}
