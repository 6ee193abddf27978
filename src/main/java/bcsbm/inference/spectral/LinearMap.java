package bcsbm.inference.spectral;

import bcsbm.compute.Table;

/** A matrix with a row per node that is never formed, only applied. Either product may overwrite its argument. */
interface LinearMap {
    int columnCount();

    Table times(Table right);

    Table transposedTimes(Table left);
}
