package bcsbm.inference;

import bcsbm.compute.Sweep;
import bcsbm.compute.Workers;
import bcsbm.graph.AttributedGraph;
import bcsbm.inference.em.Em;
import bcsbm.inference.mdl.Constraints;
import bcsbm.inference.mdl.Hubs;
import bcsbm.inference.mdl.Nuisance;
import bcsbm.inference.mdl.Objective;
import bcsbm.inference.mdl.Scored;
import bcsbm.inference.mdl.Shrinkage;
import bcsbm.inference.meanfield.Echoes;
import bcsbm.inference.meanfield.MeanField;
import bcsbm.inference.meanfield.Roles;
import bcsbm.inference.multilevel.Shuffles;
import bcsbm.inference.search.Search;
import bcsbm.inference.search.SmallGroups;
import bcsbm.inference.spectral.Views;
import bcsbm.inference.start.Modules;
import bcsbm.inference.start.Starts;
import bcsbm.model.Fit;
import bcsbm.model.block.BlockFit;
import bcsbm.partition.Hierarchy;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

/** Searches for the best partition within a bound on the count, and then runs the paper's EM anchored to it. */
final class BlockSearch {
    /** An answer with this share of the most communities may have been held back by that bound. */
    private static final double NEAR_BOUND = 0.8;

    /** The bound is doubled only while a round of mean field then takes fewer multiplications than this. */
    private static final double MOST_ROUND = 2e9;

    private final AttributedGraph graph;
    private final Observations whole;
    private final FitContext context;
    private final Seeds seeds;

    /** The result that a refit goes on from, or {@link Seeds#NONE}. */
    private final Seeds earlier;

    private final FitSettings settings;
    private final Sweep sweep;
    private final RandomStreams random;
    private final boolean auto;

    /** The graph as it is searched. */
    private final Observations searched;

    private final Modules modules;

    /** The most communities that the search has room for. */
    private int most;

    BlockSearch(AttributedGraph graph, FitContext context, Seeds seeds, FitSettings settings, Workers workers) {
        Observations data = Observations.of(graph, settings.attributeWeight());
        this.graph = graph;
        this.whole = data;
        this.context = context;
        this.seeds = seeds;
        this.earlier = seeds.isEmpty() && seeds.earlier().covers(data.nodeCount()) ? seeds.earlier() : Seeds.NONE;
        this.settings = settings;
        this.sweep = FitMemory.sweep(data, settings, workers);
        sweep.monitor().phase("search");
        this.random = new RandomStreams(settings.randomSeed());
        this.auto = settings.communityCount() == FitSettings.AUTO;
        this.searched = Hubs.leftOutOf(data);
        this.most = settings.mostCommunities(data.nodeCount());
        // So many communities may have been the modules, which are then judged as they go on from them.
        boolean resumesModules = auto && SmallGroups.areMany(earlier);
        this.modules = new Modules(searched, resumesModules ? earlier : Seeds.NONE, random, sweep);
    }

    /** What a search has found, and with which means. */
    record Found(Search.Result result, MeanField meanField, Modules modules) {
        Scored best() {
            return result.best();
        }
    }

    /** The judge of the graph's modules, for a call that allows so many communities. */
    SmallGroups smallGroups(int allowed) {
        return new SmallGroups(searched, modules, seeds, earlier, allowed, sweep);
    }

    Found run() {
        while (affords(earlier.communityCount()) && most < earlier.communityCount() && widens()) {
            sweep.monitor().log("making room for the earlier result");
        }
        Roles roles = constraints().earlier().isEmpty()
                ? Roles.of(context.features(), whole.kinds())
                : Roles.none(whole.kinds());
        return search(searched, roles, modules);
    }

    /** Goes on after the bound has been widened. */
    Found runOn(Found found) {
        return new Found(search(found.meanField, modules, constraints()).run(found.result), found.meanField, modules);
    }

    boolean holdsBack(Found found) {
        return found.best().count() >= NEAR_BOUND * most;
    }

    private Constraints constraints() {
        return new Constraints(
                auto ? 1 : most,
                most,
                auto ? Seeds.NONE : seeds,
                earlier.communityCount() <= 2 * most ? earlier : Seeds.NONE);
    }

    /** Doubles the bound, if the call has set none and can afford it. */
    boolean widens() {
        int wider = Math.min(2 * most, whole.nodeCount());
        boolean widens = wider > most && affords(wider) && context.makeRoomFor(wider);
        most = widens ? wider : most;
        return widens;
    }

    private boolean affords(int count) {
        return count * (whole.entryCount() + (double) whole.rowCount() * count) < MOST_ROUND;
    }

    /** A fit, and the graph as its search has read it. */
    record Answer(Fit fit, Observations reading) {}

    Answer answer(Found first) {
        Found found = first;
        if (seeds.isEmpty()) {
            found = withoutNuisances(found);
        } else if (auto) {
            // The search without the seeds has shown how many communities they leave out.
            int count = seeds.countBeside(found.best().partition(), most);
            found = new Found(
                    search(found.meanField, modules, new Constraints(count, count, seeds, Seeds.NONE))
                            .run(),
                    found.meanField,
                    modules);
        }
        List<String> warnings = auto ? warningsOfCount(found.best().count()) : warningsOfChance(found);

        sweep.monitor().phase("EM");
        Partition answer = found.result.answer();
        Observations data = found.meanField.data();
        ObservedAttributes attributes = shrunk(data.attributes(), answer);
        MeanField updates = found.meanField.on(data.with(attributes));
        MeanField.Posterior posterior =
                found.result.tooFine() ? updates.certain(answer, seeds) : updates.softened(answer, seeds);
        Fit fit = new Em(whole.with(attributes), seeds, settings.maxIterations(), settings.tolerance(), sweep)
                .anchored(posterior, settings.anchor())
                .toFit(settings.communityCount(), warnings, auto ? found.result.values() : new TreeMap<>());

        return new Answer(fit, found.best().reading().with(attributes));
    }

    BlockFit withLevels(Answer answer) {
        sweep.monitor().phase("levels");
        Fit fit = answer.fit;
        Partition homes = fit.partition();
        Hierarchy hierarchy = new Objective(searched, constraints(), sweep)
                .tree(homes, answer.reading)
                .above(homes, fit.model().ids(), seeds.earlier());
        return new BlockFit(graph.layers(), fit, homes, hierarchy, settings.attributeWeight(), settings.anchor());
    }

    private Found search(Observations data, Roles roles, Modules own) {
        MeanField meanField = new MeanField(data, Echoes.of(data), roles, sweep);
        return new Found(search(meanField, own, constraints()).run(), meanField, own);
    }

    private Search search(MeanField meanField, Modules own, Constraints constraints) {
        sweep.monitor().phase("search");
        Starts starts = new Starts(meanField.data(), new Views(meanField.data(), sweep, random), own, random, sweep);
        return new Search(meanField, starts, constraints, settings.restarts());
    }

    /** Searches again for as long as setting aside a split that the links cannot see shows it to be a nuisance. */
    private Found withoutNuisances(Found first) {
        Found found = first;
        for (int turn = 0; turn < Nuisance.MOST && !found.result.tooFine(); turn++) {
            Found before = found;
            Optional<Found> after = Nuisance.in(before.best(), before.result.mostLinkGain(), sweep).stream()
                    .map(suspect -> without(suspect, before))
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
    private Optional<Found> without(Nuisance suspect, Found before) {
        Observations data = before.meanField.data();
        int[] properties = suspect.attributes().stream()
                .map(data.attributes()::graphProperty)
                .distinct()
                .toArray();
        if (properties.length == 0 || Arrays.stream(properties).anyMatch(context::insistsOn)) {
            return Optional.empty();
        }
        sweep.monitor().log("searching again without a split that the links do not see");
        Observations rest = data.with(data.attributes().given(suspect.sides(), suspect.attributes()));
        Found after = search(rest, before.meanField.roles(), new Modules(rest, Seeds.NONE, random, sweep));
        if (!suspect.isBorneOut(before.best(), after.best())) {
            sweep.monitor().log("that split is no nuisance, so the answer before stands");
            return Optional.empty();
        }
        Arrays.stream(properties).forEach(context::foundNuisance);
        return Optional.of(after);
    }

    /** The attributes with the weights that they have in an answer, of which the caller is told. */
    private ObservedAttributes shrunk(ObservedAttributes attributes, Partition answer) {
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

    private static List<String> warningsOfChance(Found found) {
        Scored best = found.best();
        return best.count() > 1
                        && best.saving() <= 0
                        && found.meanField.data().hasLinks()
                        && found.modules.areByChance()
                ? List.of(Shuffles.WARNING)
                : List.of();
    }

    private List<String> warningsOfCount(int count) {
        if (count == most && count < whole.nodeCount()) {
            return List.of(
                    context.isUnbounded()
                            ? "The search for the number of communities ended at " + count
                                    + ", since more would take much time or heap. There may be more: pass a higher maxCommunityCount to see."
                            : "The search for the number of communities ended at maxCommunityCount, " + count
                                    + ". There may be more: raise it to see.");
        }
        return count == 1 && whole.nodeCount() > 1
                ? List.of(
                        "No split of the nodes stands out from chance, so there is one community. Give a communityCount to split them all the same.")
                : List.of();
    }
}
