package bcsbm.store.scan;

import bcsbm.compute.Workers;
import bcsbm.store.NodeSet;
import bcsbm.store.Readers;
import java.util.List;
import org.neo4j.kernel.api.KernelTransaction;

/** The labels of the database's nodes. One that is gone has none. */
public record StoredLabels(KernelTransaction kernel, NodeSet nodes, Workers workers) implements KindReader.Labels {
    @Override
    public void forEach(int tasks, KindReader.Task task) {
        Readers.forEach(
                kernel,
                workers,
                tasks,
                (cursors, number) -> task.run(
                        number,
                        node -> cursors.find(nodes.id(node))
                                ? cursors.node().labels().all()
                                : new int[0]));
    }

    @Override
    public List<String> names(List<Integer> labels) {
        return labels.stream().map(kernel.tokenRead()::labelGetName).toList();
    }
}
