package bcsbm.pipeline;

import bcsbm.Wording;
import bcsbm.attribute.AttributePlan;
import bcsbm.compute.Kernels;
import bcsbm.compute.Workers;
import bcsbm.config.FitConfig;
import bcsbm.config.OutputConfig;
import bcsbm.diagnostics.Stability;
import bcsbm.gds.Features;
import bcsbm.gds.Gds;
import bcsbm.graph.AttributedGraph;
import bcsbm.graph.NodeFeatures;
import bcsbm.inference.Fitter;
import bcsbm.inference.Seeds;
import bcsbm.io.ResultSink;
import bcsbm.model.Detection;
import bcsbm.model.block.BlockFit;
import bcsbm.model.cohesive.CohesiveFit;
import bcsbm.pipeline.result.Drift;
import bcsbm.pipeline.result.Replacement;
import bcsbm.store.NodeSet;
import bcsbm.store.write.NodeWriter.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A fit from configuration to result: source, features, method, sink. Warnings go to the job. */
public final class FitPipeline {
    private FitPipeline() {}

    /** A fit, and the number of property values that it has written. */
    public record Written(FitRun run, long propertyCount) {}

    /** The heap that {@link #write} would take, at least and at most. */
    public record Estimate(long nodeCount, long relationshipCount, long leastBytes, long mostBytes) {}

    /** Fits, and writes nothing. */
    public static FitRun compute(Job job, FitConfig config) {
        checkGds(config);
        return fit(job, FitPlan.of(job, config), null);
    }

    /** Makes sure that the result can be written, fits, and writes it: to the database, or to the graph that it mutates. */
    public static Written write(Job job, FitConfig config) {
        checkGds(config);
        config.checkWritten();
        FitPlan plan = FitPlan.of(job, config);
        ResultSink sink = sink(job, plan);
        OutputConfig output = config.output();
        check(sink, plan, output);
        String name = output.modelName();
        if (name != null) {
            sink.checkModel(
                    name, plan.attributes().stream().map(AttributePlan::spec).toList());
        }
        if (output.mutates()) {
            FitRun run = fit(job, plan, sink);
            checkSettled(run, plan, sink);
            noteSparse(run.config().output(), job);
            return new Written(run, sink.write(run.columns(plan.source().nodes()), null, job.report()));
        }
        job.phase("checking earlier results");
        NodeSet written = sink.nodes();
        job.heap().grow((long) Replacement.BYTES_PER_NODE * written.size(), "Narrow nodeLabels");
        Replacement replacement = new Replacement(plan.config(), plan.source(), plan.kinds(), written);
        replacement.check();

        FitRun run = fit(job, plan, sink);
        if (checkSettled(run, plan, sink)) {
            replacement = new Replacement(run.config(), plan.source(), plan.kinds(), written);
            replacement.check();
        }
        replacement.warn(run.communityIds(written), job.report());
        List<Column> columns = new ArrayList<>(replacement.removals());
        NodeSet read = plan.source().nodes();
        run.columns(read).forEach(column -> columns.add(column.onto(read, written)));
        return new Written(run, sink.write(columns, name == null ? null : run.model(name, written, job), job.report()));
    }

    /** Whether the memberships have turned out sparse. Their ids are then one more property, which is checked before any is written. */
    private static boolean checkSettled(FitRun run, FitPlan plan, ResultSink sink) {
        OutputConfig output = run.config().output();
        boolean changed = !output.equals(plan.config().output());
        if (changed) {
            run.config().checkWritten();
            check(sink, plan, output);
        }
        return changed;
    }

    private static void check(ResultSink sink, FitPlan plan, OutputConfig output) {
        IntUnaryOperator read = plan.source().nodes().numbersOf(sink.nodes());
        sink.check(
                List.copyOf(output.written().values()),
                node -> read.applyAsInt(node) == NodeSet.ABSENT || !plan.kinds().isContext(read.applyAsInt(node)));
    }

    private static void noteSparse(OutputConfig output, Job job) {
        if (output.membershipProperty() != null && output.membershipTopK() != OutputConfig.DENSE) {
            job.report()
                    .note("Property " + Wording.show(output.membershipProperty())
                            + " holds only the largest shares of each node."
                            + " For gds.knn, or anything else that compares vectors, pass membershipTopK: 'all'.");
        }
    }

    private static ResultSink sink(Job job, FitPlan plan) {
        OutputConfig output = plan.config().output();
        return Endpoints.sink(
                job,
                plan.source(),
                plan.config().graph(),
                output.mutates(),
                output.writeProperty(),
                Replacement::mayBeId);
    }

    /** The paper's method is defined by clustering and betweenness. The others can do without. */
    private static void checkGds(FitConfig config) {
        if (config.isPaper()) {
            Gds.require();
        }
    }

    public static Estimate estimate(Job job, FitConfig config) {
        FitPlan plan = FitPlan.of(job, config);
        long links = plan.source().relationshipCount();
        int threads = Math.min(config.graph().job().concurrency(), Workers.MAX_THREADS);
        MemoryEstimate need = plan.need(plan.attributeSize(), sink(job, plan), threads);
        long most = need.mostBytes(links);
        return new Estimate(plan.kinds().selectedCount(), links, Math.min(most, need.leastBytes(links)), most);
    }

    /** The sink, if there is one, only counts towards the heap. */
    private static FitRun fit(Job job, FitPlan plan, @Nullable ResultSink sink) {
        job.log(Kernels.describe());
        FitConfig config = plan.config();
        ReadGraph read = ReadGraph.of(job, plan, sink);
        MemoryEstimate need = read.need();
        Seeds seeds = read.seeds();
        long preProcessingMillis = job.lap();
        PropertyParts parts =
                new PropertyParts(job, config, read.graph(), read.encoding().propertyNames());
        AttributedGraph graph = parts.graph();

        AtomicInteger sources = new AtomicInteger();
        AtomicReference<@Nullable NodeFeatures> counted = new AtomicReference<>();
        Supplier<NodeFeatures> features = () -> Objects.requireNonNull(
                counted.updateAndGet(known -> known == null ? features(job, config, graph, sources) : known));
        long linkCount = graph.layers().linkCount();
        // The answer stays on the heap during further fits, so the reservation never shrinks.
        AtomicInteger most = new AtomicInteger();
        IntPredicate room =
                count -> job.heap().tryReserve(need.bytesWith(linkCount, most.accumulateAndGet(count, Math::max)));
        Detection found =
                Fitter.detect(graph, parts.context(features, room, true), seeds, config.settings(), job.workers());
        Stability stability = config.output().stabilityRuns() == 0
                ? null
                : new FurtherFits(job, graph, parts.context(features, room, false), seeds, config).stabilityOf(found);
        found.course().warnings().forEach(job::warn);
        FitConfig settled = config.withCount(found.partition().count());
        if (found instanceof CohesiveFit) {
            // Only now is it known how many communities a stored model has.
            job.heap().reserve(need.of(settled).bytesOnceFound(linkCount, found.hierarchy()), "up to", need.advice());
        }
        read.unplaced().warn(graph, config, found, job);
        return new FitRun(
                settled,
                read.nodes(),
                plan.kinds(),
                plan.source()::presence,
                parts.graph(),
                read.weighting(),
                read.encoding(),
                sources.get(),
                found,
                read.unplaced().count(),
                parts.in(found),
                Drift.of(
                        plan.seeds().earlier(),
                        plan.kinds(),
                        read.nodes().numbersOf(plan.source().nodes()),
                        found,
                        job.report()),
                stability,
                need.bytesBeside(linkCount, found.hierarchy(), found instanceof BlockFit),
                preProcessingMillis,
                job.lap());
    }

    private static NodeFeatures features(Job job, FitConfig config, AttributedGraph graph, AtomicInteger sources) {
        if (!Gds.works()) {
            job.warn(
                    "Graph Data Science (GDS) is missing or of another version, so a node's degree was its only role. With GDS "
                            + Gds.release() + " installed, clustering and betweenness count too.");
            return Features.degreesAlone(graph.links());
        }
        Features.Result counted = FeaturePipeline.count(job, config.graph(), graph.links(), Features.Budget.ROUGH);
        sources.set(counted.sources());
        return counted.features();
    }
}
