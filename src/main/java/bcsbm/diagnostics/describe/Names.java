package bcsbm.diagnostics.describe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the communities of a level a name each, of as few terms as tell it from the others. */
final class Names {

    /** A name has so many terms, unless it takes more to differ from another. */
    private static final int TERMS = 2;

    /** Two words are forms of one if they begin alike for this share of the shorter one, and for at least three letters. */
    private static final double STEM = 0.6;

    private static final int SHORTEST_STEM = 3;

    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");

    /** The names so far, each as the set of its terms, so that another order makes no other name. */
    private final Set<Set<String>> taken = new HashSet<>();

    /**
     * A part of a name.
     *
     * @param value the words that it stands for; null where it is shown with its property, and so counts as one word
     * @param label that of the nodes which it speaks of, if it must be said
     * @param apart whether it is the name of a node, and so set off by a semicolon
     */
    record Term(String text, @Nullable String value, String label, boolean apart) {

        /**
         * {@code KDD} for {@code venue=KDD}; the whole where the value says nothing alone, as in {@code paid=true}. A single letter is a word
         * where some of the {@code others} are words of the same property.
         */
        static Term of(Trait trait, boolean labelled, List<Trait> others) {
            String whole = trait.attribute();
            String property = whole.substring(0, whole.indexOf('=') + 1);
            String value = whole.substring(property.length());
            boolean isWord = value.matches("\\p{L}")
                    && others.stream()
                            .map(Trait::attribute)
                            .anyMatch(other ->
                                    other.startsWith(property) && Sentences.speaks(other.substring(property.length())));
            // An answer, as in survey[3]=often, means nothing without its position.
            boolean alone = (isWord || Sentences.speaks(value)) && !whole.contains("]=");
            return new Term(
                    Sentences.shorten(alone ? value : whole),
                    alone ? value : null,
                    labelled ? trait.label() : "",
                    false);
        }

        static Term of(NodeName name) {
            return new Term(Sentences.shorten(name.text()), name.proper() ? name.value() : null, "", true);
        }

        private List<String> words() {
            return value == null
                    ? List.of("=" + text)
                    : BETWEEN_WORDS
                            .splitAsStream(Sentences.shorten(value).toLowerCase(Locale.ROOT))
                            .toList();
        }
    }

    /** Terms from best to worst, and the words that go before them. */
    record Choice(String opening, Supplier<List<Term>> terms) {}

    /** The shortest name not yet taken that the first of some choices allows; else one that has the community's id. */
    String next(List<Choice> choices, String title, long id) {
        String first = null;
        for (Choice choice : choices) {
            List<Term> terms = distinct(choice.terms.get());
            for (int count = Math.min(TERMS, terms.size()); count > 0 && count <= terms.size(); count++) {
                String name = choice.opening + join(terms.subList(0, count));
                if (taken.add(terms.stream()
                                .limit(count)
                                .map(term -> (choice.opening + term.label + term.text).toLowerCase(Locale.ROOT))
                                .collect(Collectors.toSet()))
                        && taken.add(Set.of("", name))) {
                    return name;
                }
                first = first == null ? name : first;
            }
        }
        return first == null ? title : first + " (" + id + ")";
    }

    /** Without those that add no word to the earlier ones, or have another form of one of their words. */
    private static List<Term> distinct(List<Term> terms) {
        List<Term> kept = new ArrayList<>();
        Set<String> said = new HashSet<>();
        for (Term term : terms) {
            List<String> words = term.words();
            if (!said.containsAll(words)
                    && words.stream()
                            .noneMatch(word ->
                                    term.value != null && said.stream().anyMatch(other -> areForms(word, other)))) {
                kept.add(term);
                said.addAll(words);
            }
        }
        return kept;
    }

    /** It needs no language, and errs towards yes, which costs only the next best word. Codes such as w12 and w13 differ. */
    private static boolean areForms(String first, String second) {
        int common = Arrays.mismatch(first.toCharArray(), second.toCharArray());
        return common >= Math.max(SHORTEST_STEM, STEM * Math.min(first.length(), second.length()))
                && Stream.of(first, second).anyMatch(word -> word.chars().noneMatch(Character::isDigit));
    }

    /** As in {@code KDD, mining}, or {@code Paper: mining; Venue: KDD} where not every node can have them. */
    static String join(List<Term> terms) {
        Map<Object, String> parts = new LinkedHashMap<>();
        terms.forEach(term -> parts.merge(
                term.apart ? term : term.label,
                (term.label.isEmpty() ? "" : term.label + ": ") + term.text,
                (earlier, again) -> earlier + ", " + term.text));
        return String.join("; ", parts.values());
    }
}
