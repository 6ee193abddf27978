package bcsbm.procedure;

import bcsbm.attribute.AttributeCollector;
import bcsbm.attribute.AttributeEncoding;
import bcsbm.attribute.AttributePlan;
import bcsbm.compute.Kernels;
import bcsbm.gds.Features;
import bcsbm.graph.AttributedGraph;
import bcsbm.inference.Fitter;
import bcsbm.model.Fit;
import bcsbm.store.NodeSet;
import bcsbm.store.NodeWriter;
import bcsbm.store.PropertyReader;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A fit from configuration to result, with nothing written yet.
 *
 * @param config with what the graph has settled
 */
record FitRun(
        FitConfig config,
        NodeSet nodes,
        AttributedGraph graph,
        AttributeEncoding encoding,
        int betweennessSources,
        Fit fit,
        long preProcessingMillis,
        long computeMillis) {

    /** With {@code writes}, it first makes sure that the result can be written. Warnings go to the job. */
    static FitRun of(Job job, FitConfig given, boolean writes) {
        Features.requireGds();
        if (writes) {
            given.checkWritten();
        }
        job.log(Kernels.describe());
        FitPlan plan = FitPlan.of(job, given);
        FitConfig config = plan.config();
        Source source = plan.source();
        if (writes) {
            NodeWriter.check(
                    job.caller(),
                    source.nodes(),
                    config.written(),
                    config.graph().batchSize());
        }
        reserve(job, plan, plan.attributeSize(), writes);

        AttributeCollector.Attributes attributes = readAttributes(job, plan);
        long attributeCount = attributes.encoding().size();
        long entries = attributes.matrix().rows().entryCount();
        reserve(job, plan, new AttributePlan.Size(entries, attributeCount, attributeCount, 0), writes);
        AttributedGraph graph = new AttributedGraph(source.links().read(job::warn), attributes.matrix());
        long preProcessingMillis = job.lap();

        int sources = config.graph().sources(graph.links(), Features.Budget.ROUGH);
        Features.Result features =
                Features.compute(graph.links(), sources, config.graph().randomSeed(), job.workers(), job::warn);
        Fit fit = Fitter.fit(graph, features.features(), plan.seeds(), config.settings(), job.workers());
        fit.warnings().forEach(job::warn);
        return new FitRun(
                config,
                source.nodes(),
                graph,
                attributes.encoding(),
                features.sources(),
                fit,
                preProcessingMillis,
                job.lap());
    }

    private static void reserve(Job job, FitPlan plan, AttributePlan.Size attributes, boolean writes) {
        FitNeed need = plan.need(attributes, writes, job.workers().concurrency());
        plan.source().reserve(job, need::mostBytes, need.advice());
        need.checkLimits();
    }

    private static AttributeCollector.Attributes readAttributes(Job job, FitPlan plan) {
        job.phase("reading attributes");
        PropertyReader reader = plan.source().properties();
        AttributeCollector collector = new AttributeCollector(
                plan.attributes(),
                reader.nodeCount(),
                reader::nodeName,
                plan.config().graph().randomSeed(),
                job.workers(),
                more -> job.heap().grow(more, "Name fewer attributes, narrow nodeLabels"));
        List<String> properties =
                plan.attributes().stream().map(each -> each.spec().property()).toList();
        reader.read(properties, collector::add);
        return collector.finish(job::warn);
    }

    /** Every value used. Passed back in, it repeats the fit. */
    Map<String, @Nullable Object> configuration() {
        return config.toMap(betweennessSources);
    }
}
