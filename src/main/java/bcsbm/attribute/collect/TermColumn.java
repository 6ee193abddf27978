package bcsbm.attribute.collect;

import static bcsbm.Wording.count;
import static bcsbm.Wording.show;

import bcsbm.Report;
import bcsbm.attribute.AttributeKind;
import bcsbm.attribute.Terms;
import bcsbm.attribute.encode.TermEncoding;
import bcsbm.attribute.parse.Reading;
import bcsbm.compute.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects tokens, categories, words or positions. Each distinct spelling gets a number, and is normalised once. */
public final class TermColumn implements Column {
    /** The most attributes of one property; past it, the commonest are kept. */
    public static final int MOST_TERMS = 100_000;
    /** A distinct spelling in the two hash tables, without its characters. */
    public static final int SPELLING_BYTES = 230;

    /** With fewer nodes than this, a term that only one has is no sign of anything, and is kept. */
    private static final int FEWEST_TO_PRUNE = 20;
    /** The share of unshared terms that makes a property an identifier. */
    private static final double IDENTIFYING = 0.9;

    private final String property;
    private final Reading reading;
    private final Rows rows;
    private final MemoryBudget budget;
    private final Dropped dropped;
    private final Map<Object, Spelling> spellings = new ConcurrentHashMap<>();
    private final AtomicInteger spellingCount = new AtomicInteger();

    /** A stop word and a placeholder have an empty key. A placeholder also counts how often it was {@code dropped}. */
    private record Spelling(
            int number, String key, String label, @Nullable LongAdder dropped) {}

    private static final class Term {
        private final String key;
        private String label = "";
        private int labelUses;
        private int holders;
        private int lastHolder = -1;
        private int attribute = -1;

        Term(String key) {
            this.key = key;
        }
    }

    public TermColumn(String property, Reading reading, int nodeCount, MemoryBudget budget, Dropped dropped) {
        this.dropped = dropped;
        this.budget = budget;
        this.property = property;
        this.reading = reading;
        this.rows = new Rows(nodeCount);
    }

    @Override
    public void add(int node, Object value) {
        Row row = new Row();
        reading.forEachTerm(value, row);
        budget.spend((long) Integer.BYTES * row.size);
        rows.set(node, row.numbers, row.size);
    }

    private final class Row implements Consumer<Object> {
        private int[] numbers = new int[32];
        private int size;

        @Override
        public void accept(Object term) {
            Spelling spelling = spellings.get(term);
            spelling = spelling == null ? enter(term) : spelling;
            if (!spelling.key().isEmpty()) {
                numbers = size < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * size);
                numbers[size++] = spelling.number();
            } else if (spelling.dropped() != null) {
                spelling.dropped().increment();
            }
        }
    }

    private Spelling enter(Object term) {
        Object placeholder = reading.placeholderIn(term);
        LongAdder counter = placeholder == null ? null : dropped.counter(placeholder);
        // Most strings are their own label and key, and need not be held three times.
        String label = shared(reading.label(term), term);
        String key = placeholder == null ? shared(reading.key(term), label) : "";
        budget.spend(SPELLING_BYTES + 2L * label.length());
        return spellings.computeIfAbsent(
                term, absent -> new Spelling(spellingCount.getAndIncrement(), key, label, counter));
    }

    private static String shared(String text, Object other) {
        return text.equals(other) ? other.toString() : text;
    }

    @Override
    public Encoded finish(Workers workers, Report report) {
        Map<String, Term> terms = new HashMap<>();
        Term[] termOf = new Term[spellingCount.get()];
        for (Spelling spelling : spellings.values()) {
            workers.monitor().checkCancelled();
            termOf[spelling.number()] = terms.computeIfAbsent(spelling.key(), Term::new);
        }
        nameByCommonestSpelling(termOf, countUses(termOf, workers), workers);
        spellings.clear();
        BitSet holders = rows.holders();
        List<Term> kept = new ArrayList<>(terms.values());
        kept.removeIf(term -> term.holders == 0);
        prune(kept, holders.cardinality(), unsharedByNode(termOf), report);
        kept.sort(Comparator.comparing(term -> term.key, Terms.ORDER));
        for (int attribute = 0; attribute < kept.size(); attribute++) {
            kept.get(attribute).attribute = attribute;
        }
        int[] attributeOf =
                Arrays.stream(termOf).mapToInt(term -> term.attribute).toArray();
        workers.forEach(rows.blockCount(), block -> rows.remap(block, attributeOf));
        List<String> keys = kept.stream().map(term -> term.key).toList();
        List<String> labels = kept.stream().map(term -> term.label).toList();
        return new Encoded(new TermEncoding(reading, keys, labels), rows, holders);
    }

    /** Counts each term's nodes, and returns how often each spelling occurs. */
    private int[] countUses(Term[] termOf, Workers workers) {
        int[] uses = new int[termOf.length];
        for (int block = 0; block < rows.blockCount(); block++) {
            workers.monitor().checkCancelled();
            int[] entries = rows.block(block);
            int entry = 0;
            for (int node = block * Rows.BLOCK; node < rows.end(block); node++) {
                for (int end = entry + rows.length(node); entry < end; entry++) {
                    Term term = termOf[entries[entry]];
                    uses[entries[entry]]++;
                    term.holders += term.lastHolder == node ? 0 : 1;
                    term.lastHolder = node;
                }
            }
        }
        return uses;
    }

    private void nameByCommonestSpelling(Term[] termOf, int[] uses, Workers workers) {
        for (Spelling spelling : spellings.values()) {
            workers.monitor().checkCancelled();
            Term term = termOf[spelling.number()];
            int used = uses[spelling.number()];
            if (used > term.labelUses
                    || (used == term.labelUses && spelling.label().compareTo(term.label) > 0)) {
                term.label = spelling.label();
                term.labelUses = used;
            }
        }
    }

    /** The sum, over the nodes, of the share of a node's terms that no other has. Each node counts once, however long. */
    private double unsharedByNode(Term[] termOf) {
        double[] sum = {0};
        rows.forEach((node, spelling) -> sum[0] += termOf[spelling].holders == 1 ? 1.0 / rows.length(node) : 0);
        return sum[0];
    }

    private void prune(List<Term> terms, int holderCount, double unsharedByNode, Report report) {
        long entries = terms.stream().mapToLong(term -> term.holders).sum();
        long unshared = terms.stream().filter(term -> term.holders == 1).count();
        boolean mostlyUnshared = holderCount > 2 && unshared >= IDENTIFYING * entries;
        boolean drop = terms.size() > MOST_TERMS
                || (holderCount >= FEWEST_TO_PRUNE && (mostlyUnshared || reading.kind() == AttributeKind.TEXT));
        if (mostlyUnshared && unsharedByNode >= IDENTIFYING * holderCount - 1e-9) {
            report.warn(
                    Report.Cause.GUESSED,
                    "Property " + show(property)
                            + " differs on nearly every node, like an identifier, and so says nothing"
                            + " about communities. Remove it from attributes or, if it holds quantities or lists, store them as such.",
                    "");
        }
        if (drop && unshared > 0) {
            report.note("Property " + show(property) + ": left out " + count(unshared, "term")
                    + " that only one node has.");
        }
        terms.removeIf(term -> drop && term.holders == 1);
        if (terms.size() > MOST_TERMS) {
            report.note("Property " + show(property) + " has " + terms.size() + " shared terms; the " + MOST_TERMS
                    + " commonest were kept.");
            terms.sort(Comparator.<Term>comparingInt(term -> -term.holders).thenComparing(term -> term.key));
            terms.subList(MOST_TERMS, terms.size()).clear();
        }
    }
}
