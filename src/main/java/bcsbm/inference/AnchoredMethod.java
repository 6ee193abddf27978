package bcsbm.inference;

import bcsbm.compute.Sweep;
import bcsbm.inference.em.Anchor;
import bcsbm.inference.em.Em;
import bcsbm.inference.em.MembershipWeights;
import bcsbm.inference.em.Outcome;
import bcsbm.inference.em.StartingCounts;
import bcsbm.inference.mdl.Constraints;
import bcsbm.inference.mdl.Hubs;
import bcsbm.inference.mdl.Nuisance;
import bcsbm.inference.mdl.Scored;
import bcsbm.inference.mdl.Shrinkage;
import bcsbm.inference.meanfield.Echoes;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.inference.meanfield.Roles;
import bcsbm.inference.multilevel.Shuffles;
import bcsbm.inference.search.Search;
import bcsbm.inference.spectral.Views;
import bcsbm.inference.start.Modules;
import bcsbm.inference.start.Starts;
import bcsbm.model.Fit;
import bcsbm.model.Memberships;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

/** The default method: searches for the best partition, then runs the paper's EM anchored to it. */
record AnchoredMethod(FitSettings settings, Sweep sweep, RandomStreams random) implements FitMethod {
    /** The cohesive method is worth a word if it finds this many times the communities. */
    private static final int MANY_MORE = 2;

    /** What a search has found, and with which means. */
    private record Found(Search.Result result, MeanField meanField, Modules modules) {
        Scored best() {
            return result.best();
        }
    }

    @Override
    public Fit fit(Observations data, FitContext context, Seeds seeds) {
        boolean auto = settings.communityCount() == FitSettings.AUTO;
        int most = settings.mostCommunities(data.nodeCount());
        Seeds earlier = seeds.earlier();
        boolean resumes = seeds.isEmpty() && earlier.covers(data.nodeCount()) && earlier.communityCount() <= 2 * most;
        Roles roles = resumes ? Roles.none(data.kinds()) : Roles.of(context.features(), data.kinds());

        Constraints constraints =
                new Constraints(auto ? 1 : most, most, auto ? Seeds.NONE : seeds, resumes ? earlier : Seeds.NONE);
        Found found = search(Hubs.leftOutOf(data), roles, constraints);
        if (seeds.isEmpty()) {
            found = withoutNuisances(found, constraints, context);
        } else if (auto) {
            // The search without the seeds has shown how many communities they leave out.
            int count = seeds.countBeside(found.best().partition(), most);
            found = search(found.meanField.data(), roles, new Constraints(count, count, seeds, Seeds.NONE));
        }
        List<String> warnings = auto ? warningsOfCount(found) : warningsOfChance(found);

        sweep.monitor().phase("EM");
        Partition answer = found.result.answer();
        Observations searched = found.meanField.data();
        ObservedAttributes attributes = shrunk(searched.attributes(), answer, context);
        MeanField.Posterior posterior =
                found.meanField.on(searched.with(attributes)).softened(answer, seeds);
        return anchoredEm(data.with(attributes), seeds, posterior)
                .toFit(settings.communityCount(), warnings, auto ? found.result.values() : new TreeMap<>());
    }

    private Found search(Observations data, Roles roles, Constraints constraints) {
        sweep.monitor().phase("search");
        Modules modules = new Modules(data, random, sweep);
        Views views = new Views(data, sweep, random);
        MeanField meanField = new MeanField(data, Echoes.of(data), roles, sweep);
        Starts starts = new Starts(data, views, modules, random, sweep);
        return new Found(new Search(meanField, starts, constraints, settings.restarts()).run(), meanField, modules);
    }

    /** Searches again for as long as setting aside a split that the links cannot see shows it to be a nuisance. */
    private Found withoutNuisances(Found first, Constraints constraints, FitContext context) {
        Found found = first;
        for (int turn = 0; turn < Nuisance.MOST; turn++) {
            Found before = found;
            Optional<Found> after = Nuisance.in(before.best(), before.result.mostLinkGain(), sweep).stream()
                    .map(suspect -> without(suspect, before, constraints, context))
                    .flatMap(Optional::stream)
                    .findFirst();
            if (after.isEmpty()) {
                break;
            }
            found = after.orElseThrow();
        }
        return found;
    }

    /** What a search finds without a split, if that bears out that it is a nuisance. */
    private Optional<Found> without(Nuisance suspect, Found before, Constraints constraints, FitContext context) {
        Observations data = before.meanField.data();
        int[] properties = suspect.attributes().stream()
                .map(data.attributes()::graphProperty)
                .distinct()
                .toArray();
        if (properties.length == 0 || Arrays.stream(properties).anyMatch(context::insistsOn)) {
            return Optional.empty();
        }
        sweep.monitor().log("searching again without a split that the links do not see");
        Found after = search(
                data.with(data.attributes().given(suspect.sides(), suspect.attributes())),
                before.meanField.roles(),
                constraints);
        if (!suspect.isBorneOut(before.best(), after.best())) {
            sweep.monitor().log("that split is no nuisance, so the answer before stands");
            return Optional.empty();
        }
        Arrays.stream(properties).forEach(context::foundNuisance);
        return Optional.of(after);
    }

    /** The attributes with the weights that they have in an answer, of which the caller is told. */
    private static ObservedAttributes shrunk(ObservedAttributes attributes, Partition answer, FitContext context) {
        double[] factors = Shrinkage.factors(attributes, answer);
        double[] ofGraph = new double[attributes.graphStarts().length - 1];
        for (int k = 0; k < attributes.count(); k++) {
            int own = attributes.properties()[k];
            if (k == attributes.starts()[own]) {
                int property = attributes.graphProperty(k);
                factors[own] = context.insistsOn(property) ? 1 : factors[own];
                ofGraph[property] = Math.max(ofGraph[property], factors[own]);
            }
        }
        context.weighed(
                Arrays.stream(ofGraph).map(factor -> factor > 0 ? factor : 1).toArray());
        return attributes.scaled(factors);
    }

    /** The paper's EM, started from the posterior's probabilities and held near them. Any anchor keeps the nodes' communities. */
    Outcome anchoredEm(Observations data, Seeds seeds, MeanField.Posterior posterior) {
        Em em = new Em(data, seeds, settings.maxIterations(), settings.tolerance(), sweep);
        double pseudoCounts = Memberships.PSEUDO_COUNTS * settings.anchor();
        Anchor anchor = new Anchor(posterior.probabilities(), pseudoCounts, Memberships.toll(pseudoCounts));
        Em.Result result = em.run(StartingCounts.near(posterior, data, sweep), anchor, sweep.monitor()::progress);
        MembershipWeights votes = (node, r) -> posterior.partition().labels()[node] == r ? 1 : 0;
        MembershipWeights weights = MembershipWeights.byCounts(result.counts());
        return new Outcome(data, seeds, result, settings.anchor() > 0 ? votes : weights, weights, sweep);
    }

    private static List<String> warningsOfChance(Found found) {
        Scored best = found.best();
        return best.count() > 1
                        && best.saving() <= 0
                        && found.meanField.data().hasLinks()
                        && found.modules.areByChance()
                ? List.of(Shuffles.WARNING)
                : List.of();
    }

    private List<String> warningsOfCount(Found found) {
        int count = found.best().count();
        int modules = found.modules.known() ? found.modules.count() : 0;
        List<String> sentences = new ArrayList<>();
        if (count == settings.maxCommunityCount()) {
            sentences.add("The search for the number of communities ended at maxCommunityCount, " + count
                    + ". There may be more: raise it to see.");
        } else if (count == 1 && found.meanField.data().nodeCount() > 1) {
            sentences.add("No split of the nodes stands out from chance, so there is one community."
                    + " Give a communityCount to split them all the same.");
        }
        boolean more = modules >= MANY_MORE * count || (modules > count && count == settings.maxCommunityCount());
        if (more && (count > 1 || !found.modules.areByChance())) {
            sentences.add("To see about " + modules + " smaller groups that link inward, pass method: 'cohesive'.");
        }
        return sentences.isEmpty() ? List.of() : List.of(String.join(" ", sentences));
    }
}
