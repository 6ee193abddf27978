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
    public static final Placeholders NONE = new Placeholders(Set.of(), List.of());

    private static final Pattern DECORATION = Pattern.compile("[\\s\\p{Z}\\p{Pd}\\p{Ps}\\p{Pe}_.,;:?'\"<>*]+");

    public Placeholders(Set<String> forms, List<double[]> numbers) {
        this(
                Set.copyOf(forms),
                List.copyOf(numbers),
                forms.stream().mapToInt(String::length).max().orElse(0));
    }

    /** What spellings of a single value have in common: '(Not set)' and 'NOT_SET' do, and so do '-' and '---'. */
    public static String formOf(Object scalar) {
        if (scalar instanceof Long) {
            return scalar.toString();
        }
        String key = Terms.keyOf(scalar);
        if (key.chars().anyMatch(Character::isDigit) || key.chars().allMatch(Character::isLetter)) {
            return key;
        }
        String letters = DECORATION.matcher(key).replaceAll("");
        boolean run = key.chars().allMatch(c -> c == key.charAt(0) && c != '*');
        return letters.isEmpty() ? key.substring(0, run ? 1 : key.length()) : letters;
    }

    public Placeholders with(Collection<String> moreForms, List<double[]> moreNumbers) {
        return new Placeholders(
                Stream.concat(forms.stream(), moreForms.stream()).collect(Collectors.toSet()),
                Stream.concat(numbers.stream(), moreNumbers.stream()).toList());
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
