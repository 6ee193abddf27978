package bcsbm.pipeline;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.attribute.Lists;
import bcsbm.attribute.Origin;
import bcsbm.attribute.Terms;
import bcsbm.config.GraphConfig;
import bcsbm.io.GraphSource;
import bcsbm.model.Agreement;
import bcsbm.partition.Changes;
import bcsbm.pipeline.result.Change;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Two partitions that the selected nodes hold as properties. Context nodes have no part in them. */
public final class Comparison {
    private static final int BYTES_PER_NODE = 48;

    /** A distinct value in a hash table, without its characters, and its row. */
    private static final int BYTES_PER_VALUE = 400;

    private static final int BYTES_PER_FLOW = 100;

    private final Job job;
    private final Labels first;
    private final Labels second;

    /** A property, and the key under which the configuration names it. */
    public record Named(String key, String property) {}

    /** A label for each node, or {@link Changes#NONE}, and the value of each label. A label is the first node that has it. */
    private record Labels(String property, int[] ofNode, Map<Integer, Object> values) {
        Object value(int label) {
            return Objects.requireNonNull(values.get(label));
        }
    }

    /** How far the two agree, over the nodes that have both. */
    public record Scores(int nodeCount, Agreement agreement, double ami) {}

    public Comparison(Job job, GraphConfig config, Named first, Named second) {
        this.job = job;
        GraphSource source = Endpoints.source(job, config, BYTES_PER_NODE);
        IntPredicate isContext =
                config.selection().contextLabels().isEmpty() ? node -> false : source.readKinds()::isContext;
        this.first = read(job, source, isContext, first);
        this.second = read(job, source, isContext, second);
    }

    public Scores scores() {
        int[] both = IntStream.range(0, first.ofNode.length)
                .filter(node -> first.ofNode[node] != Changes.NONE && second.ofNode[node] != Changes.NONE)
                .toArray();
        if (both.length == 0) {
            throw new BcsbmException("No selected node has a value of both " + show(second.property) + " and "
                    + show(first.property) + ".");
        }
        int[] own = Arrays.stream(both).map(node -> second.ofNode[node]).toArray();
        int[] other = Arrays.stream(both).map(node -> first.ofNode[node]).toArray();
        return new Scores(both.length, Agreement.of(own, other), Agreement.ami(own, other));
    }

    /** From the first to the second. */
    public List<Change> changes() {
        long flows = Math.min(first.ofNode.length, (first.values.size() + 1L) * (second.values.size() + 1));
        job.heap().grow(BYTES_PER_FLOW * flows, "Narrow nodeLabels");
        return Change.allOf(new Changes(first.ofNode, second.ofNode), first::value, second::value);
    }

    /** Values are the same by the rules for categories. */
    private static Labels read(Job job, GraphSource source, IntPredicate isContext, Named named) {
        job.phase("reading " + named.key);
        @Nullable Group[] groups = new Group[source.nodes().size()];
        Map<String, Group> byKey = new ConcurrentHashMap<>();
        source.readProperties(List.of(Origin.own(named.property)), (node, position, value) -> {
            if (Lists.isMissing(value) || isContext.test(node)) {
                return;
            }
            if (!Terms.isScalar(value)) {
                throw new BcsbmException(
                        "Property " + show(named.property) + " of " + source.nodeName(node) + " is " + show(value)
                                + ", but " + named.key + " needs a single number, string or boolean on each node.");
            }
            groups[node] = byKey.computeIfAbsent(Terms.keyOf(value), text -> {
                        job.heap().grow(BYTES_PER_VALUE + 4L * text.length(), "Narrow nodeLabels");
                        return new Group(node, value);
                    })
                    .with(node, value);
        });
        if (byKey.isEmpty() && !source.has(named.property)) {
            throw source.unknownProperty(named.key, Origin.own(named.property));
        }
        return new Labels(
                named.property,
                Arrays.stream(groups)
                        .mapToInt(group -> group == null ? Changes.NONE : group.firstNode)
                        .toArray(),
                byKey.values().stream().collect(Collectors.toMap(group -> group.firstNode, group -> group.value)));
    }

    /** The nodes of one value. Its first node stands for it, so that the threads' order leaves no trace. */
    private static final class Group {
        private int firstNode;
        private Object value;

        Group(int node, Object value) {
            this.firstNode = node;
            this.value = value;
        }

        synchronized Group with(int node, Object spelling) {
            if (node < firstNode) {
                firstNode = node;
                value = spelling;
            }
            return this;
        }
    }
}
