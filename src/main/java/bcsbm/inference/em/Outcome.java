package bcsbm.inference.em;

import bcsbm.compute.Sweep;
import bcsbm.graph.Kinds;
import bcsbm.inference.Observations;
import bcsbm.inference.Seeds;
import bcsbm.model.BlockModel;
import bcsbm.model.Fit;
import bcsbm.model.Memberships;
import bcsbm.model.Structure;
import bcsbm.partition.BlockCounts;
import bcsbm.partition.LayerShares;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** Turns the end of EM into a {@link Fit}: drops empty communities, and numbers the rest. */
public final class Outcome {
    private final Observations data;
    private final Seeds seeds;
    private final Em.Result em;
    private final MembershipWeights weights;
    private final MembershipWeights votes;
    private final Sweep sweep;
    private final int count;

    /** A node's community is the one with the most of its {@code votes}. */
    public Outcome(
            Observations data,
            Seeds seeds,
            Em.Result em,
            MembershipWeights votes,
            MembershipWeights weights,
            Sweep sweep) {
        this.votes = votes;
        this.data = data;
        this.seeds = seeds;
        this.em = em;
        this.weights = weights;
        this.sweep = sweep;
        this.count = em.counts().count;
    }

    /** It warns if fewer communities are left than were {@code asked} for. */
    public Fit toFit(int asked, List<String> earlierWarnings, SortedMap<Integer, Double> countSearch) {
        int[] homes = homes();
        long[] known = new long[count];
        IntStream.of(homes).filter(home -> home >= 0).forEach(home -> known[home]++);
        int largest = IntStream.range(0, count)
                .reduce((a, b) -> known[b] > known[a] ? b : a)
                .orElseThrow();
        long[] sizes = known.clone();
        sizes[largest] += data.nodeCount() - Arrays.stream(known).sum();
        long[] selected = new long[count];
        Kinds kinds = data.links().layers().kinds();
        for (int node = 0; node < homes.length; node++) {
            selected[homes[node] < 0 ? largest : homes[node]] += kinds.isContext(node) ? 0 : 1;
        }
        long[] ids = seeds.idsFor(homes, selected, r -> sizes[r] > 0);
        int[] kept = sorted(IntStream.range(0, count).filter(r -> sizes[r] > 0), Comparator.comparingLong(r -> ids[r]));

        LayerShares layers = data.links().shares(kept.length, layer -> linkShares(layer, kept));
        double[] linkShares = layers.whole(layer -> !data.links().layer(layer).negative());
        BlockModel model = new BlockModel(
                IntStream.of(kept).mapToLong(r -> ids[r]).toArray(),
                IntStream.of(kept).mapToLong(r -> selected[r]).toArray(),
                data.links().graph().directed(),
                linkShares,
                attributeRates(kept),
                Structure.of(linkShares, kept.length, data.links().layers().linkCount()),
                layers.layers().stream().map(BlockCounts::shares).toList());
        Memberships memberships = memberships(kept, homes, known, largest);
        List<String> warnings = new ArrayList<>(earlierWarnings);

        if (kept.length < asked) {
            warnings.add((asked - kept.length) + " of the " + asked + " communities ended up empty and "
                    + (asked - kept.length == 1 ? "was" : "were") + " dropped.");
        }
        return new Fit(model, memberships, em.logLikelihood(), em.iterations(), em.converged(), warnings, countSearch);
    }

    /** Each node's community, or -1 if nothing is known of it. */
    private int[] homes() {
        int[] homes = new int[data.nodeCount()];
        sweep.over(homes.length, (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                homes[node] = seeds.community(node);
                double most = homes[node] == Seeds.FREE ? 0 : Double.POSITIVE_INFINITY;
                for (int r = 0; r < count && isKnown(node); r++) {
                    double weight = votes.of(node, r);
                    if (weight > most) {
                        most = weight;
                        homes[node] = r;
                    }
                }
            }
        });
        return homes;
    }

    /** One without links and attributes stays where an earlier result had it, if a vote is for that. */
    private boolean isKnown(int node) {
        return data.hasEvidence(node) || seeds.earlier().community(node) != Seeds.FREE;
    }

    /** A node of which nothing is known gets the communities' shares of the other nodes. */
    private Memberships memberships(int[] kept, int[] homes, long[] known, int largest) {
        double[] values = new double[data.nodeCount() * kept.length];
        sweep.over(homes.length, (lane, from, to) -> {
            for (int node = from; node < to; node++) {
                int at = node * kept.length;
                int home = homes[node] < 0 ? largest : homes[node];
                boolean certain = kept.length == 1 || seeds.community(node) != Seeds.FREE;
                int position = 0;
                for (int i = 0; i < kept.length; i++) {
                    int r = kept[i];
                    position = r == home ? i : position;
                    values[at + i] =
                            certain ? (r == home ? 1 : 0) : data.hasEvidence(node) ? weights.of(node, r) : known[r];
                }
                Memberships.lead(values, at, kept.length, position);
            }
        });
        return new Memberships(kept.length, values);
    }

    private double[] linkShares(int layer, int[] kept) {
        double[] counts = em.counts().linkShares(layer);
        boolean symmetric = data.links().layer(layer).symmetric();
        double[] shares = new double[kept.length * kept.length];
        for (int i = 0; i < kept.length; i++) {
            for (int j = 0; j < kept.length; j++) {
                double forth = counts[kept[i] * count + kept[j]];
                shares[i * kept.length + j] = symmetric ? (forth + counts[kept[j] * count + kept[i]]) / 2 : forth;
            }
        }
        return shares;
    }

    private double[] attributeRates(int[] kept) {
        int[] starts = data.attributes().graphStarts();
        double[] counts = em.counts().attributeRates;
        int stride = em.counts().stride;
        double[] rates = new double[starts[starts.length - 1] * kept.length];
        for (int k = 0; k < data.attributes().count(); k++) {
            for (int i = 0; i < kept.length; i++) {
                rates[data.attributes().graphColumns()[k] * kept.length + i] += counts[k * stride + kept[i]];
            }
        }
        for (int property = 0; property < starts.length - 1; property++) {
            int first = starts[property] * kept.length;
            int end = starts[property + 1] * kept.length;
            double[] totals = new double[kept.length];
            for (int at = first; at < end; at++) {
                rates[at] = Math.max(Parameters.FLOOR, rates[at]);
                totals[at % kept.length] += rates[at];
            }
            for (int at = first; at < end; at++) {
                rates[at] /= totals[at % kept.length];
            }
        }
        return rates;
    }

    private static int[] sorted(IntStream values, Comparator<Integer> order) {
        return values.boxed().sorted(order).mapToInt(Integer::intValue).toArray();
    }
}
