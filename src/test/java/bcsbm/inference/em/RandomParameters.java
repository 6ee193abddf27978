package bcsbm.inference.em;

import bcsbm.inference.Observations;
import bcsbm.inference.RandomInputs;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Parameters from which to take a step. */
final class RandomParameters {
    private RandomParameters() {}

    static Parameters of(Observations data, int count, SplittableRandom random) {
        Parameters parameters = new Parameters(data, count);
        int stride = parameters.stride;
        for (double[] table : parameters.nodeShares) {
            Arrays.setAll(table, at -> at % stride < count ? random.nextDouble(0.01, 1) : 0);
        }
        Arrays.setAll(parameters.attributeRates, at -> at % stride < count ? random.nextDouble(0.01, 1) : 0);
        for (int r = 0; r < count; r++) {
            for (int s = 0; s < count; s++) {
                boolean mirrored = s < r && !data.links().graph().directed();
                parameters.linkShares[r * stride + s] =
                        mirrored ? parameters.linkShares[s * stride + r] : random.nextDouble(0.01, 1);
            }
        }
        parameters.normalise(RandomInputs.INLINE);
        return parameters;
    }
}
