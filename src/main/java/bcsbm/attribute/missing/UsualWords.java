package bcsbm.attribute.missing;

import bcsbm.attribute.Lists;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Sample;
import bcsbm.attribute.Terms;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What people and programs write for "not known". */
public final class UsualWords {
    private static final Set<String> SURE =
            forms("unknown|not known|n/a|n/d|null|undefined|missing|not available|not applicable|not specified"
                    + "|unspecified|not set|unset|not provided|not given|not stated|not reported|not recorded|not disclosed"
                    + "|undisclosed|not defined|no data|no value|no answer|no response|no information|no info|don't know"
                    + "|to be determined|to be announced|\\N|?|.|_|#VALUE!|#REF!|#DIV/0!|#N/A|0000-00-00|0000-00-00 00:00:00"
                    + "|00/00/0000|unbekannt|keine Angabe|inconnu|inconnue|non renseigné|desconocido|desconocida|sin datos"
                    + "|desconhecido|não informado|sconosciuto|onbekend|okänd|ukendt|ukjent|nieznany|brak danych"
                    + "|неизвестно|нет данных|bilinmiyor|غير معروف|不明|未知|不详|不詳|未設定|미상|알 수 없음");

    /** Among codes of their length these are codes too: NA is Namibia, and North America. */
    private static final Set<String> SHORT = forms("NA|NaN|NaT|nil|TBD|TBA|UNK|k.A.|n.d.|XX|XXX");

    /** Beside a plus these are signs. */
    private static final Set<String> DASHES = forms("-|–|—");

    /** Often a real answer. */
    private static final Set<String> DOUBTFUL = forms("none|blank|empty|nothing|-1");

    /** All the words, for a property in which no word is a real value. */
    public static final Set<String> ALL = Stream.of(SURE, SHORT, DASHES, DOUBTFUL)
            .flatMap(Set::stream)
            .filter(form -> Double.isNaN(Numbers.of(form)))
            .collect(Collectors.toUnmodifiableSet());

    private static final int LOOKED_AT = 1000;

    private UsualWords() {}

    private static Set<String> forms(String words) {
        return Stream.of(words.split("\\|")).map(Placeholders::formOf).collect(Collectors.toUnmodifiableSet());
    }

    /** Those that cannot be real values beside the sample's others. */
    public static Placeholders among(Sample sample) {
        List<String> values = sample.values().stream()
                .flatMap(value ->
                        value instanceof String[] list ? Stream.of(list).limit(3) : Stream.of(value))
                .filter(value -> Lists.isString(value) && value.toString().length() <= 40)
                .limit(LOOKED_AT)
                .map(Terms::label)
                .distinct()
                .filter(key -> !SURE.contains(Placeholders.formOf(key)) && !mayBeOne(Placeholders.formOf(key)))
                .toList();
        Set<String> forms = new HashSet<>(SURE);
        for (String form : SHORT) {
            long codes = values.stream()
                    .filter(key -> key.length() == form.length() && key.matches("[a-z]{2}|[A-Z]+"))
                    .count();
            if (codes < 2 || 2 * codes < values.size()) {
                forms.add(form);
            }
        }
        if (values.stream().noneMatch(key -> key.matches("\\++"))) {
            forms.addAll(DASHES);
        }
        return new Placeholders(forms, List.of());
    }

    /** Whether a form is a placeholder in some properties, and a real value in others. */
    public static boolean mayBeOne(String form) {
        return SHORT.contains(form) || DASHES.contains(form) || DOUBTFUL.contains(form);
    }
}
