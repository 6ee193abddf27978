package bcsbm.attribute;

import bcsbm.attribute.collect.Column;
import bcsbm.attribute.collect.EmbeddingColumn;
import bcsbm.attribute.collect.MemoryBudget;
import bcsbm.attribute.collect.NumberColumn;
import bcsbm.attribute.collect.TermColumn;
import bcsbm.attribute.encode.EmbeddingEncoding;
import bcsbm.attribute.encode.NumberEncoding;
import bcsbm.attribute.parse.KindInference;
import bcsbm.attribute.parse.Reading;
import bcsbm.compute.Workers;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;

/** How one property will be read, and how large it will be, as far as a sample tells. */
public final class AttributePlan {
    private final AttributeSpec spec;
    private final Reading reading;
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

        public Size plus(Size other) {
            return new Size(
                    entries + other.entries,
                    fewestAttributes + other.fewestAttributes,
                    mostAttributes + other.mostAttributes,
                    readingBytes + other.readingBytes);
        }
    }

    /** Refuses a sampled value that the kind cannot take, naming its node by {@code nodeName}. */
    public AttributePlan(
            AttributeSpec spec, Sample sample, int nodeCount, IntFunction<String> nodeName, Consumer<String> warnings) {
        this.spec = spec;
        this.reading = new KindInference(spec.name(), sample, warnings).reading(spec.kind());
        this.sample = sample;
        this.nodeCount = nodeCount;
        this.nodeName = nodeName;
        this.size = measure();
    }

    /** The user's request, with the kind settled. */
    public AttributeSpec spec() {
        return new AttributeSpec(spec.name(), reading.kind(), spec.weight(), spec.origin());
    }

    public Size size() {
        return size;
    }

    Reading reading() {
        return reading;
    }

    Column newColumn(long seed, Workers workers, LongConsumer reserveMore) {
        return switch (reading.kind()) {
            case NUMBER -> new NumberColumn(spec.name(), sample, nodeCount, nodeName);
            case EMBEDDING -> new EmbeddingColumn(reading, sample, nodeCount, seed, workers);
            case TOKENS, VECTOR, CATEGORY, TEXT ->
                new TermColumn(spec.name(), reading, nodeCount, new MemoryBudget(size.readingBytes(), reserveMore));
        };
    }

    private Size measure() {
        double scale = sample.scaleTo(nodeCount);
        long holders = (long) Math.ceil(scale * sample.values().size());
        if (reading.kind() == AttributeKind.NUMBER) {
            return new Size(holders, 1, NumberEncoding.MOST_BINS, 36L * nodeCount);
        }
        if (reading.kind() == AttributeKind.EMBEDDING) {
            forEachValue(value -> Numbers.vector(value, reading.separator(), reading.length()));
            long slices = EmbeddingEncoding.sliceCount(reading.length());
            return new Size(
                    holders * slices, slices, slices * EmbeddingEncoding.MOST_CODES, rowBytes(holders * slices));
        }
        Map<Object, Integer> uses = new HashMap<>();
        forEachValue(value -> reading.forEachTerm(value, term -> {
            if (uses.merge(term, 1, Integer::sum) == 1) {
                Terms.requireScalar(term);
            }
        }));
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

    private long rowBytes(long entries) {
        return 4L * nodeCount + entries * 9 / 2;
    }

    private void forEachValue(Consumer<Object> action) {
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
