package bcsbm.store.model;

import static bcsbm.Wording.show;
import static bcsbm.Wording.suggest;

import bcsbm.BcsbmException;
import bcsbm.graph.Kind;
import bcsbm.graph.Schema;
import bcsbm.model.Communities;
import bcsbm.model.FittedNode;
import bcsbm.model.LinkScorer;
import bcsbm.model.Placer;
import bcsbm.model.Side;
import bcsbm.model.paths.ScoredNode;
import bcsbm.model.paths.Top;
import bcsbm.store.Selection;
import bcsbm.store.scan.SelectedNodes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Ranks the links that one node does not have on one side, among those that the model's schema has. */
public final class MissingLinks {

    private static final Comparator<Suggestion> BEST_FIRST =
            Comparator.comparing(Suggestion::other, ScoredNode.BEST_FIRST);

    private final StoredModel model;
    private final Schema schema;
    private final long node;
    private final Wanted wanted;
    private final Placer placer;
    private final FittedNode own;
    private final int kind;
    private final Set<Long> linked;
    private final Flows flows;
    private final Map<Integer, List<Option>> optionsOfKind = new HashMap<>();
    private final Map<Integer, ToDoubleBiFunction<FittedNode, Long>> scorersOfEnd = new HashMap<>();
    private final Top<Suggestion> best;

    /**
     * Which links to rank.
     *
     * @param types of the links, or {@link Selection#ALL}
     * @param labels the other node needs one of these, or {@link Selection#ALL}
     */
    public record Wanted(Side side, int limit, List<String> types, List<String> labels) {

        private boolean takes(String type) {
            return types.equals(Selection.ALL) || types.contains(type);
        }
    }

    /** A link, and its likeliest type if the model knows any. */
    public record Suggestion(ScoredNode other, @Nullable String type) {}

    /** A way to link with the nodes of one kind, and the share of its layer's links with them that are of wanted types. */
    private record Option(int end, int far, @Nullable String type, double share) {}

    /** Reads the node's neighbours. Refuses a type that the model does not read. */
    public MissingLinks(StoredModel model, long node, Wanted wanted) {
        this.model = model;
        this.schema = model.communities().census().schema();
        this.node = node;
        this.wanted = wanted;
        checkTypes();
        this.placer = model.communities().placer();
        this.own = model.fittedOrPlaced(node, placer);
        this.kind = model.neighbours().kindOf(model.node(node));
        List<Neighbours.Tie> ties = model.neighbours().of(model.node(node), wanted.side());
        this.linked = ties.stream()
                .filter(tie -> wanted.takes(tie.type()))
                .map(Neighbours.Tie::other)
                .collect(Collectors.toSet());
        this.flows = new Flows(model, node, own, wanted.side(), ties);
        this.best = new Top<>(wanted.limit(), BEST_FIRST);
    }

    private void checkTypes() {
        List<String> read = model.header().selection().types();
        Set<String> known = new HashSet<>(read);
        schema.patterns().forEach(pattern -> known.add(pattern.type()));
        known.removeAll(Selection.ALL);
        for (String type : wanted.types()) {
            // A model of format 1 does not know which types '*' stood for.
            if (!Selection.ALL.contains(type)
                    && !known.contains(type)
                    && !(read.equals(Selection.ALL) && known.isEmpty())) {
                throw new BcsbmException(
                        "relationshipTypes: model " + show(model.header().name()) + " has no links of the type "
                                + show(type) + "." + suggest(type, known));
            }
        }
    }

    /** The likeliest of all fitted nodes. */
    public List<Suggestion> amongFitted() {
        model.forEachFitted(wanted.labels(), (fitted, other) -> offer(other, fitted));
        return best.toList();
    }

    /** The likeliest of these nodes, fitted or not. */
    public List<Suggestion> among(List<Long> candidates) {
        candidates.stream()
                .distinct()
                .filter(other -> wanted.labels().equals(Selection.ALL)
                        || SelectedNodes.hasAny(model.node(other), wanted.labels()))
                .forEach(other -> offer(other, model.fittedOrPlaced(other, placer)));
        return best.toList();
    }

    private void offer(long other, FittedNode fitted) {
        if (other == node || linked.contains(other)) {
            return;
        }
        optionsOfKind.computeIfAbsent(model.neighbours().kindOf(model.node(other)), this::options).stream()
                .map(option -> new Suggestion(
                        new ScoredNode(other, option.share() * scorer(option).applyAsDouble(fitted, other)),
                        option.type()))
                .min(BEST_FIRST)
                .ifPresent(best::offer);
    }

    private ToDoubleBiFunction<FittedNode, Long> scorer(Option option) {
        return scorersOfEnd.computeIfAbsent(option.end(), end -> {
            Communities communities = model.communities();
            LinkScorer scorer = new LinkScorer(
                    communities.paths().get(end).closure(),
                    communities.linkRates(end).apply(own));
            LongToDoubleFunction flow = flows.at(end, option.far());
            return (fitted, other) -> scorer.score(fitted, flow.applyAsDouble(other));
        });
    }

    /** One for each end at which the node can meet a node of this kind. */
    private List<Option> options(int otherKind) {
        boolean directed = model.communities().directed();
        Map<Integer, List<Schema.Pattern>> byEnd = schema.seen(
                        !directed || wanted.side() == Side.OUT, !directed || wanted.side() == Side.IN)
                .filter(pattern -> (kind == Kind.UNKNOWN || pattern.source() == kind)
                        && (otherKind == Kind.UNKNOWN || pattern.target() == otherKind))
                .collect(Collectors.groupingBy(Schema.Pattern::sourceEnd, TreeMap::new, Collectors.toList()));
        if (byEnd.isEmpty() && (!schema.used() || schema.patterns().isEmpty())) {
            return withoutSchema(directed);
        }
        List<Option> options = new ArrayList<>();
        for (List<Schema.Pattern> patterns : byEnd.values()) {
            List<Schema.Pattern> taken =
                    patterns.stream().filter(this::isWanted).toList();
            if (!taken.isEmpty()) {
                Schema.Pattern commonest = taken.get(0);
                options.add(new Option(
                        commonest.sourceEnd(),
                        commonest.targetEnd(),
                        commonest.type(),
                        count(taken) / count(patterns)));
            }
        }
        return options;
    }

    /** Nobody is advised to make a negative link, unless they ask for a type that the fit was told is negative. */
    private boolean isWanted(Schema.Pattern pattern) {
        return pattern.relation().negative()
                ? wanted.types().contains(pattern.type())
                        && model.header()
                                        .selection()
                                        .weighting()
                                        .ruleOf(pattern.type())
                                        .weight()
                                < 0
                : wanted.takes(pattern.type());
    }

    /** Any two nodes can be linked, by a type that is known only if there is no choice. */
    private List<Option> withoutSchema(boolean directed) {
        List<String> read =
                schema.patterns().isEmpty() ? model.header().selection().types() : schema.types(0);
        List<String> types = wanted.types().equals(Selection.ALL) ? read : wanted.types();
        int end = directed && wanted.side() == Side.IN ? 1 : 0;
        String type = types.size() == 1 && !types.equals(Selection.ALL) ? types.get(0) : null;
        return wanted.types().isEmpty() ? List.of() : List.of(new Option(end, directed ? 1 - end : end, type, 1));
    }

    private static double count(List<Schema.Pattern> patterns) {
        return patterns.stream().mapToDouble(Schema.Pattern::count).sum();
    }
}
