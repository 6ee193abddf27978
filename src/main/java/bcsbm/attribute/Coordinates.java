package bcsbm.attribute;

import bcsbm.Wording;

/** One of Neo4j's points or vectors, as a plain value. A geographic point is its latitude and its longitude. */
public record Coordinates(Type type, double[] values) {
    /** What the numbers mean. */
    public enum Type {
        VECTOR,
        CARTESIAN,
        GEOGRAPHIC
    }

    /** Whether a value is a point, or a list of them. */
    public static boolean isPoint(Object value) {
        return value instanceof Coordinates[] || (value instanceof Coordinates own && own.type != Type.VECTOR);
    }

    public static boolean isVector(Object value) {
        return value instanceof Coordinates own && own.type == Type.VECTOR;
    }

    @Override
    public String toString() {
        return (type == Type.VECTOR ? "the vector " : "the point ") + Wording.show(values);
    }
}
