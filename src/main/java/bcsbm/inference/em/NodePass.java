package bcsbm.inference.em;

import bcsbm.compute.Kernels;
import bcsbm.compute.Prefetch;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Observations;
import bcsbm.inference.ObservedAttributes;
import bcsbm.inference.ObservedLinks;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The work of an {@link EmStep} on one slice of nodes, with its scratch space. */
final class NodePass {
    private static final Kernels KERNELS = Kernels.ACTIVE;
    /** The rows that a kernel takes at once: few enough to stay in the first-level cache between kernels. */
    private static final int BATCH = 64;

    private final Observations data;
    private final List<ObservedLinks.End> ends;
    private final ObservedAttributes attributes;
    private final @Nullable Anchor anchor;
    private final int count;
    private final int stride;

    /** A node share must exceed this to be worked on. */
    private final double least;

    private final Parameters current;
    private final List<Optional<Support>> supports;
    private final double[][] linkShares;
    private final Parameters next;
    private final Sums sums;
    private final double[] own;

    /** The communities in which {@link #own} is worked on, its shares in them, and their number. */
    private final int[] held;

    private final double[] heldShares;
    private int heldCount;
    private final int[] heldRows;
    private final double[] heldPull;
    private final double[] reach;
    private final double[] neighbours;
    private final double[] attributePull;
    private final double[] pull;
    private final int[] rows;

    private final int[] fetched = new int[Prefetch.MOST_ROWS];
    private final int[] whole = new int[BATCH];
    private final int[] listed = new int[BATCH];
    private final int[] wholeNodes = new int[BATCH];
    private final double[] ratios = new double[BATCH];
    private final LogSum linkLog = new LogSum();
    private final LogSum attributeLog = new LogSum();
    private final LogSum anchorLog = new LogSum();

    /**
     * What all slices of a step read.
     *
     * @param supports for each side, if it is sparse
     * @param linkShares each layer's table, and then its transpose
     */
    record Given(
            Parameters current,
            List<Optional<Support>> supports,
            double[][] linkShares,
            @Nullable Anchor anchor) {}

    /** Those of one lane. */
    record Sums(double[] links, double[] attributes, double[] objective) {}

    NodePass(Observations data, Given given, Parameters next, Sums sums) {
        this.data = data;
        this.ends = data.links().ends();
        this.attributes = data.attributes();
        this.anchor = given.anchor;
        this.count = next.count;
        this.stride = next.stride;
        this.least = Anchor.takesToll(anchor) ? Parameters.FLOOR : 0;
        this.current = given.current;
        this.supports = given.supports;
        this.linkShares = given.linkShares;
        this.next = next;
        this.sums = sums;
        this.own = new double[stride];
        this.held = new int[stride + 1];
        this.heldShares = new double[stride + 1];
        this.heldRows = new int[stride];
        this.heldPull = new double[stride];
        this.reach = new double[stride];
        this.neighbours = new double[stride];
        this.attributePull = new double[stride];
        this.pull = new double[stride];
        this.rows = new int[ends.size()];
    }

    void run(int from, int to) {
        Arrays.setAll(rows, i -> ends.get(i).rows().firstRow(from));
        for (int node = from; node < to; node++) {
            if ((node - from) % Prefetch.NODES == 0) {
                prefetch(node + Prefetch.NODES);
            }
            readAttributes(node);
            for (int side = 0; side < current.nodeShares.length; side++) {
                readLinks(node, side);
                write(node, side);
            }
        }
        double[] objective = sums.objective;
        objective[0] += linkLog.drain() / 2 + attributes.weight() * attributeLog.drain();
        objective[1] += anchorLog.drain();
    }

    private void prefetch(int toNode) {
        for (int i = 0; i < rows.length; i++) {
            ObservedLinks.End end = ends.get(i);
            int last = rows[i];
            while (last < end.nodes().length && end.nodes()[last] < toNode) {
                last++;
            }
            SparseMatrix links = end.links();
            int side = data.links().opposite(end.side());
            int from = links.offsets()[rows[i]];
            int to = Math.min(links.offsets()[last], from + Prefetch.MOST_ROWS);
            int[] columns = links.columns();
            if (supports.get(side).isPresent()) {
                Support support = supports.get(side).get();
                int size = 0;
                for (int entry = from; entry < to; entry++) {
                    size += support.lacks(columns[entry]);
                }
                Prefetch.use(size);
                size = 0;
                for (int entry = from; entry < to; entry++) {
                    fetched[size] = columns[entry];
                    size += support.lacks(columns[entry]);
                }
                Prefetch.rows(current.nodeShares[side], stride, fetched, 0, size);
            } else {
                Prefetch.rows(current.nodeShares[side], stride, columns, from, to);
            }
        }
    }

    private void listHeld() {
        int size = 0;
        for (int r = 0; r < count; r++) {
            held[size] = r;
            heldShares[size] = own[r];
            size += Support.exceeds(own[r], least);
        }
        heldCount = size;
    }

    private void readAttributes(int node) {
        double[] first = current.nodeShares[0];
        double[] last = current.nodeShares[data.links().opposite(0)];
        for (int r = 0, at = node * stride; r < stride; r++) {
            own[r] = (first[at + r] + last[at + r]) / 2;
            attributePull[r] = 0;
        }
        listHeld();
        boolean few = 2 * heldCount <= stride && heldCount > 0;
        int[] columns = attributes.rows().columns();
        int end = attributes.rows().offsets()[node + 1];
        for (int from = attributes.rows().offsets()[node], to; from < end; from = to) {
            to = from + Math.min(BATCH, end - from);
            if (few) {
                dotHeld(columns, from, to);
            } else {
                KERNELS.dotRows(current.attributeRates, stride, columns, from, to, own, ratios);
            }
            for (int j = 0; j < to - from; j++) {
                double weight = attributes.weights()[columns[from + j]];
                attributeLog.add(weight, ratios[j]);
                ratios[j] = weight / ratios[j];
            }
            if (few) {
                addHeld(columns, from, to);
            } else {
                KERNELS.sumRows(current.attributeRates, stride, columns, from, to, ratios, attributePull);
                KERNELS.addToRows(sums.attributes, stride, columns, from, to, ratios, own);
            }
        }
    }

    private void dotHeld(int[] columns, int from, int to) {
        double[] rates = current.attributeRates;
        Arrays.fill(ratios, 0, to - from, 0);
        for (int i = 0; i < heldCount; i++) {
            int r = held[i];
            double share = heldShares[i];
            for (int j = from; j < to; j++) {
                ratios[j - from] += share * rates[columns[j] * stride + r];
            }
        }
    }

    private void addHeld(int[] columns, int from, int to) {
        double[] rates = current.attributeRates;
        double[] counts = sums.attributes;
        for (int i = 0; i < heldCount; i++) {
            int r = held[i];
            double share = heldShares[i];
            double sum = 0;
            for (int j = from; j < to; j++) {
                int at = columns[j] * stride + r;
                sum += ratios[j - from] * rates[at];
                counts[at] += ratios[j - from] * share;
            }
            attributePull[r] += sum;
        }
    }

    private void readLinks(int node, int side) {
        System.arraycopy(current.nodeShares[side], node * stride, own, 0, stride);
        if (current.nodeShares.length > 1) {
            listHeld();
        }
        double share = attributes.weight() / current.nodeShares.length;
        for (int r = 0; r < stride; r++) {
            pull[r] = share * attributePull[r];
        }
        for (int i = 0; i < rows.length; i++) {
            ObservedLinks.End end = ends.get(i);
            if (end.side() == side && rows[i] < end.nodes().length && end.nodes()[rows[i]] == node) {
                readLayer(end, rows[i]++);
            }
        }
    }

    private void readLayer(ObservedLinks.End near, int row) {
        double[] table = linkShares[2 * near.layer() + (near.first() ? 0 : 1)];
        Arrays.fill(reach, 0);
        Arrays.fill(neighbours, 0);
        KERNELS.sumRows(table, stride, held, 0, heldCount, heldShares, reach);
        readNeighbours(near.links(), row, data.links().opposite(near.side()));
        KERNELS.dotRows(table, stride, held, 0, heldCount, neighbours, heldPull);
        for (int i = 0; i < heldCount; i++) {
            pull[held[i]] += heldPull[i];
            heldRows[i] = near.layer() * count + held[i];
        }
        if (near.first()) {
            KERNELS.addToRows(sums.links, stride, heldRows, 0, heldCount, heldShares, neighbours);
        }
    }

    private void readNeighbours(SparseMatrix links, int row, int side) {
        int end = links.offsets()[row + 1];
        Support support = supports.get(side).orElse(null);
        double[] others = current.nodeShares[side];
        int[] columns = links.columns();
        for (int from = links.offsets()[row], to; from < end; from = to) {
            to = from + Math.min(BATCH, end - from);
            int size = 0;
            for (int entry = from; entry < to; entry++) {
                whole[size] = entry;
                wholeNodes[size] = columns[entry];
                listed[entry - from - size] = entry;
                size += support == null ? 1 : support.lacks(columns[entry]);
            }
            for (int j = 0; support != null && j < to - from - size; j++) {
                double weight = links.weight(listed[j]);
                linkLog.add(weight, support.addInProportion(columns[listed[j]], reach, weight, neighbours));
            }
            if (size > 0) {
                KERNELS.dotRows(others, stride, wholeNodes, 0, size, reach, ratios);
                for (int j = 0; j < size; j++) {
                    double weight = links.weight(whole[j]);
                    linkLog.add(weight, ratios[j]);
                    ratios[j] = weight / ratios[j];
                }
                KERNELS.sumRows(others, stride, wholeNodes, 0, size, ratios, neighbours);
            }
        }
    }

    private void write(int node, int side) {
        double[] counts = next.nodeShares[side];
        int at = node * stride;
        for (int r = 0; r < count; r++) {
            counts[at + r] = own[r] * pull[r];
        }
        if (anchor != null) {
            double weight = data.hasEvidence(node) ? anchor.pseudoCounts() / next.nodeShares.length : 0;
            for (int r = 0; r < count; r++) {
                counts[at + r] = Math.max(0, counts[at + r] - anchor.toll() / next.nodeShares.length);
                double prior = weight * anchor.probabilities().get(node, r);
                if (prior > 0) {
                    counts[at + r] += prior;
                    anchorLog.add(prior, own[r]);
                }
            }
        }
    }
}
