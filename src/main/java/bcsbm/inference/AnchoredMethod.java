package bcsbm.inference;

import bcsbm.compute.Sweep;
import bcsbm.graph.NodeFeatures;
import bcsbm.inference.em.Anchor;
import bcsbm.inference.em.Em;
import bcsbm.inference.em.MembershipWeights;
import bcsbm.inference.em.Outcome;
import bcsbm.inference.em.Starts;
import bcsbm.inference.links.Echoes;
import bcsbm.inference.mdl.Agglomeration;
import bcsbm.inference.meanfield.Candidate;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.inference.meanfield.Roles;
import bcsbm.inference.multilevel.Modules;
import bcsbm.inference.search.CandidateSearch;
import bcsbm.inference.search.Continuation;
import bcsbm.inference.search.CountChoice;
import bcsbm.inference.search.Shortcut;
import bcsbm.inference.spectral.Views;
import bcsbm.model.Fit;
import bcsbm.model.Memberships;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The default method: finds a good partition, then runs the paper's EM anchored to it. */
record AnchoredMethod(FitSettings settings, Sweep sweep, RandomStreams random) implements FitMethod {
    /** The cohesive method is worth a word if it finds this many times the communities. */
    private static final int MANY_MORE = 2;

    /** The communities that are enough to tell whether there are any. */
    private static final int PROBE = 8;

    /** What the phases of a search share. */
    private record Tools(Modules modules, Views views, MeanField meanField) {}

    /** A partition, and what the search for its count has seen. */
    private record Found(Candidate winner, SortedMap<Integer, Double> savings, int modules) {}

    @Override
    public Fit fit(Observations data, Supplier<NodeFeatures> features, Seeds seeds) {
        Found found = resume(data, seeds).orElseGet(() -> search(data, features.get(), seeds));
        List<String> warnings = settings.communityCount() == FitSettings.AUTO
                ? warningsOfCount(found.winner.partition().count(), found.modules, data.nodeCount())
                : List.of();
        return anchoredEm(data, seeds, found.winner).toFit(settings.communityCount(), warnings, found.savings);
    }

    /** What a brief search for the count gives. */
    Partition probe(Observations data) {
        Tools tools = tools(data, Echoes.of(data), Roles.none(data.kinds()));
        return new CountChoice(
                        tools.views, tools.modules, tools.meanField, Math.min(PROBE, data.nodeCount()), sweep, random)
                .best()
                .partition();
    }

    private Tools tools(Observations data, Echoes echoes, Roles roles) {
        Modules modules = new Modules(data, random, sweep);
        return new Tools(
                modules,
                new Views(data, modules, echoes.linkCount() > 0, sweep, random),
                new MeanField(data, echoes, roles, sweep));
    }

    /** Goes on from an earlier result, if there is one that still fits the graph and the settings. */
    private Optional<Found> resume(Observations data, Seeds seeds) {
        if (seeds.earlier().isEmpty() || !seeds.isEmpty()) {
            return Optional.empty();
        }
        sweep.monitor().phase("continuing");
        Tools tools = tools(data, Echoes.none(data), Roles.none(data.kinds()));
        boolean auto = settings.communityCount() == FitSettings.AUTO;
        int most = settings.mostCommunities(data.nodeCount());
        return new Continuation(tools.views, tools.modules, tools.meanField, auto ? 2 : most, most, sweep, random)
                .from(seeds.earlier())
                .map(winner -> new Found(
                        winner,
                        auto
                                ? new Agglomeration(List.of(data), most, sweep).savingsWith(winner.partition())
                                : new TreeMap<>(),
                        0));
    }

    /** Draws starts from views of the graph, improves them by mean field, and chooses a count and a partition. */
    private Found search(Observations data, NodeFeatures features, Seeds seeds) {
        Tools tools = tools(data, Echoes.of(data), Roles.of(features, data.kinds()));
        return shortcut(tools, seeds).orElseGet(() -> search(tools, seeds));
    }

    /** Under {@code 'auto'}, a count at the limit is left to the search, which can tell whether there are more. */
    private Optional<Found> shortcut(Tools tools, Seeds seeds) {
        if (!seeds.isEmpty()) {
            return Optional.empty();
        }
        sweep.monitor().phase("label propagation");
        boolean auto = settings.communityCount() == FitSettings.AUTO;
        int most = settings.mostCommunities(tools.meanField.data().nodeCount());
        return new Shortcut(tools.modules, tools.meanField, sweep, random)
                .find(auto ? 2 : most, auto ? most - 1 : most)
                .map(found -> new Found(
                        found.winner(), auto ? new TreeMap<>(found.savings().headMap(most + 1)) : new TreeMap<>(), 0));
    }

    private Found search(Tools tools, Seeds seeds) {
        Observations data = tools.meanField.data();
        if (settings.communityCount() != FitSettings.AUTO) {
            return new Found(candidates(tools, settings.communityCount(), seeds).best(), new TreeMap<>(), 0);
        }
        sweep.monitor().phase("count search");
        int most = settings.mostCommunities(data.nodeCount());
        CountChoice.Result known =
                new CountChoice(tools.views, tools.modules, tools.meanField, most, sweep, random).best();
        CandidateSearch search = candidates(tools, CountChoice.countWith(seeds, known.partition(), most), seeds);
        return new Found(seeds.isEmpty() ? search.near(known) : search.best(), known.savings(), tools.modules.count());
    }

    private CandidateSearch candidates(Tools tools, int count, Seeds seeds) {
        sweep.monitor().phase("candidates");
        CandidateSearch.Goal goal = new CandidateSearch.Goal(count, seeds, settings.restarts());
        return new CandidateSearch(tools.meanField.data(), tools.views, tools.meanField, goal, sweep, random);
    }

    /** The paper's EM, started from the winner's probabilities and held near them. Any anchor keeps the nodes' communities. */
    Outcome anchoredEm(Observations data, Seeds seeds, Candidate winner) {
        sweep.monitor().phase("EM");
        Em em = new Em(data, seeds, settings.maxIterations(), settings.tolerance(), sweep);
        double pseudoCounts = Memberships.PSEUDO_COUNTS * settings.anchor();
        Anchor anchor = new Anchor(winner.probabilities(), pseudoCounts, Memberships.toll(pseudoCounts));
        Em.Result result = em.run(Starts.near(winner, data, sweep), anchor, sweep.monitor()::progress);
        MembershipWeights votes = winner.probabilities()::get;
        MembershipWeights weights = MembershipWeights.byCounts(result.counts());
        return new Outcome(data, seeds, result, settings.anchor() > 0 ? votes : weights, weights, sweep);
    }

    private List<String> warningsOfCount(int count, int modules, int nodeCount) {
        List<String> sentences = new ArrayList<>();
        if (count == settings.maxCommunityCount()) {
            sentences.add("The search for the number of communities ended at maxCommunityCount, " + count
                    + ". There may be more: raise it to see.");
        } else if (count == 1 && nodeCount > 1) {
            sentences.add("No split of the nodes stands out from chance, so there is one community."
                    + " Give a communityCount to split them all the same.");
        }
        if (modules >= MANY_MORE * count || (modules > count && count == settings.maxCommunityCount())) {
            sentences.add("To see about " + modules + " smaller groups that link inward, pass method: 'cohesive'.");
        }
        return sentences.isEmpty() ? List.of() : List.of(String.join(" ", sentences));
    }
}
