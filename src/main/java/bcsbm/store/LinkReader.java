package bcsbm.store;

import static bcsbm.Wording.count;

import bcsbm.Report;
import bcsbm.compute.Workers;
import bcsbm.graph.Graph;
import bcsbm.graph.Kinds;
import bcsbm.graph.Layers;
import bcsbm.graph.Schema;
import bcsbm.graph.TypedLinks;
import bcsbm.store.scan.FilteredRelationships;
import bcsbm.store.scan.LinkWeights;
import bcsbm.store.scan.PairSample;
import bcsbm.store.scan.Relations;
import bcsbm.store.scan.Relationships;
import bcsbm.store.scan.WeightScaling;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Reads the selected relationships into a graph. */
public final class LinkReader {

    private static final int BUFFERED_LINKS = 1 << 12;

    /** Fewer repeats than this share of the relationships would hardly change a result. */
    private static final double NOTABLE = 0.05;

    private final Relationships relationships;
    private final Selection selection;
    private final Workers workers;

    /** The positive links of all types together, all links by layer, and how they were weighed. */
    public record Links(Graph whole, Layers layers, Weighting weighting) {}

    public LinkReader(Relationships relationships, Selection selection, Workers workers) {
        this.relationships = relationships;
        this.selection = selection;
        this.workers = workers;
    }

    /** Unless the reading is {@code signed}, a negative link counts like any other. */
    public Links read(Kinds kinds, boolean signed, Report report) {
        workers.monitor().phase("reading links");
        LinkWeights weights = new LinkWeights(selection.weighting(), relationships);
        Collected links = new Collected(new TypedLinks(
                kinds, selection.orientation().directed(), selection.weighting().weighted()));
        Relations relations = new Relations(selection.weighting(), relationships);
        new FilteredRelationships(relationships, selection)
                .forEach(() -> new Buffer(links, weights, relations, signed))
                .accept(report);
        relations.check();
        IntFunction<String> typeNames = number -> relations.of(number).type();
        Weighting weighting = WeightScaling.apply(
                weights.finish(report::warn), links.builder, typeNames, workers.monitor(), report::warn);
        long kept = links.builder.size();
        TypedLinks.Built built = links.builder.build(
                number -> {
                    String type = typeNames.apply(number);
                    return new TypedLinks.Type(
                            relations.of(number),
                            weighting.weightOf(type) / weighting.unitOf(type),
                            weighting.adds(type));
                },
                selection.layered(),
                workers);
        tellOfSigns(built.layers().schema(), report);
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
            boolean none = (selection.allTypes() && selection.allLabels()) || relationships.noneExist();
            Consumer<String> tell = none ? report::note : report::warn;
            tell.accept("No selected relationship has both ends among the selected nodes.");
        }
        return new Links(built.whole(), built.layers(), weighting);
    }

    private static void tellOfSigns(Schema schema, Report report) {
        long negative = schema.patterns().stream()
                .filter(pattern -> pattern.relation().negative())
                .mapToLong(Schema.Pattern::count)
                .sum();
        if (negative > 0) {
            report.note("Read " + count(negative, "relationship")
                    + " of negative weight into a layer of their own, apart from the positive links.");
        }
    }

    private void tellOfRepeats(long repeats, Schema schema, PairSample sample, Report report) {
        Weighting weighting = selection.weighting();
        if (repeats > 0 && !weighting.counts()) {
            boolean added = schema.patterns().stream().allMatch(pattern -> weighting.adds(pattern.type()));
            // Relationships that merely answer each other are different pairs in the sample.
            boolean notable = sample.total() - sample.size() >= Math.max(1, NOTABLE * sample.total());
            Consumer<String> tell = added || !notable ? report::note : report::warn;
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
        private final PairSample repeats = new PairSample();

        Collected(TypedLinks builder) {
            this.builder = builder;
        }
    }

    private final class Buffer implements Relationships.Visitor {

        private final Collected links;
        private final LinkWeights reader;
        private final Relations relations;
        private final boolean signed;
        private final int[] ends = new int[2 * BUFFERED_LINKS];
        private final int[] types = new int[BUFFERED_LINKS];
        private final double[] weights = new double[BUFFERED_LINKS];
        private int size;

        Buffer(Collected links, LinkWeights reader, Relations relations, boolean signed) {
            this.relations = relations;
            this.signed = signed;
            this.links = links;
            this.reader = reader;
        }

        @Override
        public void visit(Relationships.Current relationship, int type, int source, int target) {
            boolean reverse = selection.orientation() == Orientation.REVERSE;
            ends[2 * size] = reverse ? target : source;
            ends[2 * size + 1] = reverse ? source : target;
            double weight = reader.weight(relationship, type);
            types[size] = relations.numberOf(relationship, type, signed && weight < 0);
            weights[size++] = Math.abs(weight);
            if (size == BUFFERED_LINKS) {
                finish();
            }
        }

        @Override
        public void finish() {
            synchronized (links) {
                for (int i = 0; i < size; i++) {
                    links.builder.add(ends[2 * i], ends[2 * i + 1], types[i], weights[i]);
                    links.repeats.add(ends[2 * i], ends[2 * i + 1], types[i], 1);
                    links.loops += ends[2 * i] == ends[2 * i + 1] ? 1 : 0;
                }
                links.relationships += size;
            }
            size = 0;
        }
    }
}
