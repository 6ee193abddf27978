package bcsbm.attribute.collect;

import bcsbm.attribute.Numbers;
import bcsbm.attribute.Sample;
import bcsbm.attribute.encode.EmbeddingEncoding;
import bcsbm.attribute.parse.Reading;
import bcsbm.compute.Workers;
import java.util.List;
import java.util.function.Consumer;

/** Learns codes from the sample, then codes each vector as it is read, so that the vectors are never all held. */
public final class EmbeddingColumn implements Column {
    private final EmbeddingEncoding encoding;
    private final Rows rows;

    public EmbeddingColumn(Reading reading, Sample sample, int nodeCount, long seed, Workers workers) {
        List<double[]> vectors = sample.values().stream()
                .map(value -> Numbers.vector(value, reading.separator(), reading.length()))
                .filter(EmbeddingEncoding::isFinite)
                .toList();
        this.encoding = EmbeddingEncoding.train(reading, vectors, seed, workers);
        this.rows = new Rows(nodeCount);
    }

    @Override
    public void add(int node, Object value) {
        int[] codes = encoding.encode(value);
        rows.set(node, codes, codes.length);
    }

    @Override
    public Encoded finish(Workers workers, Consumer<String> warnings) {
        return new Encoded(encoding, rows, rows.holders());
    }
}
