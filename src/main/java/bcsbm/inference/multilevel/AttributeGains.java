package bcsbm.inference.multilevel;

import bcsbm.compute.Prefetch;
import bcsbm.compute.SparseSum;
import bcsbm.compute.Sweep;
import bcsbm.graph.SparseMatrix;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.List;

/**
 * Scores units against communities by their attributes. It goes community by community, and lays each one's counts out
 * in a table by column. So a score costs an addition per attribute, and no counts are held between two calls.
 */
public final class AttributeGains {
    /** The pairs whose rows are fetched at once; see {@link bcsbm.compute.Prefetch}. */
    private static final int AHEAD = 32;
    /** A property's total is remembered for this many of a unit's counts. */
    private static final int REMEMBERED = 32;

    private final Rows rows;
    private final Vocabulary vocabulary;
    private final Objective objective;
    private final Sweep sweep;
    private final List<Scorer> scorers;

    public AttributeGains(Network network, Objective objective, Sweep sweep) {
        this.rows = network.attributes();
        this.vocabulary = network.vocabulary();
        this.objective = objective;
        this.sweep = sweep;
        this.scorers = rows.entryCount() == 0 ? List.of() : sweep.perLane(lane -> new Scorer());
    }

    /**
     * For each pair of a unit and a community, what the attributes' term is higher with the unit in it than alone.
     *
     * @param communities that of each pair
     */
    public double[] of(Partition partition, int[] units, int[] communities) {
        double[] gains = new double[units.length];
        if (scorers.isEmpty()) {
            return gains;
        }
        SparseMatrix members = partition.members();
        SparseMatrix pairs = new Partition(communities, partition.count()).members();
        sweep.sideBySide(partition.count(), (lane, r) -> {
            Scorer scorer = scorers.get(lane);
            if (pairs.rowLength(r) > 0) {
                scorer.open(members, r);
                for (int i = pairs.offsets()[r]; i < pairs.offsets()[r + 1]; i++) {
                    if ((i - pairs.offsets()[r]) % AHEAD == 0) {
                        prefetch(units, pairs.columns(), i, Math.min(i + AHEAD, pairs.entryCount()));
                    }
                    int pair = pairs.columns()[i];
                    int unit = units[pair];
                    gains[pair] = partition.labels()[unit] == r ? scorer.ofMember(unit) : scorer.ofStranger(unit);
                }
            }
        });
        return gains;
    }

    private void prefetch(int[] units, int[] pairs, int from, int to) {
        float sum = 0;
        for (int i = from; i < to; i++) {
            int entry = Math.min(rows.start(units[pairs[i]]), rows.entryCount() - 1);
            sum += rows.columns()[entry] + rows.value(entry);
        }
        Prefetch.use(sum);
    }

    /** One thread's view of one community. */
    private final class Scorer {
        private final SparseSum counts = new SparseSum(vocabulary.columnCount());

        /** By column, the gain of a stranger who has it once. */
        private final double[] once = new double[vocabulary.columnCount()];

        /** And that of such a member; NaN until needed. */
        private final double[] onceWithin = new double[vocabulary.columnCount()];

        private final double[] totals = new double[REMEMBERED * vocabulary.weights().length];

        void open(SparseMatrix members, int community) {
            for (int i = 0; i < counts.size(); i++) {
                once[counts.key(i)] = 0;
            }
            counts.clear();
            for (int member = members.offsets()[community]; member < members.offsets()[community + 1]; member++) {
                rows.addTo(counts, members.columns()[member]);
            }
            for (int i = 0; i < counts.size(); i++) {
                int column = counts.key(i);
                once[column] = objective.together(column, 1, (int) counts.get(column));
                onceWithin[column] = Double.NaN;
                int total = REMEMBERED * (column - vocabulary.attributeCount());
                if (total >= 0) {
                    Arrays.fill(totals, total, total + REMEMBERED, 0);
                }
            }
        }

        double ofStranger(int unit) {
            double gain = 0;
            for (int entry = rows.start(unit), end = rows.end(unit); entry < end; entry++) {
                int column = rows.columns()[entry];
                float own = rows.value(entry);
                gain += own == 1 ? once[column] : repeated(column, (int) own);
            }
            return gain;
        }

        private double repeated(int column, int own) {
            int others = (int) counts.get(column);
            if (others == 0 || column < vocabulary.attributeCount() || own >= REMEMBERED) {
                return objective.together(column, own, others);
            }
            int at = REMEMBERED * (column - vocabulary.attributeCount()) + own;
            if (totals[at] == 0) {
                totals[at] = objective.together(column, own, others);
            }
            return totals[at];
        }

        double ofMember(int unit) {
            double gain = 0;
            for (int entry = rows.start(unit), end = rows.end(unit); entry < end; entry++) {
                int column = rows.columns()[entry];
                int own = (int) rows.value(entry);
                double more = own == 1 ? onceWithin[column] : Double.NaN;
                if (Double.isNaN(more)) {
                    more = objective.together(column, own, (int) counts.get(column) - own);
                    onceWithin[column] = own == 1 ? more : onceWithin[column];
                }
                gain += more;
            }
            return gain;
        }
    }
}
