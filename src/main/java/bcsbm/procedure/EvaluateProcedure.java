package bcsbm.procedure;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.attribute.Lists;
import bcsbm.attribute.Terms;
import bcsbm.model.Agreement;
import bcsbm.store.PropertyReader;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** Compares two partitions that the nodes hold as properties. */
public final class EvaluateProcedure extends Procedures {
    private static final List<String> KEYS = Stream.concat(
                    Stream.of("nodeLabels", "communityProperty", "truthProperty"), JobConfig.KEYS.stream())
            .toList();

    private static final int BYTES_PER_NODE = 40;
    /** A distinct value in a hash table, without its characters. */
    private static final int BYTES_PER_VALUE = 120;

    private static final int NONE = -1;

    /** The agreement over the nodes that have both properties. */
    public record AgreementRow(long nodeCount, double nmi, double pairwiseF, double adjustedRand) {}

    @NotThreadSafe
    @Procedure(name = "bcsbm.evaluate", mode = Mode.READ)
    @Description("Compares communityProperty ('bcsbmCommunity') with truthProperty over the nodes that have both."
            + " Other keys: nodeLabels (all), concurrency, jobId.")
    public Stream<AgreementRow> evaluate(@Name(value = "config", defaultValue = "{}") Map<String, Object> values) {
        ConfigMap map = new ConfigMap(values, KEYS);
        String community = map.name("communityProperty", FitConfig.DEFAULT_WRITE_PROPERTY);
        String truth = map.name("truthProperty");
        if (truth == null) {
            throw ConfigMap.invalid("truthProperty", null, "the name of the property to compare with");
        }
        try (Job job = start("bcsbm.evaluate", JobConfig.parse(map))) {
            PropertyReader reader =
                    Source.open(job, GraphConfig.selection(map), BYTES_PER_NODE).properties();
            int[] found = partition(job, reader, "communityProperty", community);
            int[] known = partition(job, reader, "truthProperty", truth);
            int[] both = IntStream.range(0, found.length)
                    .filter(node -> found[node] != NONE && known[node] != NONE)
                    .toArray();
            if (both.length == 0) {
                throw new BcsbmException(
                        "No selected node has a value of both " + show(community) + " and " + show(truth) + ".");
            }
            Agreement agreement = Agreement.of(renumbered(found, both), renumbered(known, both));
            return Stream.of(
                    new AgreementRow(both.length, agreement.nmi(), agreement.pairwiseF(), agreement.adjustedRand()));
        }
    }

    /** A number for each node's value. Values are the same by the rules for categories. */
    private static int[] partition(Job job, PropertyReader reader, String key, String property) {
        job.phase("reading " + key);
        int[] groups = new int[reader.nodeCount()];
        Arrays.fill(groups, NONE);
        Map<String, Integer> numbers = new ConcurrentHashMap<>();
        AtomicInteger count = new AtomicInteger();
        reader.read(List.of(property), (node, position, value) -> {
            if (Lists.isMissing(value)) {
                return;
            }
            if (!Terms.isScalar(value)) {
                throw new BcsbmException("Property " + show(property) + " of " + reader.nodeName(node) + " is "
                        + show(value) + ", but " + key + " needs a single number, string or boolean on each node.");
            }
            groups[node] = numbers.computeIfAbsent(Terms.keyOf(value), text -> {
                job.heap().grow(BYTES_PER_VALUE + 2L * text.length(), "Narrow nodeLabels");
                return count.getAndIncrement();
            });
        });
        if (numbers.isEmpty() && !reader.sample(property).isPresent()) {
            throw reader.unknown(key, property);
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
