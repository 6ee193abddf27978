package bcsbm.store.scan;

import bcsbm.BcsbmException;
import bcsbm.graph.Kind;
import bcsbm.graph.Kinds;
import bcsbm.partition.Partition;
import bcsbm.store.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Finds the kind of each selected node, from those of its labels that the selection reads. */
public final class KindReader {

    private static final int NODES_PER_TASK = 1 << 12;

    private final Labels source;
    private final Selection selection;
    private final int nodeCount;

    /** The labels of the selected nodes, as numbers, wherever they are held. */
    public interface Labels {
        /** Runs tasks 0 to {@code tasks - 1}, perhaps several at once. */
        void forEach(int tasks, Task task);

        List<String> names(List<Integer> labels);
    }

    /** Gets its number, and its own way to a node's labels. */
    public interface Task {
        void run(int number, IntFunction<int[]> labelsOf);
    }

    public KindReader(Labels source, Selection selection, int nodeCount) {
        this.source = source;
        this.selection = selection;
        this.nodeCount = nodeCount;
    }

    public Kinds read() {
        if (!selection.allLabels() && selection.labels().size() == 1) {
            return Kinds.one(new Kind(selection.labels(), false), nodeCount);
        }
        Map<List<Integer>, Integer> numbers = new HashMap<>();
        int[] setOfNode = new int[nodeCount];
        source.forEach((nodeCount - 1) / NODES_PER_TASK + 1, (task, labelsOf) -> {
            int[] last = null;
            int first = task * NODES_PER_TASK;
            for (int node = first; node < nodeCount && node - first < NODES_PER_TASK; node++) {
                int[] labels = labelsOf.apply(node);
                if (Arrays.equals(labels, last)) {
                    setOfNode[node] = setOfNode[node - 1];
                } else {
                    List<Integer> set = Arrays.stream(labels).sorted().boxed().toList();
                    synchronized (numbers) {
                        setOfNode[node] = numbers.computeIfAbsent(set, unseen -> numbers.size());
                    }
                    last = labels;
                }
            }
        });
        Kinds kinds = Kinds.of(sets(numbers, new Partition(setOfNode, numbers.size()).sizes()), setOfNode);
        if (kinds.selectedCount() == 0) {
            throw new BcsbmException("contextNodeLabels takes in every node, so that none would get a community."
                    + " Leave out the labels of the nodes that should.");
        }
        return kinds;
    }

    /** Each set's selected labels without the rare ones, or else the commonest of those. */
    private List<Kind> sets(Map<List<Integer>, Integer> numbers, int[] sizes) {
        Map<String, Long> holders = new HashMap<>();
        List<List<String>> names = new ArrayList<>(Collections.nCopies(sizes.length, List.of()));
        numbers.forEach((set, number) -> {
            names.set(
                    number, source.names(set).stream().filter(selection::reads).toList());
            names.get(number).forEach(label -> holders.merge(label, (long) sizes[number], Long::sum));
        });
        Comparator<String> commonestFirst = Comparator.<String>comparingLong(label -> -holders.getOrDefault(label, 0L))
                .thenComparing(Comparator.naturalOrder());
        return names.stream()
                .map(labels -> {
                    long common = labels.stream()
                            .filter(label -> holders.getOrDefault(label, 0L) >= Kinds.COMMON)
                            .count();
                    return new Kind(
                            labels.stream()
                                    .sorted(commonestFirst)
                                    .limit(Math.max(1, common))
                                    .toList(),
                            selection.isContext(labels));
                })
                .toList();
    }
}
