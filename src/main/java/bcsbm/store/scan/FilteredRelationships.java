package bcsbm.store.scan;

import bcsbm.Report;
import bcsbm.store.Filter;
import bcsbm.store.Selection;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** Those of some relationships that pass the selection's filter, and that of their type. */
public final class FilteredRelationships {
    private final Relationships all;
    private final Filter common;
    private final Map<Integer, Filter> ofType = new TreeMap<>();

    public FilteredRelationships(Relationships all, Selection selection) {
        this.all = all;
        this.common = selection.relationshipFilter();
        selection.weighting().rules().forEach((type, rule) -> {
            if (!rule.filter().isEmpty()) {
                ofType.put(all.type(type), rule.filter());
            }
        });
    }

    /** Visits each once, and returns what is to {@link FilterMatcher#check check} the filters afterwards. */
    public Consumer<Report> forEach(Supplier<Relationships.Visitor> visitors) {
        if (common.isEmpty() && ofType.isEmpty()) {
            all.forEach(visitors);
            return report -> {};
        }
        FilterMatcher first = new FilterMatcher(common);
        Map<Integer, FilterMatcher> own = new TreeMap<>();
        ofType.forEach((type, filter) -> own.put(type, new FilterMatcher(filter)));
        all.forEach(() -> new Sieve(first, own, visitors.get()));
        return report -> {
            check(first, type -> true, report);
            own.forEach((type, matcher) -> check(matcher, type::equals, report));
        };
    }

    private void check(FilterMatcher matcher, IntPredicate types, Report report) {
        matcher.check("relationship", all::knows, () -> all.propertyNames(types), all.whyLacking(), report);
    }

    /** With repeats and self-loops. This may pass over them, but holds none. */
    public long count() {
        if (common.isEmpty() && ofType.isEmpty()) {
            return all.count();
        }
        LongAdder count = new LongAdder();
        forEach(() -> (relationship, type, source, target) -> count.increment()).accept(new Report());
        return count.sum();
    }

    private record Sieve(FilterMatcher common, Map<Integer, FilterMatcher> ofType, Relationships.Visitor next)
            implements Relationships.Visitor {
        @Override
        public void visit(Relationships.Current relationship, int type, int source, int target) {
            FilterMatcher own = ofType.get(type);
            if (common.passes(relationship) && (own == null || own.passes(relationship))) {
                next.visit(relationship, type, source, target);
            }
        }

        @Override
        public void finish() {
            next.finish();
        }
    }
}
