package bcsbm.attribute.text;

import bcsbm.attribute.AttributeSpec;
import bcsbm.attribute.Terms;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.cjk.CJKBigramFilter;
import org.apache.lucene.analysis.cjk.CJKWidthFilter;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/**
 * Finds the words of a text by Unicode's word breaks, and tells which of them are the same.
 *
 * @param language the code of the language whose analyser reads each word; empty for none
 * @param stopWords those to leave out where there is no language
 */
public record Words(String language, Set<String> stopWords) {
    /** For a property that is no text. */
    public static final Words NONE = new Words("", Set.of());

    public static Words of(AttributeSpec.Hints hints) {
        List<String> given = hints.stopWords();
        if (given == null) {
            return new Words(Languages.code(Objects.requireNonNullElse(hints.language(), "english")), Set.of());
        }
        Set<String> stopWords = new HashSet<>();
        given.forEach(phrase -> forEach(phrase, word -> stopWords.add(lowerCase(word))));
        return new Words("", Set.copyOf(stopWords));
    }

    public static List<String> englishStopWords() {
        return EnglishAnalyzer.ENGLISH_STOP_WORDS_SET.stream()
                .map(word -> new String((char[]) word))
                .toList();
    }

    /** What the forms of a word have in common, such as its stem; empty for a stop word. */
    public String key(String word) {
        String lower = lowerCase(word);
        // Lucene takes these three for emoji.
        if (stopWords.contains(lower) || "©®™".contains(word)) {
            return "";
        }
        if (language.isEmpty()) {
            return Terms.keyOf(lower);
        }
        StringBuilder key = new StringBuilder();
        drain(
                Languages.analyser(language).tokenStream("", Normalizer.normalize(word, Normalizer.Form.NFKC)),
                key::append);
        return lowerCase(key.toString());
    }

    /** Letter by letter, as Lucene does it, so that 'İ' becomes one letter. */
    public static String lowerCase(String word) {
        return word.codePoints()
                .map(Character::toLowerCase)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    /** Passes on the words as they are spelt, stop words too. */
    public static void forEach(String text, Consumer<? super String> words) {
        String plain = Terms.composed(Markup.plain(text));

        StandardTokenizer tokenizer = new StandardTokenizer();
        tokenizer.setReader(new StringReader(plain));
        if (!Unspaced.mayOccurIn(plain)) {
            drain(tokenizer, words);
        } else {
            drain(
                    new CJKBigramFilter(new CJKWidthFilter(tokenizer), CJKBigramFilter.HAN | CJKBigramFilter.HIRAGANA),
                    run -> Unspaced.split(run, words));
        }
    }

    static void drain(TokenStream tokens, Consumer<? super String> words) {
        try (tokens) {
            CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
            tokens.reset();
            while (tokens.incrementToken()) {
                words.accept(term.toString());
            }
            tokens.end();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A rough count, of at least 1, that takes a UUID for one word and leaves out markup. */
    public static double roughCount(String text) {
        return 1
                + Terms.trim(Markup.plain(text))
                        .codePoints()
                        .mapToDouble(c -> c == ' ' ? 1 : Unspaced.shareOfWord(c))
                        .sum();
    }
}
