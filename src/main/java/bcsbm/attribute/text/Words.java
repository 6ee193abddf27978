package bcsbm.attribute.text;

import bcsbm.attribute.AttributeSpec;
import bcsbm.attribute.Terms;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.cjk.CJKBigramFilter;
import org.apache.lucene.analysis.cjk.CJKWidthFilter;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/** The words of a text, by Lucene's analysis: Unicode word breaks and lower case. */
public record Words(Set<String> stopWords) {
    /** For a property that is no text. */
    public static final Words NONE = new Words(Set.of());

    public static Words of(AttributeSpec.Hints hints) {
        List<String> given = hints.stopWords();
        Set<String> stopWords = new HashSet<>();
        if (given == null) {
            stopWords.addAll(StopWords.of(Objects.requireNonNullElse(hints.language(), "english")));
        } else {
            given.forEach(phrase -> NONE.forEach(phrase, stopWords::add));
        }
        return new Words(Set.copyOf(stopWords));
    }

    public void forEach(String text, Consumer<? super String> words) {
        Consumer<String> kept = word -> {
            // Lucene takes these three for emoji.
            if (!stopWords.contains(word) && (word.length() > 1 || "©®™".indexOf(word.charAt(0)) < 0)) {
                words.accept(word);
            }
        };
        String plain = Terms.composed(Markup.plain(text));
        // An Analyzer would cache this chain in the server's own threads, beyond the end of the call.
        StandardTokenizer tokenizer = new StandardTokenizer();
        tokenizer.setReader(new StringReader(plain));
        if (!Unspaced.mayOccurIn(plain)) {
            drain(new LowerCaseFilter(tokenizer), kept);
        } else {
            drain(
                    new CJKBigramFilter(
                            new LowerCaseFilter(new CJKWidthFilter(tokenizer)),
                            CJKBigramFilter.HAN | CJKBigramFilter.HIRAGANA),
                    run -> Unspaced.split(run, kept));
        }
    }

    static void drain(TokenStream tokens, Consumer<String> words) {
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
