package bcsbm.attribute.missing;

import bcsbm.attribute.Numbers;
import bcsbm.attribute.Terms;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The values of one property that mean "not known".
 *
 * @param forms of single values; see {@link #formOf}
 * @param longest the length of the longest of those
 * @param numbers a position on the scale of a number, or a whole vector or point
 */
public record Placeholders(Set<String> forms, List<double[]> numbers, int longest) {
    private static final Pattern DECORATION = Pattern.compile("[\\s\\p{Z}\\p{Pd}\\p{Ps}\\p{Pe}_.,;:?'\"<>*]+");

    public static final Placeholders NONE = new Placeholders(Set.of(), List.of());

    /** The words that can mean nothing else in any property. */
    public static final Placeholders SURE = NONE.withWords(
            "unknown|not known|n/a|n/d|null|NaN|undefined|missing|not available|not applicable|not specified"
                    + "|unspecified|not set|unset|not provided|not given|not stated|not reported|not recorded|not disclosed"
                    + "|undisclosed|not defined|no data|no value|no answer|no response|no information|no info|don't know"
                    + "|to be determined|to be announced|\\N|?|.|_|#VALUE!|#REF!|#DIV/0!|#N/A|0000-00-00|0000-00-00 00:00:00"
                    + "|00/00/0000|unbekannt|keine Angabe|inconnu|inconnue|non renseigné|desconocido|desconocida|sin datos"
                    + "|desconhecido|não informado|sconosciuto|onbekend|okänd|ukendt|ukjent|nieznany|brak danych"
                    + "|неизвестно|нет данных|bilinmiyor|غير معروف|不明|未知|不详|不詳|未設定|미상|알 수 없음");

    /** With those that can mean nothing else among numbers, but may be real among words: NA is also Namibia. */
    public static final Placeholders AMONG_NUMBERS =
            SURE.withWords("NA|NaT|nil|none|blank|empty|nothing|TBD|TBA|UNK|k.A.|n.d.|XX|XXX|-|–|—|POINT EMPTY");

    public Placeholders(Set<String> forms, List<double[]> numbers) {
        this(
                Set.copyOf(forms),
                List.copyOf(numbers),
                forms.stream().mapToInt(String::length).max().orElse(0));
    }

    /** What spellings of a single value have in common: '(Not set)' and 'NOT_SET' do, and so do '-' and '---'. */
    private static String formOf(Object scalar) {
        String key = Terms.keyOf(scalar);
        if (key.chars().anyMatch(Character::isDigit) || key.chars().allMatch(Character::isLetter)) {
            return key;
        }
        String letters = DECORATION.matcher(key).replaceAll("");
        boolean run = key.chars().allMatch(c -> c == key.charAt(0) && c != '*');
        return letters.isEmpty() ? key.substring(0, run ? 1 : key.length()) : letters;
    }

    private Placeholders withWords(String words) {
        return with(List.of(words.split("\\|")));
    }

    /** With further values, each of which is a single one or an array of numbers. */
    public Placeholders with(Collection<?> values) {
        Stream<String> single = values.stream().filter(Terms::isScalar).map(Placeholders::formOf);
        Stream<double[]> arrays =
                values.stream().filter(double[].class::isInstance).map(double[].class::cast);
        return new Placeholders(
                Stream.concat(forms.stream(), single).collect(Collectors.toSet()),
                Stream.concat(numbers.stream(), arrays).toList());
    }

    /** Whether a value is single, and one of them. */
    public boolean has(Object value) {
        return !forms.isEmpty()
                && Terms.isScalar(value)
                && !(value instanceof String text && text.length() > 2 * longest + 16)
                && forms.contains(formOf(value));
    }

    /** Whether a value is one of them, be it single or a list. */
    public boolean hasAny(Object value) {
        double[] list = numbers.isEmpty() || Terms.isScalar(value) ? null : Numbers.list(value);
        return list == null ? has(value) : hasNumbers(list);
    }

    /** Lists compare to 32 bits, in which they are often stored. */
    public boolean hasNumbers(double[] value) {
        for (double[] known : numbers) {
            int same = 0;
            while (same < known.length
                    && known.length == value.length
                    && (known.length == 1 ? known[0] == value[0] : (float) known[same] == (float) value[same])) {
                same++;
            }
            if (same == value.length) {
                return true;
            }
        }
        return false;
    }
}
