package bcsbm.inference.multilevel;

import bcsbm.compute.SparseSum;
import bcsbm.compute.Sweep;
import bcsbm.graph.SparseMatrix;
import bcsbm.partition.Partition;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Leiden's refinement (Traag, Waltman and van Eck, 2019): cuts each community into connected parts, so that the next
 * level can move a part of a community. A unit that is still alone joins the part that its links favour most.
 */
final class Refinement {
    private final Network network;
    private final Objective objective;
    private final int[] communities;
    private final int[] parts;
    private final boolean[] joined;
    private final double[] inner;
    private final double[] volumes;

    private Refinement(Network network, Partition partition, Objective objective) {
        this.network = network;
        this.objective = objective;
        this.communities = partition.labels();
        this.parts = Partition.singletons(network.unitCount()).labels();
        this.joined = new boolean[parts.length];
        this.inner = network.inner().clone();
        this.volumes = network.volumes().clone();
    }

    static Partition of(
            Network network, Partition partition, Objective objective, SplittableRandom random, Sweep sweep) {
        Refinement refinement = new Refinement(network, partition, objective);
        int[] order = LocalMoves.shuffled(network.unitCount(), random);
        SparseMatrix turns = new Partition(order, order.length).then(partition).members();
        List<SparseSum> sums = sweep.perLane(lane -> new SparseSum(order.length));
        // No two communities touch the same part.
        sweep.over(partition.count(), (lane, from, to) -> {
            for (int turn = turns.offsets()[from]; turn < turns.offsets()[to]; turn++) {
                refinement.join(order[turns.columns()[turn]], sums.get(lane));
            }
        });
        // Parts of one community come next to each other, which the cache likes.
        return new Partition(refinement.parts, order.length)
                .then(partition.inOrder())
                .compact();
    }

    private void join(int unit, SparseSum linksTo) {
        if (joined[unit]) {
            return;
        }
        Rows links = network.links();
        for (int entry = links.start(unit), end = links.end(unit); entry < end; entry++) {
            if (communities[links.columns()[entry]] == communities[unit]) {
                linksTo.add(parts[links.columns()[entry]], links.value(entry));
            }
        }
        int choice = unit;
        double best = objective.links(inner[unit], volumes[unit]);
        for (int i = 0; i < linksTo.size(); i++) {
            int part = linksTo.key(i);
            double gain = objective.links(inner[part] + inner[unit] + linksTo.get(part), volumes[part] + volumes[unit])
                    - objective.links(inner[part], volumes[part]);
            if (gain > best && objective.beatsChance(linksTo.get(part), volumes[unit], volumes[part])) {
                choice = part;
                best = gain;
            }
        }
        if (choice != unit) {
            parts[unit] = choice;
            joined[unit] = true;
            joined[choice] = true;
            inner[choice] += inner[unit] + linksTo.get(choice);
            volumes[choice] += volumes[unit];
        }
        linksTo.clear();
    }
}
