package bcsbm.attribute.encode;

import bcsbm.Caption;
import bcsbm.attribute.AttributeKind;
import bcsbm.attribute.parse.Reading;
import java.io.DataOutput;
import java.util.List;
import java.util.function.Consumer;

/** An attribute per token, category, word, position or slot. */
public record TermEncoding(Reading reading, List<String> keys, List<String> labels) implements PropertyEncoding {
    @Override
    public int size() {
        return labels.size();
    }

    @Override
    public Caption caption(String property, int attribute) {
        String label = labels.get(attribute);
        return caption(property
                + switch (reading.kind()) {
                    case VECTOR -> "[" + label + "]";
                    case TUPLE -> "[" + label.replaceFirst("=", "]=");
                    default -> "=" + label;
                });
    }

    /** For an attribute of this name. */
    public Caption caption(String name) {
        String word = name.substring(name.lastIndexOf('=') + 1);
        boolean numeral = reading.kind() == AttributeKind.TEXT
                && word.codePoints().anyMatch(Character::isDigit)
                && word.codePoints().noneMatch(Character::isLetter);
        return new Caption(name, numeral ? Caption.Role.NUMERAL : Caption.Role.TERM);
    }

    @Override
    public String key(int attribute) {
        return keys.get(attribute);
    }

    @Override
    public void forEachKey(Object value, Consumer<String> key) {
        reading.forEachTerm(value, term -> key.accept(reading.key(term)));
    }

    /** A term's key follows from the term alone. */
    @Override
    public void write(DataOutput out) {}
}
