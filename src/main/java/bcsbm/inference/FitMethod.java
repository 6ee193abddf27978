package bcsbm.inference;

import bcsbm.model.Fit;

/** A way to find communities. Each reads as the list of its phases, and hands each phase the settings that it needs. */
interface FitMethod {
    Fit fit(Observations data, FitContext context, Seeds seeds);
}
