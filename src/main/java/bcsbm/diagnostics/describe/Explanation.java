package bcsbm.diagnostics.describe;

import bcsbm.graph.SparseVector;
import bcsbm.model.AttributeStats;
import bcsbm.model.Evidence;
import bcsbm.model.Placer;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * What speaks for a node's community over the runner-up. Each figure is the natural logarithm of a likelihood ratio:
 * positive for the community, negative for the runner-up. They add up. The lists have the strongest support first.
 *
 * @param community the position of the largest membership
 * @param runnerUp the position of the next best, or {@link Placer#NONE} in a model of one community
 * @param prior what the sizes of the two communities say
 * @param attributes the first of each of the {@link Evidence#values}, with what they all say
 */
public record Explanation(
        int community,
        int runnerUp,
        double prior,
        List<Reason<AttributeStats>> attributes,
        List<Reason<Evidence.Link>> links) {

    /** An attribute or a link, and how strongly it speaks. */
    public record Reason<T>(T subject, double evidence) {}

    /** Explains a membership, fitted or predicted, by the node's evidence. */
    public static Explanation of(Placer placer, Evidence evidence, SparseVector membership) {
        int community = membership.argmax();
        int runnerUp = placer.runnerUp(evidence, membership);
        int rival = runnerUp == Placer.NONE ? community : runnerUp;
        Function<IntToDoubleFunction, Double> margin =
                vote -> vote.applyAsDouble(community) - vote.applyAsDouble(rival);
        return new Explanation(
                community,
                runnerUp,
                margin.apply(placer.sizeVote(evidence.kind())),
                reasons(evidence.values(), value -> value.stream()
                                .mapToDouble(attribute -> margin.apply(placer.vote(attribute)))
                                .sum())
                        .stream()
                        .map(reason -> new Reason<>(reason.subject().get(0), reason.evidence()))
                        .toList(),
                reasons(evidence.links(), margin.compose(placer::vote)));
    }

    private static <T> List<Reason<T>> reasons(List<T> subjects, Function<T, Double> margin) {
        return subjects.stream()
                .map(subject -> new Reason<>(subject, margin.apply(subject)))
                .sorted(Comparator.comparingDouble(reason -> -reason.evidence()))
                .toList();
    }
}
