package bcsbm.inference;

import bcsbm.graph.NodeFeatures;
import bcsbm.model.Fit;

/** A way to find communities. Each reads as the list of its phases, and hands each phase the settings that it needs. */
interface FitMethod {
    Fit fit(Observations data, NodeFeatures features, Seeds seeds);
}
