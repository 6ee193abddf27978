package bcsbm.inference;

/** Chooses the number of communities by description length. */
final class CountSearch {
    private CountSearch() {}

    static int choose(Problem problem, Roles roles) {
        int least = Math.max(1, problem.seeds.communityCount());
        int most = Math.min(problem.settings.maxCommunityCount(), problem.nodeCount);
        int best = least;
        double shortest = Double.POSITIVE_INFINITY;
        for (int count = least; count <= most && count <= best + 2; count++) {
            for (Refinement.Result result : AnchoredMethod.candidates(problem, roles, count)) {
                double length = new DescriptionLength(problem, result.partition()).nats();
                if (length < shortest - 3) {
                    shortest = length;
                    best = count;
                }
            }
        }
        return best;
    }
}
