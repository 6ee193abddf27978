package bcsbm.attribute.text;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;

/** The languages that a text may be in, and Lucene's analyser for each. */
public final class Languages {
    /** By ISO 639 code, the package and the name of the analyser. */
    private static final Map<String, String> CLASSES = Stream.of(
                    ("ar.Arabic hy.Armenian eu.Basque bn.Bengali bg.Bulgarian ca.Catalan cz.Czech da.Danish nl.Dutch en.English"
                                    + " et.Estonian fi.Finnish fr.French gl.Galician de.German el.Greek hi.Hindi hu.Hungarian id.Indonesian"
                                    + " ga.Irish it.Italian lv.Latvian lt.Lithuanian ne.Nepali no.Norwegian fa.Persian pt.Portuguese"
                                    + " ro.Romanian ru.Russian sr.Serbian es.Spanish sv.Swedish ta.Tamil te.Telugu th.Thai tr.Turkish")
                            .split(" "))
            .collect(Collectors.toUnmodifiableMap(name -> name.substring(0, 2).replace("cz", "cs"), name -> name));

    /** Chinese, Japanese and Korean have no analyser, and their words stay as they are. */
    private static final List<String> CODES = Stream.concat(CLASSES.keySet().stream(), Stream.of("zh", "ja", "ko"))
            .toList();

    private static final Map<String, Analyzer> ANALYSERS = new ConcurrentHashMap<>();

    private Languages() {}

    /** Their English names, in order, and then 'none'. */
    public static List<String> names() {
        return Stream.concat(CODES.stream().map(Languages::name).sorted(), Stream.of("none"))
                .toList();
    }

    /** One of {@link #names}, for that name or a language's code in any case. */
    public static Optional<String> named(String nameOrCode) {
        String wanted = nameOrCode.toLowerCase(Locale.ROOT);
        return Optional.of(CODES.contains(wanted) ? name(wanted) : wanted).filter(names()::contains);
    }

    /** The code of the language with one of those names; empty if it has no analyser. */
    static String code(String name) {
        return CLASSES.keySet().stream()
                .filter(code -> name(code).equals(name))
                .findFirst()
                .orElse("");
    }

    public static boolean hasAnalyser(String code) {
        return CLASSES.containsKey(code);
    }

    /** Any thread may use it. */
    static Analyzer analyser(String code) {
        return ANALYSERS.computeIfAbsent(code, unseen -> {
            try {
                return Class.forName("org.apache.lucene.analysis." + CLASSES.get(code) + "Analyzer")
                        .asSubclass(Analyzer.class)
                        .getConstructor()
                        .newInstance();
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("Lucene has no analyser for the language " + code, e);
            }
        });
    }

    private static String name(String code) {
        return Locale.forLanguageTag(code).getDisplayLanguage(Locale.ENGLISH).toLowerCase(Locale.ROOT);
    }
}
