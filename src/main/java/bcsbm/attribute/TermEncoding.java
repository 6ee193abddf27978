package bcsbm.attribute;

import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** An attribute per token, category, word or position. */
final class TermEncoding implements PropertyEncoding {
    private final Reading reading;
    private final List<String> labels;
    private final Map<String, Integer> attributeOfKey = new HashMap<>();

    TermEncoding(Reading reading, List<String> labels) {
        this.reading = reading;
        this.labels = List.copyOf(labels);
        for (int attribute = 0; attribute < labels.size(); attribute++) {
            attributeOfKey.put(Terms.key(labels.get(attribute)), attribute);
        }
    }

    static TermEncoding read(Reading reading, DataInputStream in) throws IOException {
        List<String> labels = new ArrayList<>();
        for (int left = Bytes.readLength(in, Integer.BYTES); left > 0; left--) {
            labels.add(Bytes.readString(in));
        }
        return new TermEncoding(reading, labels);
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeInt(labels.size());
        for (String label : labels) {
            Bytes.writeString(out, label);
        }
    }

    @Override
    public Reading reading() {
        return reading;
    }

    @Override
    public int size() {
        return labels.size();
    }

    @Override
    public String suffix(int attribute) {
        String label = labels.get(attribute);
        return reading.kind() == AttributeKind.VECTOR ? "[" + label + "]" : "=" + label;
    }

    @Override
    public int[] encode(Object value) {
        IntStream.Builder attributes = IntStream.builder();
        reading.forEachTerm(value, term -> attributes.add(attributeOfKey.getOrDefault(Terms.keyOf(term), -1)));
        return attributes
                .build()
                .filter(attribute -> attribute >= 0)
                .sorted()
                .distinct()
                .toArray();
    }
}
