package bcsbm.inference.spectral;

import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.graph.SparseMatrix;
import bcsbm.inference.Seeds;
import bcsbm.partition.Partition;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/** k-means with greedy k-means++ seeding (Arthur and Vassilvitskii). Centres are learnt on a sample of the rows. */
public final class KMeans {
    private static final int MAX_ROUNDS = 20;
    private static final int SAMPLE_PER_CENTRE = 256;

    private final Table sample;
    private final int count;
    private final Sweep sweep;
    /** One column per centre, so that a row's products with all centres are one kernel call. */
    private final Table centres;

    private KMeans(Table sample, int count, Sweep sweep) {
        this.sample = sample;
        this.count = count;
        this.sweep = sweep;
        this.centres = new Table(sample.width(), count);
    }

    /** Each row's cluster, from 0 to {@code count - 1}. */
    public static Partition cluster(Table points, int count, SplittableRandom random, Sweep sweep) {
        return cluster(points, count, Seeds.NONE, random, sweep);
    }

    /** As above, with the centre of each seeded community fixed at the mean of its seeds. */
    public static Partition cluster(Table points, int count, Seeds seeds, SplittableRandom random, Sweep sweep) {
        KMeans means = new KMeans(sample(points, (long) count * SAMPLE_PER_CENTRE, random), count, sweep);
        int fixed = seeds.communityCount();
        if (fixed > 0) {
            means.move(points, seeds::community, 0);
        }
        means.seed(fixed, random);
        int[] clusters = means.assign(means.sample);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            int[] before = clusters;
            means.move(means.sample, row -> before[row], fixed);
            clusters = means.assign(means.sample);
            int moved = 0;
            for (int row = 0; row < clusters.length; row++) {
                moved += before[row] == clusters[row] ? 0 : 1;
            }
            if (moved <= clusters.length / 200) {
                break;
            }
        }
        return new Partition(means.sample.rows() == points.rows() ? clusters : means.assign(points), count);
    }

    /** Each row's cluster among the rows of its own group. */
    public static Partition within(Partition groups, Table points, int count, SplittableRandom random, Sweep sweep) {
        SparseMatrix members = groups.members();
        int[] clusters = new int[points.rows()];
        for (int group = 0; group < groups.count(); group++) {
            int[] rows = members.row(group);
            int[] found = rows.length == 0
                    ? rows
                    : cluster(points.select(rows), count, random, sweep).labels();
            for (int i = 0; i < rows.length; i++) {
                clusters[rows[i]] = found[i];
            }
        }
        return new Partition(clusters, count);
    }

    private static Table sample(Table points, long size, SplittableRandom random) {
        return size >= points.rows()
                ? points
                : points.select(random.ints(size, 0, points.rows()).toArray());
    }

    /** Draws a few rows for each centre, in proportion to squared distance, and takes the one that helps most. */
    private void seed(int fixed, SplittableRandom random) {
        float[] nearest = new float[sample.rows()];
        Arrays.fill(nearest, 4);
        int tries = 2 + (int) Math.log(count);
        double total = 0;
        for (int row = 0; row < nearest.length; row++) {
            for (int centre = 0; centre < fixed && fixed < count; centre++) {
                nearest[row] = Math.min(nearest[row], squaredDistanceToCentre(row, centre));
            }
            total += nearest[row];
        }
        for (int centre = fixed; centre < count; centre++) {
            float[] best = nearest;
            double bestTotal = Double.POSITIVE_INFINITY;
            for (int attempt = 0; attempt < (centre == 0 ? 1 : tries); attempt++) {
                sweep.monitor().checkCancelled();
                int row = draw(nearest, total * random.nextDouble());
                float[] trial = new float[nearest.length];
                double trialTotal = 0;
                for (int other = 0; other < trial.length; other++) {
                    float distance = squaredDistance(row, other);
                    trial[other] = distance < nearest[other] ? distance : nearest[other];
                    trialTotal += trial[other];
                }
                if (trialTotal < bestTotal) {
                    best = trial;
                    bestTotal = trialTotal;
                    for (int d = 0; d < sample.width(); d++) {
                        centres.set(d, centre, sample.get(row, d));
                    }
                }
            }
            nearest = best;
            total = bestTotal;
        }
    }

    private static int draw(float[] weights, double threshold) {
        double sum = 0;
        for (int row = 0; row < weights.length; row++) {
            sum += weights[row];
            if (sum > threshold) {
                return row;
            }
        }
        return weights.length - 1;
    }

    private float squaredDistanceToCentre(int row, int centre) {
        float sum = 0;
        for (int d = 0; d < sample.width(); d++) {
            float difference = sample.get(row, d) - centres.get(d, centre);
            sum += difference * difference;
        }
        return sum;
    }

    private float squaredDistance(int a, int b) {
        float[] values = sample.values();
        int stride = sample.stride();
        float sum = 0;
        for (int i = a * stride, j = b * stride, end = i + stride; i < end; i += 4, j += 4) {
            float d0 = values[i] - values[j];
            float d1 = values[i + 1] - values[j + 1];
            float d2 = values[i + 2] - values[j + 2];
            float d3 = values[i + 3] - values[j + 3];
            sum += (d0 * d0 + d1 * d1) + (d2 * d2 + d3 * d3);
        }
        return sum;
    }

    private int[] assign(Table points) {
        float[] offsets = new float[centres.stride()];
        for (int d = 0; d < centres.rows(); d++) {
            for (int centre = 0; centre < count; centre++) {
                offsets[centre] -= centres.get(d, centre) * centres.get(d, centre) / 2;
            }
        }
        int[] dimensions = Table.firstRows(centres.rows());
        int[] clusters = new int[points.rows()];
        sweep.over(points.rows(), (lane, from, to) -> {
            Table closeness = new Table(1, count);
            for (int row = from; row < to; row++) {
                System.arraycopy(offsets, 0, closeness.values(), 0, offsets.length);
                centres.addCombination(dimensions, points.values(), row * points.stride(), closeness.values(), 0);
                clusters[row] = closeness.argmax(0);
            }
        });
        return clusters;
    }

    /** Moves each centre from {@code first} on to the mean of its rows. One without rows stays. */
    private void move(Table points, IntUnaryOperator clusterOf, int first) {
        int width = points.width();
        double[] sums = new double[count * width];
        int[] sizes = new int[count];
        for (int row = 0; row < points.rows(); row++) {
            int cluster = clusterOf.applyAsInt(row);
            if (cluster >= first) {
                sizes[cluster]++;
                for (int d = 0; d < width; d++) {
                    sums[cluster * width + d] += points.get(row, d);
                }
            }
        }
        for (int centre = first; centre < count; centre++) {
            for (int d = 0; d < width && sizes[centre] > 0; d++) {
                centres.set(d, centre, sums[centre * width + d] / sizes[centre]);
            }
        }
    }
}
