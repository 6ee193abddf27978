package bcsbm.attribute.encode;

import bcsbm.attribute.AttributeKind;
import bcsbm.attribute.Terms;
import bcsbm.attribute.parse.Reading;
import java.io.DataOutput;
import java.util.List;
import java.util.function.Consumer;

/** An attribute per token, category, word or position. */
public record TermEncoding(Reading reading, List<String> labels) implements PropertyEncoding {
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
    public String key(int attribute) {
        return Terms.key(labels.get(attribute));
    }

    @Override
    public void forEachKey(Object value, Consumer<String> key) {
        reading.forEachTerm(value, term -> key.accept(Terms.keyOf(term)));
    }

    /** A term's key follows from the term alone. */
    @Override
    public void write(DataOutput out) {}
}
