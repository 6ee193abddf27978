package bcsbm.inference.spectral;

import static bcsbm.inference.spectral.SpectralParameters.SPECTRAL;

import bcsbm.compute.Panel;
import bcsbm.compute.Sweep;
import bcsbm.compute.Table;
import bcsbm.inference.Seeds;
import bcsbm.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/** k-means with greedy k-means++ seeding (Arthur and Vassilvitskii). Centres are learnt on a sample of the rows. */
public final class KMeans {

    private final Table sample;
    private final int count;
    private final Sweep sweep;
    /** The sample again, slice after slice. */
    private final List<Panel> slices = new ArrayList<>();

    /** One column per centre. */
    private final Table centres;

    private KMeans(Table sample, int count, Sweep sweep) {
        this.sample = sample;
        this.count = count;
        this.sweep = sweep;
        this.centres = new Table(sample.width(), count);
        for (int from = 0; from < sample.rows(); from += Sweep.SLICE) {
            slices.add(new Panel(sample.width()).load(sample, from, Math.min(sample.rows(), from + Sweep.SLICE)));
        }
    }

    /** Each row's cluster, from 0 to {@code count - 1}. The centre of a seeded community is fixed at the mean of its seeds. */
    public static Partition cluster(Table points, int count, Seeds seeds, SplittableRandom random, Sweep sweep) {
        KMeans means = new KMeans(sample(points, (long) count * SPECTRAL.samplePerCentre(), random), count, sweep);
        int fixed = seeds.communityCount();
        if (fixed > 0) {
            means.move(points, seeds::community, 0);
        }
        means.seed(fixed, random);
        int[] clusters = means.assign(means.sample, new int[means.sample.rows()]);
        for (int round = 0; round < SPECTRAL.meansRounds(); round++) {
            int[] before = clusters;
            means.move(means.sample, row -> before[row], fixed);
            clusters = means.assign(means.sample, before);
            int moved = 0;
            for (int row = 0; row < clusters.length; row++) {
                moved += before[row] == clusters[row] ? 0 : 1;
            }
            if (moved <= clusters.length / 200) {
                break;
            }
        }
        return new Partition(means.sample == points ? clusters : means.assign(points, new int[points.rows()]), count);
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
        for (int centre = 0; centre < fixed && fixed < count; centre++) {
            int column = centre;
            nearest = nearestWith(d -> centres.get(d, column), nearest);
        }
        int tries = 2 + (int) Math.log(count);
        double total = sum(nearest);
        for (int centre = fixed; centre < count; centre++) {
            float[] best = nearest;
            double bestTotal = Double.POSITIVE_INFINITY;
            for (int attempt = 0; attempt < (centre == 0 ? 1 : tries); attempt++) {
                sweep.monitor().checkCancelled();
                int row = draw(nearest, total * random.nextDouble());
                float[] trial = nearestWith(d -> sample.get(row, d), nearest);
                double trialTotal = sum(trial);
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

    /** Each sampled row's squared distance to its nearest centre, if a point were one too. */
    private float[] nearestWith(IntToDoubleFunction point, float[] nearest) {
        float[] coordinates = new float[sample.stride()];
        for (int d = 0; d < sample.width(); d++) {
            coordinates[d] = (float) point.applyAsDouble(d);
        }
        float[] distances = new float[nearest.length];
        float[] own = new float[Sweep.SLICE];
        for (int slice = 0; slice < slices.size(); slice++) {
            slices.get(slice).squaredDistances(coordinates, own);
            System.arraycopy(
                    own, 0, distances, slice * Sweep.SLICE, slices.get(slice).size());
        }
        for (int row = 0; row < distances.length; row++) {
            distances[row] = Math.min(distances[row], nearest[row]);
        }
        return distances;
    }

    private static double sum(float[] values) {
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum;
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

    /** Each row's nearest centre. Of equally near ones it keeps the one that it had {@code before}. */
    private int[] assign(Table points, int[] before) {
        float[] offsets = new float[centres.stride()];
        for (int d = 0; d < centres.rows(); d++) {
            for (int centre = 0; centre < count; centre++) {
                offsets[centre] -= centres.get(d, centre) * centres.get(d, centre) / 2;
            }
        }
        int[] clusters = before.clone();
        List<Panel> loaded = sweep.perLane(lane -> new Panel(points == sample ? 0 : points.width()));
        List<Panel> products = sweep.perLane(lane -> new Panel(count));
        sweep.over(points.rows(), (lane, from, to) -> {
            Panel rows = points == sample
                    ? slices.get(from / Sweep.SLICE)
                    : loaded.get(lane).load(points, from, to);
            Panel closeness = products.get(lane).setProduct(rows, centres);
            float[] most = closeness.addAndMaximise(offsets);
            for (int row = from; row < to; row++) {
                for (int centre = 0; closeness.column(clusters[row])[row - from] < most[row - from]; centre++) {
                    clusters[row] = centre;
                }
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
