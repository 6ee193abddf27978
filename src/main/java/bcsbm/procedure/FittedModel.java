package bcsbm.procedure;

import bcsbm.inference.FitSettings;
import bcsbm.model.FittedNode;
import bcsbm.model.LastingModel;
import bcsbm.store.NodeWriter;
import bcsbm.store.model.ModelWriter;
import java.util.ArrayList;
import java.util.List;

/** A fit of this call as a lasting model, to describe or to store. */
record FittedModel(FitRun run, LastingModel model) {

    static FittedModel of(Job job, FitRun run) {
        job.phase("describing communities");
        FitSettings settings = run.config().settings();
        double anchor = settings.method() == FitSettings.Method.PAPER ? 0 : settings.anchor();
        return new FittedModel(
                run,
                LastingModel.of(run.graph(), run.fit(), run.encoding()::name, settings.attributeWeight(), anchor, job));
    }

    FittedNode node(int node) {
        return FittedNode.of(run.graph().links(), run.fit().memberships(), node);
    }

    /** Writes the fit's columns and the model together, and returns the number of nodes written. */
    long store(Job job, String name, List<NodeWriter.Column> columns) {
        GraphConfig graph = run.config().graph();
        ModelWriter.Content content = new ModelWriter.Content(
                name,
                run.configuration(),
                graph.selection(),
                run.encoding(),
                run.fit().model().structure(),
                model,
                this::node);
        List<String> properties = new ArrayList<>(run.config().written());
        properties.addAll(ModelWriter.properties(name));
        try (NodeWriter writer =
                new NodeWriter(job.caller(), run.nodes(), properties, graph.batchSize(), job.workers())) {
            ModelWriter modelWriter = new ModelWriter(job.caller(), content, graph.batchSize() != NodeWriter.UNBATCHED);
            List<NodeWriter.Column> all = new ArrayList<>(columns);
            all.add(modelWriter.column());
            long written = writer.write(all, job::warn);
            modelWriter.finish(writer, job);
            return written;
        }
    }
}
