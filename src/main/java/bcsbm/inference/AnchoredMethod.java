package bcsbm.inference;

import bcsbm.compute.Sweep;
import bcsbm.graph.NodeFeatures;
import bcsbm.inference.FitSettings.Stage;
import bcsbm.inference.em.Anchor;
import bcsbm.inference.em.Em;
import bcsbm.inference.em.MembershipWeights;
import bcsbm.inference.em.Outcome;
import bcsbm.inference.em.Starts;
import bcsbm.inference.meanfield.Candidate;
import bcsbm.inference.meanfield.Echoes;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.inference.meanfield.Roles;
import bcsbm.inference.search.CandidateSearch;
import bcsbm.inference.search.CountSearch;
import bcsbm.inference.spectral.Views;
import bcsbm.model.Fit;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The default method: finds a good partition, then runs the paper's EM anchored to it. */
record AnchoredMethod(FitSettings settings, Sweep sweep, RandomStreams random) implements FitMethod {
    @Override
    public Fit fit(Observations data, NodeFeatures features, Seeds seeds) {
        List<String> warnings = new ArrayList<>();
        Candidate winner = search(data, features, seeds, warnings::add);
        return anchoredEm(data, seeds, winner).toFit(settings.communityCount(), warnings);
    }

    /** Draws starts from views of the graph, improves them by mean field, and chooses a count and a partition. */
    private Candidate search(Observations data, NodeFeatures features, Seeds seeds, Consumer<String> warnings) {
        Echoes echoes = Echoes.of(data);
        Views views = new Views(data, echoes.linkCount() > 0, settings.runs(Stage.EMBEDDINGS), sweep, random);
        Roles roles = settings.runs(Stage.ROLES) ? Roles.of(features, data.kinds()) : Roles.none(data.kinds());
        MeanField meanField = new MeanField(data, echoes, roles, settings.runs(Stage.REFINEMENT), sweep);

        int count = settings.communityCount();
        Optional<Partition> known = Optional.empty();
        if (count == FitSettings.AUTO) {
            sweep.monitor().phase("count search");
            int most = settings.mostCommunities(data.nodeCount());
            Partition found = new CountSearch(data, views, meanField, most, sweep, random).best();
            count = CountSearch.countWith(seeds, found, most);
            known = seeds.isEmpty() ? Optional.of(found) : known;
            warnOfCount(count, data.nodeCount(), warnings);
        }

        sweep.monitor().phase("candidates");
        CandidateSearch.Goal goal =
                new CandidateSearch.Goal(count, seeds, settings.restarts(), settings.runs(Stage.SPLITS));
        return new CandidateSearch(data, views, meanField, goal, sweep, random).best(known);
    }

    /** The paper's EM, started from the winner's probabilities and held near them. */
    Outcome anchoredEm(Observations data, Seeds seeds, Candidate winner) {
        sweep.monitor().phase("EM");
        Em em = new Em(data, seeds, settings.maxIterations(), settings.tolerance(), sweep);
        Anchor anchor = new Anchor(winner.probabilities(), settings.anchor());
        Em.Result result = em.run(Starts.near(winner, data, sweep), anchor, sweep.monitor()::progress);

        MembershipWeights weights =
                settings.runs(Stage.EM) ? MembershipWeights.byCounts(result.counts()) : winner.probabilities()::get;
        return new Outcome(data, seeds, result, weights, sweep);
    }

    private void warnOfCount(int count, int nodeCount, Consumer<String> warnings) {
        if (count == settings.maxCommunityCount()) {
            warnings.accept("The search for the number of communities ended at maxCommunityCount, " + count
                    + ". There may be more: raise it to see.");
        } else if (count == 1 && nodeCount > 1) {
            warnings.accept("No split of the nodes stands out from chance, so there is one community."
                    + " Give a communityCount to split them all the same.");
        }
    }
}
