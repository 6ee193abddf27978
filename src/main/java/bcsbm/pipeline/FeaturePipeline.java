package bcsbm.pipeline;

import bcsbm.config.GraphConfig;
import bcsbm.gds.Features;
import bcsbm.gds.Gds;
import bcsbm.graph.Graph;
import bcsbm.graph.Kind;
import bcsbm.graph.Kinds;
import bcsbm.graph.NodeFeatures;
import bcsbm.io.GraphSource;
import bcsbm.io.Presence;
import bcsbm.io.ResultSink;
import bcsbm.store.NodeSet;
import bcsbm.store.Selection;
import bcsbm.store.write.NodeWriter.Column;
import java.util.List;

/** Degree, clustering and betweenness from configuration to result. Warnings go to the job. */
public final class FeaturePipeline {
    private static final List<String> PROPERTIES =
            List.of("bcsbmDegree", "bcsbmClustering", "bcsbmBetweenness", "bcsbmImportance");

    private FeaturePipeline() {}

    /** The features of some nodes, the configuration as the graph has settled it, and the number of values written. */
    public record Run(
            GraphConfig config,
            NodeSet nodes,
            Presence presence,
            int linkCount,
            Features.Result result,
            long preProcessingMillis,
            long computeMillis,
            long propertyCount) {}

    public static Run run(Job job, GraphConfig config, boolean writes) {
        Gds.require();
        GraphSource source = Endpoints.source(job, config, 0);
        Selection selection = source.selection();
        ResultSink sink = writes ? Endpoints.sink(job, source, config, false, PROPERTIES.get(0), any -> true) : null;
        if (sink != null) {
            sink.check(PROPERTIES, any -> true);
        }
        int n = source.nodes().size();
        int threads = job.workers().concurrency();
        long writing = sink == null ? 0 : sink.peakBytes(PROPERTIES.size(), List.of(), threads);
        long held = MemoryEstimate.FEATURE_BYTES * n + writing;
        String advice = "Lower concurrency, " + MemoryEstimate.advice(sink) + "select fewer nodes or relationships";
        job.heap()
                .reserve(
                        source,
                        links -> source.heldBytes() + MemoryEstimate.ofFeatures(selection, n, links, threads, held),
                        advice);
        Graph graph = source.readLinks(Kinds.one(Kind.ANY, n), false, job.workers(), job.report())
                .whole();
        long preProcessingMillis = job.lap();

        Features.Result result = count(job, config, graph, Features.Budget.PRECISE);
        long computeMillis = job.lap();

        long written = sink == null
                ? 0
                : sink.write(
                        Column.replacing(columns(result.features()), source.nodes(), sink.nodes()), null, job.report());
        return new Run(
                config.with(selection),
                source.nodes(),
                source.presence(),
                graph.linkCount(),
                result,
                preProcessingMillis,
                computeMillis,
                written);
    }

    /** From the betweenness sources that the user asked for, or else from as many as the budget allows. */
    static Features.Result count(Job job, GraphConfig config, Graph graph, Features.Budget budget) {
        int sources = config.samplingSize() == 0 ? budget.sources(graph) : config.samplingSize();
        // A fit needs only the quartiles, so that its user has no reason to want more sources.
        return Features.compute(
                graph,
                budget,
                sources,
                config.randomSeed(),
                job.workers(),
                budget == Features.Budget.ROUGH ? job.report()::note : job::warn);
    }

    private static List<Column> columns(NodeFeatures features) {
        return List.of(
                new Column(PROPERTIES.get(0), node -> (long) features.degree()[node]),
                new Column(PROPERTIES.get(1), node -> features.clustering()[node]),
                new Column(PROPERTIES.get(2), node -> features.betweenness()[node]),
                new Column(PROPERTIES.get(3), features::importance));
    }
}
