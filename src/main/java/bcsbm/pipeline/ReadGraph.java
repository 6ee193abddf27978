package bcsbm.pipeline;

import bcsbm.attribute.AttributeCollector;
import bcsbm.attribute.AttributeEncoding;
import bcsbm.attribute.AttributePlan;
import bcsbm.config.FitConfig;
import bcsbm.graph.AttributedGraph;
import bcsbm.inference.Seeds;
import bcsbm.io.GraphSource;
import bcsbm.io.ResultSink;
import bcsbm.pipeline.heap.Shape;
import bcsbm.store.LinkReader;
import bcsbm.store.NodeSet;
import bcsbm.store.Weighting;
import org.jspecify.annotations.Nullable;

/**
 * The graph of a plan, read within the heap that its fit takes.
 *
 * @param nodes without those that are skipped, as {@code graph} and {@code seeds} are
 * @param weighting with the units that the graph has settled
 */
record ReadGraph(
        NodeSet nodes,
        AttributedGraph graph,
        Seeds seeds,
        AttributeEncoding encoding,
        Weighting weighting,
        Unplaced unplaced,
        MemoryEstimate need) {

    /** The sink, if there is one, only counts towards the heap. */
    static ReadGraph of(Job job, FitPlan plan, @Nullable ResultSink sink) {
        FitConfig config = plan.config();
        NodeSet nodes = plan.source().nodes();
        // A sample can only bound the attributes, often loosely, so the tables are sized for them once they are read.
        reserve(job, plan, plan.attributeSize().withFewest(), sink);
        AttributeCollector.Attributes attributes = readAttributes(job, plan);
        long attributeCount = attributes.encoding().size();
        long entries = attributes.matrix().rows().entryCount();
        MemoryEstimate foreseen =
                reserve(job, plan, new AttributePlan.Size(entries, attributeCount, attributeCount, 0), sink);
        LinkReader.Links links = plan.source().readLinks(plan.kinds(), true, job.workers(), job.report());
        AttributedGraph read = new AttributedGraph(
                links.whole(), config.isPaper() ? attributes.matrix().pooled() : attributes.matrix(), links.layers());
        // Only now is it known how many layers there are.
        MemoryEstimate need = foreseen.of(Shape.of(read));
        need.checkLimits();
        job.heap().reserve(need.mostBytes(read.layers().linkCount()), "up to", need.advice());
        Unplaced unplaced = Unplaced.of(read, plan.seeds(), config);
        int[] kept = unplaced.kept();
        boolean skips = kept.length < nodes.size();
        Seeds seeds = skips ? plan.seeds().among(kept) : plan.seeds();
        FitPlan.checkCount(config, seeds, kept.length);

        return new ReadGraph(
                skips ? nodes.among(kept) : nodes,
                skips ? read.among(kept) : read,
                seeds,
                attributes.encoding(),
                links.weighting(),
                unplaced,
                need);
    }

    private static MemoryEstimate reserve(
            Job job, FitPlan plan, AttributePlan.Size attributes, @Nullable ResultSink sink) {
        MemoryEstimate need = plan.need(attributes, sink, job.workers().concurrency());
        job.heap().reserve(plan.source(), need::mostBytes, need.advice());
        need.checkLimits();
        return need;
    }

    private static AttributeCollector.Attributes readAttributes(Job job, FitPlan plan) {
        job.phase("reading attributes");
        GraphSource source = plan.source();
        AttributeCollector collector = new AttributeCollector(
                plan.attributes(),
                source.nodes().size(),
                source::nodeName,
                plan.config().graph().randomSeed(),
                job.workers(),
                more -> job.heap().grow(more, "Name fewer attributes, narrow nodeLabels"));
        source.readProperties(
                plan.attributes().stream().map(each -> each.spec().origin()).toList(), collector::add);
        return collector.finish(plan.kinds(), plan.config().graph().selection().layered(), job.report());
    }
}
