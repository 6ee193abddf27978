package bcsbm.diagnostics.describe;

import bcsbm.compute.Monitor;
import bcsbm.compute.SparseSum;
import bcsbm.graph.Kind;
import bcsbm.graph.Layer;
import bcsbm.graph.Layers;
import bcsbm.graph.SparseMatrix;
import bcsbm.model.Level;
import bcsbm.model.paths.Top;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A context node, or a node of another label, that sets a community apart as an attribute would: many of its nodes link to it.
 *
 * @param trait that of having such a link. Its attribute is the name of the link's layer, and it is not telling if that is negative.
 */
public record Neighbour(long nodeId, Trait trait) {

    static final Comparator<Neighbour> WEIGHTIEST_FIRST = Comparator.<Neighbour>comparingDouble(
                    each -> -each.trait.weight())
            .thenComparingLong(Neighbour::nodeId)
            .thenComparing(each -> each.trait.attribute());

    /**
     * Finds them in a graph, at the cost of one pass over its links.
     *
     * @param communities each node's community on level 0, or -1 if it has none
     * @param ids each node's id
     */
    public record Finder(Layers layers, int[] communities, IntToLongFunction ids) {

        /** Those of each community of a level, at most {@code limit} from each end of a layer. A node comes once, where it counts most. */
        List<List<Neighbour>> find(Level level, int limit, Monitor monitor) {
            int[] ofFinest = level.ofFinest().labels();
            int[] homes =
                    Arrays.stream(communities).map(r -> r < 0 ? r : ofFinest[r]).toArray();
            List<List<Neighbour>> found = Stream.<List<Neighbour>>generate(ArrayList::new)
                    .limit(level.count())
                    .toList();
            if (layers.kinds().count() > 1) {
                for (int end : layers.endNumbers()) {
                    at(end, homes, level.count(), limit, monitor)
                            .forEach((r, top) -> found.get(r).addAll(top.toList()));
                }
            }
            return found.stream()
                    .map(own -> {
                        Set<Long> seen = new HashSet<>();
                        return own.stream()
                                .sorted(WEIGHTIEST_FIRST)
                                .filter(each -> seen.add(each.nodeId))
                                .toList();
                    })
                    .toList();
        }

        /** By community, the weightiest among the nodes at one end of a layer. */
        private Map<Integer, Top<Neighbour>> at(int number, int[] homes, int count, int limit, Monitor monitor) {
            Map<Integer, Top<Neighbour>> tops = new HashMap<>();
            Layer layer = layers.list().get(number / 2);
            Layer.End end = layers.end(number);
            SparseMatrix links = end.links();
            int[] kindOf = layers.kinds().ofNode();
            String type = layers.schema().layerName(number / 2);
            Map<Integer, Peers> byKind = new HashMap<>();
            SparseSum counts = new SparseSum(count);
            for (int row = 0; row < end.nodes().length; row++) {
                monitor.checkCancelled();
                long id = ids.applyAsLong(end.nodes()[row]);
                Peers peers = byKind.computeIfAbsent(
                        kindOf[end.nodes()[row]],
                        kind -> peers(kind, layer.symmetric() ? number : number ^ 1, homes, count));
                long holders = 0;
                for (int entry = links.offsets()[row]; entry < links.offsets()[row + 1]; entry++) {
                    int other = links.columns()[entry];
                    if (homes[other] >= 0 && Arrays.binarySearch(peers.kinds(), kindOf[other]) >= 0) {
                        counts.add(homes[other], 1);
                        holders++;
                    }
                }
                for (int i = 0; i < counts.size(); i++) {
                    int r = counts.key(i);
                    Trait.of(type, !layer.negative(), (long) counts.get(r), holders, peers, r, end.nodes().length)
                            .ifPresent(trait -> tops.computeIfAbsent(r, unseen -> new Top<>(limit, WEIGHTIEST_FIRST))
                                    .offer(new Neighbour(id, trait)));
                }
                counts.clear();
            }
            return tops;
        }

        /** The nodes at an end that a node of some kind can set apart. */
        private Peers peers(int kind, int end, int[] homes, int count) {
            List<Kind> all = layers.kinds().list();
            int[] kinds = Arrays.stream(layers.schema().kindsAt(end))
                    .filter(other -> !all.get(other).context() && other != kind)
                    .filter(other -> all.get(kind).context()
                            || layers.list().get(end / 2).twoSided()
                            || Collections.disjoint(
                                    all.get(kind).labels(), all.get(other).labels()))
                    .toArray();
            long[] sizes = new long[count];
            IntStream.range(0, homes.length)
                    .filter(node -> homes[node] >= 0
                            && Arrays.binarySearch(kinds, layers.kinds().ofNode()[node]) >= 0)
                    .forEach(node -> sizes[homes[node]]++);
            return new Peers(kinds, sizes, layers.schema().name(kinds));
        }
    }
}
