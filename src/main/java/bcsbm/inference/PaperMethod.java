package bcsbm.inference;

import bcsbm.inference.FitSettings.LinkStart;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** The method of Wang, Dai, Guo and Wang: EM from random starts, under three schemes for the link shares. */
final class PaperMethod {
    private static final List<LinkStart> SCHEMES =
            List.of(LinkStart.ASSORTATIVE, LinkStart.DISASSORTATIVE, LinkStart.FLAT);
    /** The runs whose parameters are held at once. */
    static final int BATCH = 4;

    private final Problem problem;
    private final int count;
    private final List<LinkStart> schemes;
    private final AtomicInteger finished = new AtomicInteger();

    private record Scheme(Em best, double totalLikelihood) {}

    private PaperMethod(Problem problem) {
        this.problem = problem;
        this.count = problem.settings.communityCount();
        LinkStart asked = problem.settings.linkStart();
        this.schemes = asked == LinkStart.AUTO ? SCHEMES : List.of(asked);
    }

    /** The best run of the scheme with the best mean likelihood. */
    static Outcome fit(Problem problem) {
        problem.sweep.monitor().phase("EM");
        PaperMethod method = new PaperMethod(problem);
        Em best = method.schemes.stream()
                .map(method::restart)
                .max(Comparator.comparingDouble(Scheme::totalLikelihood))
                .orElseThrow()
                .best();
        if (problem.links.directed() && !problem.hasAttributes() && problem.seeds.communityCount() == 0) {
            method.alignSides(best.counts());
        }
        return new Outcome(problem, best, method.memberships(best.counts()));
    }

    private Scheme restart(LinkStart scheme) {
        int restarts = problem.settings.restarts();
        int batch = problem.sweep.lanes() == 1 ? BATCH : 1;
        List<Em> runs = new ArrayList<>();
        double total = 0;
        for (int done = 0; done < restarts; done += batch) {
            int first = done;
            for (Em run : problem.sweep.map(Math.min(batch, restarts - done), i -> run(scheme, first + i))) {
                total += run.logLikelihood();
                runs.add(run);
            }
            runs.sort(Comparator.comparingDouble(run -> -run.logLikelihood()));
            runs.subList(1, runs.size()).clear();
        }
        return new Scheme(runs.get(0), total);
    }

    private Em run(LinkStart scheme, int restart) {
        double runs = (double) schemes.size() * problem.settings.restarts();
        Parameters start = start(scheme, problem.random(SCHEMES.indexOf(scheme), restart));
        Em run = Em.run(problem, start, null, part -> problem.sweep.monitor().progress((finished.get() + part) / runs));
        finished.incrementAndGet();
        return run;
    }

    private Parameters start(LinkStart scheme, SplittableRandom random) {
        Parameters start = new Parameters(problem, count);
        for (int node = 0; node < problem.nodeCount; node++) {
            problem.sweep.monitor().checkCancelled();
            double importance = Math.max(1, problem.features.importance(node));
            for (int r = 0; r < count; r++) {
                double share = importance * (1 - random.nextDouble());
                for (double[] shares : start.nodeShares) {
                    shares[node * start.stride + r] = share;
                }
            }
        }
        for (int k = 0; k < problem.attributeCount(); k++) {
            for (int r = 0; r < count; r++) {
                start.attributeRates[k * start.stride + r] = 1 - random.nextDouble();
            }
        }
        for (int r = 0; r < count; r++) {
            for (int s = 0; s <= r; s++) {
                boolean low = scheme == (r == s ? LinkStart.DISASSORTATIVE : LinkStart.ASSORTATIVE);
                double share = (low ? 0.1 : 1) * random.nextDouble(0.9, 1.1);
                start.linkShares[r * start.stride + s] = share;
                start.linkShares[s * start.stride + r] = share;
            }
        }
        return start;
    }

    /**
     * Directed links alone do not say which community of sources is which community of targets: every pairing has the
     * same likelihood. This pairs those that share the most nodes.
     */
    private void alignSides(Parameters counts) {
        double[] out = counts.nodeShares[0];
        double[] in = counts.nodeShares[1];
        double[] overlap = new double[count * count];
        for (int at = 0; at < out.length; at += counts.stride) {
            problem.sweep.monitor().checkCancelled();
            for (int pair = 0; pair < overlap.length; pair++) {
                overlap[pair] += out[at + pair / count] * in[at + pair % count];
            }
        }
        int[] partner = Matching.greedy(overlap, count, count);
        for (double[] table : List.of(in, counts.linkShares)) {
            for (int row = 0; row < table.length; row += counts.stride) {
                int at = row;
                double[] moved =
                        IntStream.of(partner).mapToDouble(s -> table[at + s]).toArray();
                System.arraycopy(moved, 0, table, at, count);
            }
        }
    }

    /** A node's share of each community, times that community's share of the links; of all counts without links. */
    private Outcome.Weights memberships(Parameters counts) {
        int sides = problem.sides.size();
        double[][] totals = new double[sides][count];
        double[][] ends = new double[2][count];
        for (int side = 0; side < sides; side++) {
            for (int at = 0; at < counts.nodeShares[side].length; at += counts.stride) {
                for (int r = 0; r < count; r++) {
                    totals[side][r] += counts.nodeShares[side][at + r];
                }
            }
        }
        for (int r = 0; r < count; r++) {
            for (int s = 0; s < count; s++) {
                ends[0][r] += counts.linkShares[r * counts.stride + s];
                ends[1][s] += counts.linkShares[r * counts.stride + s];
            }
        }
        return (node, r) -> {
            double weight = 0;
            for (int side = 0; side < sides; side++) {
                double own = counts.nodeShares[side][node * counts.stride + r];
                weight += problem.hasLinks() && own > 0 ? own / totals[side][r] * ends[side][r] : own;
            }
            return weight;
        };
    }
}
