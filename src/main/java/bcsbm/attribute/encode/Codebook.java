package bcsbm.attribute.encode;

import bcsbm.attribute.Numbers;
import bcsbm.compute.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The centres, by rows, that k-means finds in positions {@code from} to {@code from + width} of some vectors. */
record Codebook(int from, int width, double[] centres) {
    private static final int ROUNDS = 20;

    /** Lloyd's rounds from a k-means++ start. There may be fewer codes than asked for. */
    static Codebook train(List<double[]> vectors, int from, int width, int codes, Random random, Monitor monitor) {
        Codebook book = new Codebook(from, width, new double[codes * width]).spread(vectors, random);
        int[] assigned = new int[vectors.size()];
        Arrays.fill(assigned, -1);
        boolean moved = true;
        for (int round = 0; round < ROUNDS && moved; round++) {
            monitor.checkCancelled();
            moved = false;
            for (int i = 0; i < assigned.length; i++) {
                int code = book.nearest(vectors.get(i));
                moved |= code != assigned[i];
                assigned[i] = code;
            }
            book.moveToMeans(vectors, assigned);
        }
        return book.shared(vectors, assigned);
    }

    /** Without the codes of a single vector, which a stored model would give away. */
    private Codebook shared(List<double[]> vectors, int[] assigned) {
        int[] counts = new int[size()];
        Arrays.stream(assigned).forEach(code -> counts[code]++);
        double[] kept = IntStream.range(0, size())
                .filter(code -> counts[code] > 1)
                .mapToObj(this::centre)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return new Codebook(
                from, width, kept.length > 0 ? kept : Arrays.copyOfRange(Numbers.mean(vectors), from, from + width));
    }

    double[] centre(int code) {
        return Arrays.copyOfRange(centres, code * width, (code + 1) * width);
    }

    int size() {
        return centres.length / width;
    }

    int nearest(double[] vector) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int code = 0, size = size(); code < size; code++) {
            double distance = squaredDistance(vector, code);
            if (distance < least) {
                least = distance;
                best = code;
            }
        }
        return best;
    }

    private Codebook spread(List<double[]> vectors, Random random) {
        double[] distances = new double[vectors.size()];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        int chosen = random.nextInt(vectors.size());
        int count = 0;
        double total = 1;
        while (count < size() && total > 0) {
            System.arraycopy(vectors.get(chosen), from, centres, count * width, width);
            total = 0;
            for (int i = 0; i < distances.length; i++) {
                distances[i] = Math.min(distances[i], squaredDistance(vectors.get(i), count));
                total += distances[i];
            }
            count++;
            double left = random.nextDouble() * total;
            for (chosen = 0; chosen < distances.length - 1 && left >= distances[chosen]; chosen++) {
                left -= distances[chosen];
            }
        }
        return new Codebook(from, width, Arrays.copyOf(centres, count * width));
    }

    /** By running means, which stay finite where a sum would overflow. A code without vectors stays where it is. */
    private void moveToMeans(List<double[]> vectors, int[] assigned) {
        int[] counts = new int[size()];
        for (int i = 0; i < assigned.length; i++) {
            double[] vector = vectors.get(i);
            double share = 1.0 / ++counts[assigned[i]];
            for (int d = 0, at = assigned[i] * width; d < width; d++, at++) {
                centres[at] = (1 - share) * centres[at] + share * vector[from + d];
            }
        }
    }

    private double squaredDistance(double[] vector, int code) {
        double sum = 0;
        for (int d = 0; d < width; d++) {
            double difference = vector[from + d] - centres[code * width + d];
            sum += difference * difference;
        }
        return sum;
    }
}
