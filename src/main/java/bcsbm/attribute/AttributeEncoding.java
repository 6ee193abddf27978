package bcsbm.attribute;

import bcsbm.Caption;
import bcsbm.attribute.encode.NumberEncoding;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/** What each column of an attribute matrix stands for. Immutable; each property's columns are next to each other. */
public final class AttributeEncoding {
    private final List<Part> parts;
    private final int[] firstColumn;

    /** A run of columns, for some of the attributes that one part of a reader finds. */
    record Part(AttributeReader.Part read, double weight, int[] attributes) {}

    AttributeEncoding(List<Part> parts) {
        this.parts = List.copyOf(parts);
        this.firstColumn = new int[parts.size() + 1];
        for (int part = 0; part < parts.size(); part++) {
            firstColumn[part + 1] = firstColumn[part] + parts.get(part).attributes().length;
        }
    }

    public int size() {
        return firstColumn[parts.size()];
    }

    /** Without those that only make near values support each other. */
    public int distinctCount() {
        return parts.stream()
                .mapToInt(part -> (int) Arrays.stream(part.attributes())
                        .filter(attribute -> attribute < part.read().encoding().distinctCount())
                        .count())
                .sum();
    }

    /** A name for people, such as {@code venue=KDD} or {@code year in [2010, 2015)}. */
    public String name(int column) {
        return caption(column).text();
    }

    public Caption caption(int column) {
        int part = partOf(column);
        AttributeReader.Part read = parts.get(part).read();
        return read.encoding().caption(read.name(), attribute(part, column));
    }

    /** For each run of columns, how many of a node's attributes together count as one. */
    int[] spreads() {
        return parts.stream().mapToInt(part -> part.read().encoding().spread()).toArray();
    }

    /** The columns that are the bins of a number. */
    BitSet bins() {
        BitSet bins = new BitSet();
        for (int part = 0; part < parts.size(); part++) {
            if (parts.get(part).read().encoding() instanceof NumberEncoding number && number.spread() > 1) {
                for (int column = firstColumn[part]; column < firstColumn[part + 1]; column++) {
                    bins.set(column, attribute(part, column) < number.distinctCount());
                }
            }
        }
        return bins;
    }

    /** What {@link AttributeReader#keys} calls this attribute. No two columns have the same key. */
    public String key(int column) {
        int part = partOf(column);
        return AttributeReader.key(part, parts.get(part).read().encoding().key(attribute(part, column)));
    }

    public double weight(int column) {
        return parts.get(partOf(column)).weight();
    }

    int[] propertyStarts() {
        return firstColumn;
    }

    /** Reads later nodes as these were read. */
    public AttributeReader reader() {
        return new AttributeReader(parts.stream().map(Part::read).toList());
    }

    private int attribute(int part, int column) {
        return parts.get(part).attributes()[column - firstColumn[part]];
    }

    private int partOf(int column) {
        Objects.checkIndex(column, size());
        int found = Arrays.binarySearch(firstColumn, column);
        int part = found < 0 ? -found - 2 : found;
        // A property without attributes starts where the next one does.
        while (column >= firstColumn[part + 1]) {
            part++;
        }
        return part;
    }

    /** The property of each run of columns, as the configuration names it. Kinds of node may each have a run of the same. */
    public List<String> propertyNames() {
        return reader().propertyNames();
    }
}
