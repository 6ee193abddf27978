package bcsbm.model;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Scores the links that one node could have at one end of a layer. A score is the expected weight of the link, in units
 * of the mean link, and so compares across nodes and types. It mixes the model's rate with the flow along short paths,
 * in the proportion that the fitted graph showed.
 *
 * @param rate the weight that the communities alone expect of a link with another node
 */
public record LinkScorer(double closure, ToDoubleFunction<FittedNode> rate) {

    /** Added to a node's strength: a node without links may yet gain one. */
    public static final double SPARE_LINK = 1;

    /**
     * The short paths that speak for a link.
     *
     * @param closure the share of links that they explain better than the communities do
     * @param steps 2 for common neighbours, or 3 where links run between two sides
     */
    public record Paths(double closure, int steps) {

        public static final Paths NONE = new Paths(0, 2);
    }

    /** Gives the {@link #rate} of each node. */
    public interface Rates extends Function<FittedNode, ToDoubleFunction<FittedNode>> {}

    /**
     * What one path of two links adds to the flow between its ends: Zhou, Lü and Zhang's resource allocation.
     *
     * @param through the strength of the node between them, on its stronger side
     */
    public static double flow(double firstWeight, double through, double secondWeight) {
        double product = firstWeight * secondWeight;
        return product == 0 ? 0 : product / Math.max(through, Math.max(firstWeight, secondWeight));
    }

    /** The score of a link with {@code other}, given the summed flow of the paths to it. */
    public double score(FittedNode other, double flow) {
        return (1 - closure) * rate.applyAsDouble(other) + closure * flow;
    }
}
