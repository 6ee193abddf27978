package bcsbm.attribute;

import bcsbm.Report;
import bcsbm.attribute.collect.Column;
import bcsbm.attribute.collect.Dropped;
import bcsbm.attribute.collect.MemoryBudget;
import bcsbm.attribute.collect.NumberColumn;
import bcsbm.attribute.collect.TermColumn;
import bcsbm.attribute.collect.VectorColumn;
import bcsbm.attribute.encode.EmbeddingEncoding;
import bcsbm.attribute.encode.PointEncoding;
import bcsbm.attribute.near.Bins;
import bcsbm.attribute.near.Cover;
import bcsbm.attribute.near.Islands;
import bcsbm.attribute.notation.Scale;
import bcsbm.attribute.parse.Reading;
import bcsbm.attribute.parse.Readings;
import bcsbm.compute.Workers;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;

/** How one property will be read, and how large it will be, as far as a sample tells. */
public final class AttributePlan {
    private final AttributeSpec spec;
    private final Reading reading;

    /** Kept only for the kinds that learn their codes from it. */
    private final Sample sample;

    private final int nodeCount;
    private final IntFunction<String> nodeName;
    private final Size size;

    /**
     * What a property adds to the attribute matrix.
     *
     * @param fewestAttributes those that the sample holds
     * @param mostAttributes if the sample's rare terms go on turning up at the same rate
     * @param readingBytes the heap taken while it is read, besides the finished matrix
     */
    public record Size(long entries, long fewestAttributes, long mostAttributes, long readingBytes) {
        public static final Size NONE = new Size(0, 0, 0, 0);

        public Size withFewest() {
            return new Size(entries, fewestAttributes, fewestAttributes, readingBytes);
        }

        public Size plus(Size other) {
            return new Size(
                    entries + other.entries,
                    fewestAttributes + other.fewestAttributes,
                    mostAttributes + other.mostAttributes,
                    readingBytes + other.readingBytes);
        }
    }

    /** Refuses a sampled value that the kind cannot take, naming its node by {@code nodeName}. */
    public AttributePlan(AttributeSpec spec, Sample sample, IntFunction<String> nodeName, Report report) {
        Readings.Settled settled = Readings.of(spec, sample, report);
        this.spec = spec;
        this.reading = settled.reading();
        this.nodeCount = sample.nodeCount();
        this.nodeName = nodeName;
        this.size = measure(settled.sample());
        boolean learns = reading.kind() == AttributeKind.EMBEDDING || reading.kind() == AttributeKind.POINT;
        this.sample = settled.sample().first(learns ? Integer.MAX_VALUE : 0);
    }

    /** The user's request, with the kind settled. */
    public AttributeSpec spec() {
        return spec.with(reading.kind());
    }

    public Size size() {
        return size;
    }

    Reading reading() {
        return reading;
    }

    Column newColumn(long seed, Workers workers, LongConsumer reserveMore, Dropped dropped) {
        return switch (reading.kind()) {
            case NUMBER -> new NumberColumn(spec.name(), reading, period(), nodeCount, nodeName);
            case EMBEDDING, POINT -> new VectorColumn(reading, spec, sample, nodeCount, seed, workers);
            // What is read is later copied into the matrix.
            case TOKENS, VECTOR, CATEGORY, TEXT, TUPLE ->
                new TermColumn(
                        spec.name(),
                        reading,
                        nodeCount,
                        new MemoryBudget(size.readingBytes(), more -> reserveMore.accept(2 * more)),
                        dropped);
        };
    }

    /** Times of day wrap around at midnight. */
    private double period() {
        return reading.notation().scale() == Scale.TIME
                ? Scale.DAY
                : Objects.requireNonNullElse(spec.hints().period(), 0.0);
    }

    private Size measure(Sample sample) {
        double scale = sample.scale();
        long holders = (long) Math.ceil(scale * sample.values().size());
        if (reading.kind() == AttributeKind.NUMBER) {
            return ofCells(holders, Bins.MOST, 28L * nodeCount);
        }
        if (reading.kind() == AttributeKind.POINT) {
            forEachValue(sample, reading::numbers);
            return ofCells(holders, PointEncoding.MOST_CELLS, 0);
        }
        if (reading.kind() == AttributeKind.EMBEDDING) {
            forEachValue(sample, reading::numbers);
            long slices = EmbeddingEncoding.sliceCount(reading.length());
            return new Size(
                    holders * slices, slices, slices * EmbeddingEncoding.MOST_CODES, rowBytes(holders * slices));
        }
        Map<Object, Integer> uses = new HashMap<>();
        forEachValue(
                sample,
                value -> reading.forEachTerm(value, term -> {
                    if (uses.merge(term, 1, Integer::sum) == 1) {
                        reading.check(term);
                    }
                }));
        uses.keySet()
                .removeIf(term -> reading.kind() == AttributeKind.TEXT
                        && reading.key(term).isEmpty());
        long entries = (long)
                Math.ceil(scale * uses.values().stream().mapToLong(n -> n).sum());
        long once = uses.values().stream().filter(n -> n == 1).count();
        long twice = uses.values().stream().filter(n -> n == 2).count();
        // Good and Turing's rate of new terms; where terms already recur, a multiple of Chao's estimate of the unseen.
        double unseen =
                Math.min((scale - 1) * (double) once, 4.0 * (double) once * (double) once / (double) (twice + 1));
        long spellings = uses.size() + (long) unseen;
        double characters = uses.keySet().stream()
                .mapToInt(term -> term.toString().length())
                .average()
                .orElse(0);
        return new Size(
                entries,
                Math.min(uses.size() - once, TermColumn.MOST_TERMS),
                Math.min(spellings, TermColumn.MOST_TERMS),
                rowBytes(entries) + (long) ((double) spellings * (TermColumn.SPELLING_BYTES + 2 * characters)));
    }

    /** Whether there are islands shows only when the values are read. */
    private Size ofCells(long holders, int cells, long valueBytes) {
        long entries = holders * Cover.MOST_VIEWS;
        return new Size(
                entries,
                1,
                (long) Cover.SPREAD * cells + (long) Cover.MOST_VIEWS * Islands.MOST,
                valueBytes + rowBytes(entries));
    }

    private long rowBytes(long entries) {
        return 4L * nodeCount + entries * 9 / 2;
    }

    private void forEachValue(Sample sample, Consumer<Object> action) {
        for (int i = 0; i < sample.values().size(); i++) {
            Object value = sample.values().get(i);
            try {
                action.accept(value);
            } catch (BadValue bad) {
                throw bad.at(spec.name(), nodeName.apply(sample.node(i)), value);
            }
        }
    }
}
