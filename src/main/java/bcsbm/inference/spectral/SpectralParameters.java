package bcsbm.inference.spectral;

/**
 * The constants of the {@link Views} and the {@link Cuts}.
 *
 * @param oversampling the columns beyond a view's rank on which it iterates, which speed its convergence
 * @param iterations the most iterations for a view. It is only a start, and need not be exact.
 * @param settled they end once the sum of the leading squared singular values grows by less than this share
 * @param manyRows making more rows than this orthogonal costs as much as the products, and every other time is enough
 * @param sampleNodes the directions of the attributes alone are learnt from a sample of at least this many nodes
 * @param samplePerAttribute and of as many as hold each attribute this often, on average
 * @param fillHops the hops over which a point is handed to nodes without attributes
 * @param spareRank the further dimensions of the inward view. Its first eigenvector only shows the degrees, and a sparse
 *     graph spends more on loose ends.
 * @param inwardDegree the degree of the polynomial that singles out the leading eigenvectors
 * @param inwardCut it stays within ±1 up to this share of the largest eigenvalue
 * @param powerSteps the steps that estimate that eigenvalue
 * @param meansRounds the most rounds of k-means
 * @param samplePerCentre the nodes from which it learns each centre
 * @param cutSteps the steps that find the axis along which a community is cut
 * @param cutTurns and the turns that find the place
 */
record SpectralParameters(
        int oversampling,
        int iterations,
        double settled,
        int manyRows,
        double sampleNodes,
        double samplePerAttribute,
        int fillHops,
        int spareRank,
        int inwardDegree,
        double inwardCut,
        int powerSteps,
        int meansRounds,
        int samplePerCentre,
        int cutSteps,
        int cutTurns) {
    static final SpectralParameters SPECTRAL = new SpectralParameters(
            /* oversampling= */ 8,
            /* iterations= */ 8,
            /* settled= */ 0.01,
            /* manyRows= */ 50_000,
            /* sampleNodes= */ 100_000,
            /* samplePerAttribute= */ 500,
            /* fillHops= */ 6,
            /* spareRank= */ 2,
            /* inwardDegree= */ 4,
            /* inwardCut= */ 0.5,
            /* powerSteps= */ 12,
            /* meansRounds= */ 20,
            /* samplePerCentre= */ 256,
            /* cutSteps= */ 10,
            /* cutTurns= */ 5);
}
