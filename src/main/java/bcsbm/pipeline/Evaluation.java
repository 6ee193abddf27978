package bcsbm.pipeline;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.attribute.Lists;
import bcsbm.attribute.Origin;
import bcsbm.attribute.Terms;
import bcsbm.config.GraphConfig;
import bcsbm.io.GraphSource;
import bcsbm.model.Agreement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** How far two partitions that the nodes hold as properties agree, over the nodes that have both. */
public record Evaluation(int nodeCount, Agreement agreement, double ami) {
    private static final int BYTES_PER_NODE = 40;
    /** A distinct value in a hash table, without its characters. */
    private static final int BYTES_PER_VALUE = 120;

    private static final int NONE = -1;

    public static Evaluation of(Job job, GraphConfig config, String community, String truth) {
        GraphSource source = Endpoints.source(job, config, BYTES_PER_NODE);
        int[] found = partition(job, source, "communityProperty", community);
        int[] known = partition(job, source, "truthProperty", truth);
        int[] both = IntStream.range(0, found.length)
                .filter(node -> found[node] != NONE && known[node] != NONE)
                .toArray();
        if (both.length == 0) {
            throw new BcsbmException(
                    "No selected node has a value of both " + show(community) + " and " + show(truth) + ".");
        }
        int[] first = renumbered(found, both);
        int[] second = renumbered(known, both);
        return new Evaluation(both.length, Agreement.of(first, second), Agreement.ami(first, second));
    }

    /** A number for each node's value. Values are the same by the rules for categories. */
    private static int[] partition(Job job, GraphSource source, String key, String property) {
        job.phase("reading " + key);
        int[] groups = new int[source.nodes().size()];
        Arrays.fill(groups, NONE);
        Map<String, Integer> numbers = new ConcurrentHashMap<>();
        AtomicInteger count = new AtomicInteger();
        source.readProperties(List.of(Origin.own(property)), (node, position, value) -> {
            if (Lists.isMissing(value)) {
                return;
            }
            if (!Terms.isScalar(value)) {
                throw new BcsbmException("Property " + show(property) + " of " + source.nodeName(node) + " is "
                        + show(value) + ", but " + key + " needs a single number, string or boolean on each node.");
            }
            groups[node] = numbers.computeIfAbsent(Terms.keyOf(value), text -> {
                job.heap().grow(BYTES_PER_VALUE + 2L * text.length(), "Narrow nodeLabels");
                return count.getAndIncrement();
            });
        });
        if (numbers.isEmpty() && !source.has(property)) {
            throw source.unknownProperty(key, Origin.own(property));
        }
        return groups;
    }

    /** The groups of some nodes, numbered as they first appear, so that the threads' order leaves no trace. */
    private static int[] renumbered(int[] groups, int[] nodes) {
        int[] firstNode = new int[groups.length];
        Arrays.fill(firstNode, NONE);
        int[] numbers = new int[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            int group = groups[nodes[i]];
            firstNode[group] = firstNode[group] == NONE ? i : firstNode[group];
            numbers[i] = firstNode[group];
        }
        return numbers;
    }
}
