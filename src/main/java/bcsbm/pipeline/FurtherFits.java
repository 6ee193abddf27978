package bcsbm.pipeline;

import bcsbm.config.FitConfig;
import bcsbm.diagnostics.Stability;
import bcsbm.graph.AttributedGraph;
import bcsbm.inference.FitContext;
import bcsbm.inference.Fitter;
import bcsbm.inference.Seeds;
import bcsbm.model.Detection;
import java.util.SplittableRandom;

/**
 * The fits to which an answer is compared. Each has another random seed, no earlier result to go on from, and only nine tenths of
 * the links and attributes: a search that always ends alike would otherwise look stable on noise.
 *
 * @param context that of the answer, whose features and heap they share
 */
record FurtherFits(Job job, AttributedGraph graph, FitContext context, Seeds seeds, FitConfig config) {

    /** One link or attribute in so many is left out. */
    private static final int LEFT_OUT = 10;

    Stability stabilityOf(Detection answer) {
        Stability stability = new Stability(answer);
        SplittableRandom random = new SplittableRandom(config.graph().randomSeed());
        for (int run = 1; run <= config.output().stabilityRuns(); run++) {
            job.phase("further fit " + run + " of " + config.output().stabilityRuns());

            long salt = random.nextLong();
            // A link is held from both of its nodes and perhaps in several layers, so its fate follows from the pair
            // alone.
            AttributedGraph sample = graph.without(
                    (node, other) -> isLeftOut(salt, Math.min(node, other), Math.max(node, other)),
                    (node, attribute) -> isLeftOut(~salt, node, attribute));
            Detection other = Fitter.detect(
                    sample,
                    context,
                    seeds.after(Seeds.NONE),
                    config.settings().withSeed(random.nextLong()),
                    job.workers());
            stability.add(
                    other,
                    Unplaced.blank(sample, seeds, config)
                            .or(graph.layers().kinds()::isContext)
                            .negate());
        }
        return stability;
    }

    private static boolean isLeftOut(long salt, int row, int column) {
        return new SplittableRandom(salt + ((long) row << Integer.SIZE) + column).nextInt(LEFT_OUT) == 0;
    }
}
