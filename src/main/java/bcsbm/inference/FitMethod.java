package bcsbm.inference;

import bcsbm.graph.NodeFeatures;
import bcsbm.model.Fit;
import java.util.function.Supplier;

/** A way to find communities. Each reads as the list of its phases, and hands each phase the settings that it needs. */
interface FitMethod {
    Fit fit(Observations data, Supplier<NodeFeatures> features, Seeds seeds);
}
