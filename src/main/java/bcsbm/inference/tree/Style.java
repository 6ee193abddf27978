package bcsbm.inference.tree;

/** How a method spaces and numbers its levels. */
public enum Style {
    /** About one level for each halving of the count. An id names one community of the whole tree. */
    HALVING(1.5, 20, 1_000_000),
    /** A few levels that lie far apart. Ids run from 0 on each. */
    FEW(3, 5, 0);

    /** A level that does not stand out has communities this many times larger or smaller than those of every other. */
    final double step;

    /** The most levels that are chosen above the finest. */
    final int most;

    /** The ids of a level begin at this times its number. */
    final long idStride;

    Style(double step, int most, long idStride) {
        this.step = step;
        this.most = most;
        this.idStride = idStride;
    }
}
