package bcsbm.attribute.text;

import java.io.StringReader;
import java.lang.Character.UnicodeScript;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.th.ThaiTokenizer;

/** The scripts that put no spaces between words. Unicode's word breaks leave a whole run of most of them in one piece. */
final class Unspaced {
    /** Thai comes first among them. */
    private static final int FIRST = 0xE00;

    private static final Pattern LETTER = Pattern.compile("\\P{M}\\p{M}*+");

    /** A longer run of katakana or hangul is more than a word. */
    private static final int LONGEST_WORD = 9;

    private static final int ETHIOPIC_WORD_SPACE = 0x1361;

    private Unspaced() {}

    static boolean mayOccurIn(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= FIRST) {
                return true;
            }
        }
        return false;
    }

    /** Passes on a token as it is, as Thai words, or as pairs of letters where there is no dictionary. */
    static void split(String token, Consumer<? super String> words) {
        UnicodeScript script = UnicodeScript.of(token.codePointAt(0));
        boolean phrase =
                (script == UnicodeScript.KATAKANA || script == UnicodeScript.HANGUL) && token.length() > LONGEST_WORD;
        if (script == UnicodeScript.THAI && ThaiTokenizer.DBBI_AVAILABLE) {
            ThaiTokenizer thai = new ThaiTokenizer();
            thai.setReader(new StringReader(token));
            Words.drain(thai, words);
        } else if (phrase || comesInRuns(script)) {
            List<String> letters =
                    LETTER.matcher(token).results().map(MatchResult::group).toList();
            for (int i = 1; i < letters.size(); i++) {
                words.accept(letters.get(i - 1) + letters.get(i));
            }
        } else {
            words.accept(token);
        }
    }

    /** About how much of a word a character is; 0 where spaces tell. */
    static double shareOfWord(int codePoint) {
        UnicodeScript script = codePoint < FIRST ? UnicodeScript.COMMON : UnicodeScript.of(codePoint);
        return switch (script) {
            case HAN, HIRAGANA, YI -> 0.5;
            case KATAKANA, TIBETAN -> 0.2;
            case HANGUL -> 0.1;
            case ETHIOPIC -> codePoint == ETHIOPIC_WORD_SPACE ? 1 : 0;
            default -> comesInRuns(script) ? 0.2 : 0;
        };
    }

    private static boolean comesInRuns(UnicodeScript script) {
        return switch (script) {
            case THAI, LAO, KHMER, MYANMAR, TAI_LE, NEW_TAI_LUE, TAI_THAM, TAI_VIET, JAVANESE, BALINESE, BUGINESE, YI ->
                true;
            default -> false;
        };
    }
}
