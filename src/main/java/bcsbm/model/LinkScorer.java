package bcsbm.model;

import java.util.function.ToDoubleFunction;

/**
 * Scores the links that one node could have on one side. A score is the expected weight of the link, in units of the
 * mean link, and so compares across nodes. It mixes the model's rate with the flow through common neighbours (Zhou, Lü
 * and Zhang's resource allocation), in the proportion {@link Communities#closure} that the fitted graph showed.
 *
 * @param rate the weight that the communities alone expect of a link with another node
 */
public record LinkScorer(double closure, ToDoubleFunction<FittedNode> rate) {
    /** Added to a node's strength: a node without links may yet gain one. */
    public static final double SPARE_LINK = 1;

    /**
     * What one path of two links adds to the flow between its ends.
     *
     * @param through the strength of the node between them, on its stronger side
     */
    public static double flow(double firstWeight, double through, double secondWeight) {
        double product = firstWeight * secondWeight;
        return product == 0 ? 0 : product / Math.max(through, Math.max(firstWeight, secondWeight));
    }

    /** The score of a link with {@code other}, given the summed {@link #flow} of the paths of two links to it. */
    public double score(FittedNode other, double flow) {
        return (1 - closure) * rate.applyAsDouble(other) + closure * flow;
    }
}
