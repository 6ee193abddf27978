package bcsbm.attribute.collect;

import bcsbm.Report;
import bcsbm.Wording;
import bcsbm.attribute.AttributeKind;
import bcsbm.attribute.AttributeSpec;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Sample;
import bcsbm.attribute.encode.EmbeddingEncoding;
import bcsbm.attribute.encode.PointEncoding;
import bcsbm.attribute.encode.VectorEncoding;
import bcsbm.attribute.parse.Reading;
import bcsbm.compute.Workers;
import java.util.List;

/** Learns codes from the sample, then codes each vector or point as it is read, so that they are never all held. */
public final class VectorColumn implements Column {
    private final VectorEncoding encoding;
    private final Rows rows;
    private final AttributeSpec spec;

    public VectorColumn(Reading reading, AttributeSpec spec, Sample sample, int nodeCount, long seed, Workers workers) {
        List<double[]> vectors = sample.values().stream()
                .map(reading::numbers)
                .filter(Numbers::areFinite)
                .toList();
        this.encoding = reading.kind() == AttributeKind.POINT
                ? PointEncoding.train(reading, vectors, seed, workers.monitor())
                : EmbeddingEncoding.train(reading, spec.hints().metric(), vectors, seed, workers);
        this.spec = spec;
        this.rows = new Rows(nodeCount);
    }

    @Override
    public void add(int node, Object value) {
        int[] codes = encoding.encode(value);
        rows.set(node, codes, codes.length);
    }

    @Override
    public Encoded finish(Workers workers, Report report) {
        if (encoding instanceof EmbeddingEncoding embedding
                && !embedding.byDirection()
                && spec.hints().metric() == null) {
            report.note("The lengths of the vectors in property " + Wording.show(spec.name())
                    + " count. To compare only their directions, pass "
                    + Wording.option(spec.name(), "metric: 'cosine'") + ".");
        }
        return new Encoded(encoding, rows, rows.holders());
    }
}
