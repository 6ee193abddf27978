package bcsbm.attribute.parse;

import bcsbm.attribute.Terms;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.function.Consumer;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/** The words of a text, by Lucene's standard analysis: Unicode word breaks, lower case, no English stop words. */
final class Words {
    private Words() {}

    static void forEach(String text, Consumer<Object> word) {
        // An Analyzer would cache this chain in the server's own threads, beyond the end of the call.
        StandardTokenizer tokenizer = new StandardTokenizer();
        tokenizer.setReader(new StringReader(Normalizer.normalize(text, Normalizer.Form.NFC)));
        try (TokenStream words =
                new StopFilter(new LowerCaseFilter(tokenizer), EnglishAnalyzer.ENGLISH_STOP_WORDS_SET)) {
            CharTermAttribute term = words.addAttribute(CharTermAttribute.class);
            words.reset();
            while (words.incrementToken()) {
                word.accept(term.toString());
            }
            words.end();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A rough count that takes an address or a UUID for one word, and two characters of an unspaced script for one. */
    static double roughCount(String text) {
        String trimmed = Terms.trim(text);
        return 1
                + trimmed.codePoints()
                        .mapToDouble(c -> c == ' ' ? 1 : isUnspaced(c) ? 0.5 : 0)
                        .sum();
    }

    private static boolean isUnspaced(int codePoint) {
        return codePoint > 0xE00
                && switch (Character.UnicodeScript.of(codePoint)) {
                    case HAN, HIRAGANA -> true;
                    default -> false;
                };
    }
}
