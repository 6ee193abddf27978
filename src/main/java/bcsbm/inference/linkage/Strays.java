package bcsbm.inference.linkage;

import bcsbm.compute.SparseSum;
import bcsbm.compute.Sweep;
import bcsbm.inference.multilevel.AttributeGains;
import bcsbm.inference.multilevel.Network;
import bcsbm.inference.multilevel.Objective;
import bcsbm.inference.multilevel.Rows;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Places communities that no link can place. */
final class Strays {
    /** Each attribute proposes the hosts that it is most typical of, up to this many. */
    private static final int PROPOSALS = 4;

    /** The most proposed hosts that a stray is scored against. */
    private static final int FINALISTS = 8;

    private final Network communities;
    private final int most;
    private final int[] labels;
    private final int[] sizes;

    /** No host grows beyond {@code most} nodes. */
    Strays(Network communities, int most) {
        this.communities = communities;
        this.most = most;
        this.labels = IntStream.range(0, communities.unitCount()).toArray();
        this.sizes = communities.sizes().clone();
    }

    /** Adds each stray to the host that its attributes favour most. If they {@code mayStay}, it takes clear evidence. */
    Strays placeByAttributes(int[] strays, int[] hosts, boolean mayStay, Objective objective, Sweep sweep) {
        Rows rows = communities.attributes();
        if (strays.length == 0 || rows.entryCount() == 0) {
            return this;
        }
        int[] proposals = proposals(hosts);
        IntStream.Builder askers = IntStream.builder();
        IntStream.Builder asked = IntStream.builder();
        SparseSum votes = new SparseSum(labels.length);
        for (int stray : strays) {
            sweep.monitor().checkCancelled();
            for (int entry = rows.start(stray); entry < rows.end(stray); entry++) {
                int column = rows.columns()[entry];
                for (int at = column * PROPOSALS; at < (column + 1) * PROPOSALS && proposals[at] >= 0; at++) {
                    votes.add(
                            proposals[at],
                            Math.log1p(1 / communities.vocabulary().shares()[column]));
                }
            }
            for (int host : votes.drain().largest(FINALISTS)) {
                askers.add(stray);
                asked.add(host);
            }
        }
        int[] units = askers.build().toArray();
        int[] targets = asked.build().toArray();
        double[] gains = new AttributeGains(communities, objective, sweep)
                .of(Partition.singletons(labels.length), units, targets);
        if (mayStay) {
            double nodes = communities.nodeCount();
            // The smaller a host, the more there are of its like, and the likelier a match by chance.
            Arrays.setAll(gains, pair -> gains[pair] - Math.log(nodes / sizes[targets[pair]]) / 2);
        }
        for (int pair : Partition.order(gains.length, each -> -gains[each])) {
            // Attributes that say nothing give exactly 0.
            if (mayStay ? gains[pair] > 0 : gains[pair] != 0) {
                join(units[pair], targets[pair]);
            }
        }
        return this;
    }

    /** By attribute, its proposed hosts, best first, and -1 where it has no more. */
    private int[] proposals(int[] hosts) {
        Rows rows = communities.attributes();
        int[] proposals =
                new int[Math.multiplyExact(PROPOSALS, communities.vocabulary().shares().length)];
        Arrays.fill(proposals, -1);
        float[] merits = new float[proposals.length];
        for (int host : hosts) {
            for (int entry = rows.start(host); entry < rows.end(host); entry++) {
                int first = rows.columns()[entry] * PROPOSALS;
                int place = first + PROPOSALS - 1;
                float merit = rows.value(entry) * rows.value(entry) / sizes[host];
                if (rows.columns()[entry] < communities.vocabulary().attributeCount() && merit > merits[place]) {
                    for (; place > first && merits[place - 1] < merit; place--) {
                        merits[place] = merits[place - 1];
                        proposals[place] = proposals[place - 1];
                    }
                    merits[place] = merit;
                    proposals[place] = host;
                }
            }
        }
        return proposals;
    }

    /** Adds each stray that is left to the host that is smallest at the time. */
    Strays placeAnywhere(int[] strays, int[] hosts) {
        PriorityQueue<Integer> smallest = new PriorityQueue<>(
                Comparator.<Integer>comparingInt(host -> sizes[host]).thenComparingInt(host -> host));
        Arrays.stream(hosts).forEach(smallest::add);
        for (int stray : strays) {
            int host = smallest.remove();
            join(stray, host);
            smallest.add(host);
        }
        return this;
    }

    private void join(int stray, int host) {
        if (labels[stray] == stray && sizes[host] <= most - sizes[stray]) {
            labels[stray] = host;
            sizes[host] += sizes[stray];
        }
    }

    Partition toPartition() {
        return new Partition(labels, labels.length).compact();
    }
}
