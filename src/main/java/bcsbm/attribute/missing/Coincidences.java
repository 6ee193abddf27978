package bcsbm.attribute.missing;

import bcsbm.attribute.Sample;
import bcsbm.attribute.Terms;
import bcsbm.partition.Window;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells a placeholder from a real value by its company. 'None' may be an answer, but not where exactly the same nodes give
 * it in another property too.
 */
public final class Coincidences {
    private static final int FEWEST = 5;
    private static final double SAME_NODES = 0.98;

    /** A value that is no usual word needs two other properties, and this share of the nodes. */
    private static final double COMMON = 0.1;

    private static final int LONGEST = 40;
    private static final String ZERO = "0";
    private static final Pattern NUMERAL = Pattern.compile("\\P{L}{0,2}\\d");

    /** The nodes that were sampled for a property, and those of each of its common values. */
    private record Holders(
            Set<Integer> all, Map<String, Set<Integer>> byForm, Set<Integer> unknown, int distinct, boolean numeric) {
        static Holders of(Sample sample) {
            Set<Integer> all = new HashSet<>();
            Map<Object, String> forms = new HashMap<>();
            Map<String, Set<Integer>> byForm = new HashMap<>();
            for (int i = 0; i < sample.values().size(); i++) {
                Object value = sample.values().get(i);
                if (Terms.isScalar(value) && value.toString().length() <= LONGEST) {
                    all.add(sample.node(i));
                    byForm.computeIfAbsent(
                                    forms.computeIfAbsent(value, Placeholders::formOf), unseen -> new HashSet<>())
                            .add(sample.node(i));
                }
            }
            int distinct = byForm.size();
            boolean numeric = byForm.keySet().stream()
                    .anyMatch(
                            form -> !form.equals(ZERO) && NUMERAL.matcher(form).lookingAt());
            Set<Integer> unknown = new HashSet<>();
            byForm.forEach((form, nodes) -> unknown.addAll(UsualWords.ALL.contains(form) ? nodes : Set.of()));
            byForm.entrySet()
                    .removeIf(each -> each.getValue().size() < FEWEST
                            || !(UsualWords.mayBeOne(each.getKey())
                                    || each.getValue().size() >= COMMON * all.size()));
            return new Holders(all, byForm, unknown, distinct, numeric);
        }

        /** Among the nodes that both samples have. */
        boolean coincide(Set<Integer> own, Holders other, Set<Integer> theirs) {
            // Most pairs differ on their first few nodes.
            long allowed = (long) ((1 - SAME_NODES) * own.size()) + 1;
            if (own.stream()
                    .filter(node -> !theirs.contains(node) && other.all.contains(node))
                    .skip(allowed)
                    .findAny()
                    .isPresent()) {
                return false;
            }
            long both = own.stream().filter(theirs::contains).count();
            return both >= FEWEST
                    && both
                            >= SAME_NODES
                                    * own.stream().filter(other.all::contains).count()
                    && both
                            >= SAME_NODES
                                    * theirs.stream().filter(all::contains).count();
        }
    }

    /**
     * What is found of one property.
     *
     * @param forms those of its placeholders
     * @param zero whether 0 would be one, were it not among numbers, where it may as well say "none of any"
     */
    public record Found(Set<String> forms, boolean zero) {
        private static final Found NOTHING = new Found(Set.of(), false);
    }

    private Coincidences() {}

    /** For each sample. */
    public static List<Found> among(List<Sample> samples) {
        if (samples.size() < 2) {
            return Collections.nCopies(samples.size(), Found.NOTHING);
        }
        List<Holders> all = samples.stream().map(Holders::of).toList();
        return IntStream.range(0, all.size()).mapToObj(own -> of(own, all)).toList();
    }

    private static Found of(int property, List<Holders> all) {
        Holders own = all.get(property);
        Set<String> forms = new HashSet<>();
        own.byForm.forEach((form, nodes) -> {
            boolean word = UsualWords.mayBeOne(form);
            int needed = word && !form.equals("-1") ? 1 : 2;
            long witnesses = Window.around(property, all.size())
                    .filter(other -> other != property)
                    .mapToObj(all::get)
                    .filter(other -> own.coincide(nodes, other, other.byForm.getOrDefault(form, Set.of()))
                            || (word && own.coincide(nodes, other, other.unknown)))
                    .limit(needed)
                    .count();
            if (witnesses == needed) {
                forms.add(form);
            }
        });
        boolean zero = own.numeric && forms.remove(ZERO);
        // Properties that agree in most of their values are copies of each other.
        return 2 * forms.size() < own.distinct
                ? new Found(forms, zero && 2 * (forms.size() + 1) < own.distinct)
                : Found.NOTHING;
    }
}
