package bcsbm.attribute.encode;

import bcsbm.attribute.AttributeKind;
import bcsbm.attribute.AttributeSpec;
import bcsbm.attribute.missing.Placeholders;
import bcsbm.attribute.notation.Notation;
import bcsbm.attribute.notation.Scale;
import bcsbm.attribute.parse.Reading;
import bcsbm.attribute.parse.Space;
import bcsbm.attribute.text.Languages;
import bcsbm.attribute.text.Words;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** The stored form of one property's encoding. It holds every rule of its reading, so that no later default changes them. */
public final class EncodingFormat {
    private EncodingFormat() {}

    public static void write(DataOutput out, PropertyEncoding encoding) throws IOException {
        Reading reading = encoding.reading();
        Bytes.writeString(out, reading.kind().label());
        Bytes.writeString(out, reading.separator());
        out.writeInt(reading.length());
        Notation notation = reading.notation();
        Bytes.writeString(out, notation.scale().name());
        Bytes.writeString(out, notation.decimalComma() ? "," : ".");
        Bytes.writeString(out, notation.unit());
        Bytes.writeString(out, notation.order().name());
        Bytes.writeString(out, reading.space().name());
        Bytes.writeString(out, reading.words().language());
        Bytes.writeStrings(out, new TreeSet<>(reading.words().stopWords()));
        Bytes.writeStrings(out, new TreeSet<>(reading.placeholders().forms()));
        out.writeInt(reading.placeholders().numbers().size());
        for (double[] numbers : reading.placeholders().numbers()) {
            Bytes.writeDoubles(out, numbers);
        }
        encoding.write(out);
    }

    public static PropertyEncoding read(DataInputStream in, int format) throws IOException {
        AttributeKind kind = AttributeKind.valueOf(Bytes.readString(in).toUpperCase(Locale.ROOT));
        String separator = Bytes.readString(in);
        int length = in.readInt();
        Notation notation = new Notation(
                Scale.valueOf(Bytes.readString(in)),
                Bytes.readString(in).equals(","),
                Bytes.readString(in),
                AttributeSpec.DateOrder.valueOf(Bytes.readString(in)));
        Space space = Space.valueOf(Bytes.readString(in));
        Words words = new Words(format > 2 ? Bytes.readString(in) : "", Set.copyOf(Bytes.readStrings(in)));
        Bytes.require(words.language().isEmpty() || Languages.hasAnalyser(words.language()), "its language is unknown");
        Set<String> forms = Set.copyOf(Bytes.readStrings(in));
        List<double[]> numbers = new ArrayList<>();
        for (int left = Bytes.readLength(in, Integer.BYTES); left > 0; left--) {
            numbers.add(Bytes.readDoubles(in));
        }
        Reading reading =
                new Reading(kind, separator, length, notation, space, words, new Placeholders(forms, numbers));
        return switch (kind) {
            case NUMBER -> NumberEncoding.read(reading, in, format);
            case EMBEDDING -> EmbeddingEncoding.read(reading, in, format);
            case POINT -> PointEncoding.read(reading, in);
            case TOKENS, VECTOR, CATEGORY, TEXT, TUPLE -> new TermEncoding(reading, List.of(), List.of());
        };
    }
}
