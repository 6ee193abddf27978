package bcsbm.store;

import static bcsbm.Wording.count;

import bcsbm.Report;
import bcsbm.compute.Workers;
import bcsbm.graph.Graph;
import bcsbm.graph.Kinds;
import bcsbm.graph.Layers;
import bcsbm.graph.Schema;
import bcsbm.graph.TypedLinks;
import bcsbm.store.scan.LinkScan;
import bcsbm.store.scan.LinkWeights;
import bcsbm.store.scan.Repeats;
import bcsbm.store.scan.WeightScaling;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.neo4j.internal.kernel.api.EntityCursor;

/** Reads the selected relationships into a graph. */
public final class LinkReader {

    private static final int BUFFERED_LINKS = 1 << 12;

    private final Caller caller;
    private final Selection selection;
    private final Workers workers;
    private final LinkScan scan;

    /** The links of all types together and apart, and how they were weighed. */
    public record Links(Graph whole, Layers layers, Weighting weighting) {}

    public LinkReader(Caller caller, Selection selection, NodeSet nodes, Workers workers) {
        this.caller = caller;
        this.selection = selection;
        this.workers = workers;
        this.scan = new LinkScan(caller, selection, nodes, workers);
    }

    public long mostRelationships() {
        return scan.most();
    }

    public int mostTypes() {
        return scan.typeCount();
    }

    public long countRelationships() {
        if (scan.mostIsExact()) {
            return scan.most();
        }
        LongAdder count = new LongAdder();
        scan.forEach(cursors -> (relationship, type, source, target) -> count.increment());
        return count.sum();
    }

    public Links read(Kinds kinds, Report report) {
        workers.monitor().phase("reading links");
        LinkWeights weights = new LinkWeights(caller, selection.weighting(), scan);
        Collected links = new Collected(new TypedLinks(
                kinds, selection.orientation().directed(), selection.weighting().weighted()));
        scan.forEach(cursors -> new Buffer(links, weights.reader(cursors.property())));
        IntFunction<String> typeNames = caller.kernel().tokenRead()::relationshipTypeGetName;
        Weighting weighting = WeightScaling.apply(
                weights.finish(report::warn), links.builder, typeNames, workers.monitor(), report::warn);
        long kept = links.builder.size();
        TypedLinks.Built built = links.builder.build(
                token -> {
                    String type = typeNames.apply(token);
                    return new TypedLinks.Type(
                            type, weighting.weightOf(type) / weighting.unitOf(type), weighting.adds(type));
                },
                selection.layered(),
                workers.monitor()::checkCancelled);
        if (links.loops > 0) {
            report.note("Left out " + count(links.loops, "self-loop") + ".");
        }
        if (links.relationships > kept + links.loops) {
            report.note(
                    "Left out " + count(links.relationships - kept - links.loops, "relationship") + " of weight 0.");
        }
        tellOfRepeats(kept - built.layers().linkCount(), built.layers().schema(), links.repeats, report);
        if (links.relationships == 0 && !selection.types().isEmpty()) {
            // Where the graph has none at all, there is nothing to choose otherwise.
            boolean none = (selection.allTypes() && selection.allLabels())
                    || caller.kernel().dataRead().relationshipsGetCount() == 0;
            Consumer<String> tell = none ? report::note : report::warn;
            tell.accept("No selected relationship has both ends among the selected nodes.");
        }
        return new Links(built.whole(), built.layers(), weighting);
    }

    private void tellOfRepeats(long repeats, Schema schema, Repeats sample, Report report) {
        Weighting weighting = selection.weighting();
        if (repeats > 0 && !weighting.counts()) {
            boolean added = schema.patterns().stream().allMatch(pattern -> weighting.adds(pattern.type()));
            Consumer<String> tell = added || !sample.areNotable() ? report::note : report::warn;
            tell.accept("Merged " + count(repeats, "relationship") + " with others between the same nodes"
                    + (added
                            ? ", adding up their weights."
                            : ". To have repeats count as a link's weight, pass aggregation: 'COUNT'."));
        }
    }

    /** What the threads have read so far. They lock it to add. */
    private static final class Collected {

        private final TypedLinks builder;
        private long relationships;
        private long loops;
        private final Repeats repeats = new Repeats();

        Collected(TypedLinks builder) {
            this.builder = builder;
        }
    }

    private final class Buffer implements LinkScan.Visitor {

        private final Collected links;
        private final LinkWeights.Reader reader;
        private final int[] ends = new int[2 * BUFFERED_LINKS];
        private final int[] types = new int[BUFFERED_LINKS];
        private final double[] weights = new double[BUFFERED_LINKS];
        private int size;

        Buffer(Collected links, LinkWeights.Reader reader) {
            this.links = links;
            this.reader = reader;
        }

        @Override
        public void visit(EntityCursor relationship, int type, int source, int target) {
            boolean reverse = selection.orientation() == Orientation.REVERSE;
            ends[2 * size] = reverse ? target : source;
            ends[2 * size + 1] = reverse ? source : target;
            types[size] = type;
            weights[size++] = reader.weight(relationship, type);
            if (size == BUFFERED_LINKS) {
                finish();
            }
        }

        @Override
        public void finish() {
            synchronized (links) {
                for (int i = 0; i < size; i++) {
                    links.builder.add(ends[2 * i], ends[2 * i + 1], types[i], weights[i]);
                    links.repeats.add(ends[2 * i], ends[2 * i + 1], types[i]);
                    links.loops += ends[2 * i] == ends[2 * i + 1] ? 1 : 0;
                }
                links.relationships += size;
            }
            size = 0;
        }
    }
}
