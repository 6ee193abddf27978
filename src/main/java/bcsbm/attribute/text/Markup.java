package bcsbm.attribute.text;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.lucene.analysis.charfilter.HTMLStripCharFilter;

/** Takes tags, entities and addresses out of a text, in time that is proportional to its length. */
public final class Markup {
    private static final Pattern TAG =
            Pattern.compile("</[A-Za-z][\\w:]{0,20}+>|<[A-Za-z][\\w:]{0,20}+ ?/>|<(?i:br|hr|p|li)>"
                    + "|<[A-Za-z][\\w:]{0,20}+\\s[\\w:-]{1,30}+=|&lt;/[A-Za-z]");
    private static final Pattern ENTITY = Pattern.compile("&(#\\d{1,6}|#[xX]\\p{XDigit}{1,5}|[A-Za-z]{2,8}\\d{0,2});");
    private static final Pattern FORUM_TAG =
            Pattern.compile("\\[/?(?i:b|i|u|s|url|img|quote|code|color|size|font|list|center)(=[^\\[\\]]{0,200}+)?]");

    /** It ends where a script without spaces goes on. */
    private static final Pattern URL = Pattern.compile(
            "(?i:(?:https?|ftps?|file)://|mailto:|(?<![a-z])www\\.|data:[a-z]{1,20}/)[^\\s\\p{Z}<>\"\\u0E00-\\uFFFF]*+");

    private Markup() {}

    /** What a reader of the rendered text would see, without addresses. */
    public static String plain(String text) {
        String plain = stripped(text);
        // Feeds and exports escape their markup once more.
        plain = plain.length() < text.length() ? stripped(plain) : plain;
        plain = plain.contains("[/") ? FORUM_TAG.matcher(plain).replaceAll(" ") : plain;
        boolean addresses = plain.indexOf(':') >= 0 || plain.contains("www.") || plain.contains("WWW.");
        return addresses ? URL.matcher(plain).replaceAll(" ") : plain;
    }

    public static boolean hasTags(String text) {
        return TAG.matcher(text).find();
    }

    /** With each entity as the character that it stands for. */
    public static String withoutEntities(String text) {
        return text.indexOf('&') < 0
                ? text
                : ENTITY.matcher(text)
                        .replaceAll(entity -> Matcher.quoteReplacement(
                                entity.group().equals("&apos;")
                                        ? "'"
                                        : StringEscapeUtils.unescapeHtml4(entity.group())));
    }

    private static String stripped(String text) {
        if (text.indexOf('<') < 0 && text.indexOf('&') < 0) {
            return text;
        }
        // From each instruction that is not closed, Lucene would search the whole rest. It reads a declaration once.
        try (Reader filter = new HTMLStripCharFilter(new StringReader(text.replace("<?", "<!")))) {
            return IOUtils.toString(filter);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
