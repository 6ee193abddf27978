package bcsbm.graph;

import bcsbm.Tasks;
import bcsbm.graph.Schema.Relation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Deals collected links to their layers. A layer costs time and heap by its links, not by the nodes of the graph. */
final class LayerBuilder {

    private static final int ABSENT = -1;

    /** The unit is the mean positive link, which sets no bound on the negative ones. No sum of these overflows. */
    private static final double HEAVIEST = 1e12;

    private final GraphBuilder links;
    private final Kinds kinds;
    private final Schema schema;
    private final boolean directed;
    private final boolean weighted;
    private final Map<Relation, List<Schema.Pattern>> patterns;

    /** Each layer's links. One that runs against its layer is there as its complement. */
    private final int[][] members;

    private final int[] sizes;

    /** Scratch space: each node's number within a layer. */
    private final int[] numbers;

    LayerBuilder(GraphBuilder links, Kinds kinds, Schema schema, boolean directed, boolean weighted) {
        this.links = links;
        this.kinds = kinds;
        this.schema = schema;
        this.directed = directed;
        this.weighted = weighted;
        this.patterns = schema.patterns().stream().collect(Collectors.groupingBy(Schema.Pattern::relation));
        this.sizes = new int[schema.layerCount()];
        schema.patterns().forEach(pattern -> sizes[pattern.layer()] += (int) pattern.count());
        this.members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        Arrays.fill(sizes, 0);
        this.numbers = new int[kinds.ofNode().length];
        Arrays.fill(numbers, ABSENT);
    }

    int count() {
        return members.length;
    }

    void add(Relation relation, IntStream own) {
        int[] ends = new int[kinds.count() * kinds.count()];
        patterns.getOrDefault(relation, List.of())
                .forEach(pattern -> ends[pattern.source() * kinds.count() + pattern.target()] = pattern.sourceEnd());
        int[] kindOf = kinds.ofNode();
        own.forEach(link -> {
            int end = ends[kindOf[links.source(link)] * kinds.count() + kindOf[links.target(link)]];
            members[end / 2][sizes[end / 2]++] = end % 2 == 0 ? link : ~link;
        });
    }

    /** A layer, once the unit of its weights is known. */
    DoubleFunction<Layer> build(int layer, Tasks tasks) {
        boolean twoSided = schema.twoSided(layer);
        int[] nodes = number(members[layer]);
        GraphBuilder builder = new GraphBuilder(nodes.length, directed || twoSided, weighted);
        for (int member : members[layer]) {
            int link = member < 0 ? ~member : member;
            int source = numbers[links.source(link)];
            int target = numbers[links.target(link)];
            builder.add(member < 0 ? target : source, member < 0 ? source : target, links.weight(link));
        }
        Arrays.stream(nodes).forEach(node -> numbers[node] = ABSENT);
        members[layer] = new int[0];
        Graph local = builder.build(tasks);
        return unit -> new Layer(
                local.sides().stream()
                        .map(side -> end(side, nodes, local.weightUnit() / unit))
                        .toList(),
                twoSided,
                schema.isNegative(layer));
    }

    /** Numbers the nodes of some links in their order, and lists them. */
    private int[] number(int[] own) {
        IntStream.Builder found = IntStream.builder();
        for (int end = 0; end < 2 * own.length; end++) {
            int link = own[end / 2] < 0 ? ~own[end / 2] : own[end / 2];
            int node = end % 2 == 0 ? links.source(link) : links.target(link);
            if (numbers[node] == ABSENT) {
                numbers[node] = 0;
                found.add(node);
            }
        }
        int[] nodes = found.build().sorted().toArray();
        for (int number = 0; number < nodes.length; number++) {
            numbers[nodes[number]] = number;
        }
        return nodes;
    }

    /** Without the empty rows, and with the graph's own numbers of the nodes. */
    private Layer.End end(SparseMatrix local, int[] nodes, double scale) {
        int[] rows = IntStream.range(0, nodes.length)
                .filter(row -> local.rowLength(row) > 0)
                .toArray();
        int[] offsets = new int[rows.length + 1];
        Arrays.setAll(offsets, i -> i == 0 ? 0 : local.offsets()[rows[i - 1] + 1]);
        float[] weights = new float[weighted ? local.entryCount() : 0];
        boolean plain = true;
        for (int entry = 0; entry < weights.length; entry++) {
            weights[entry] = (float) Math.min(HEAVIEST, Math.max(local.weight(entry) * scale, GraphBuilder.LIGHTEST));
            plain &= weights[entry] == 1;
        }
        int[] columns = local.columns();
        for (int entry = 0; entry < local.entryCount(); entry++) {
            columns[entry] = nodes[columns[entry]];
        }
        return new Layer.End(
                Arrays.stream(rows).map(row -> nodes[row]).toArray(),
                new SparseMatrix(numbers.length, offsets, columns, plain ? null : weights));
    }
}
