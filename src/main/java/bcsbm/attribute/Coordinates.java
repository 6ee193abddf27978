package bcsbm.attribute;

import bcsbm.Wording;
import java.util.stream.Stream;
import org.neo4j.exceptions.Neo4jException;
import org.neo4j.graphdb.spatial.Point;
import org.neo4j.values.storable.PointValue;

/** One of Neo4j's points or vectors, as a plain value. A geographic point is its latitude and its longitude. */
public record Coordinates(Type type, double[] values) {
    /** No printed point has so many characters. */
    private static final int LONGEST = 200;

    /** What the numbers mean. */
    public enum Type {
        VECTOR,
        CARTESIAN,
        GEOGRAPHIC
    }

    /** A height says next to nothing beside the distances on the globe. */
    public static Coordinates of(Point point) {
        double[] values = point.getCoordinate().getCoordinate();
        return point.getCRS().getType().startsWith("wgs-84")
                ? new Coordinates(Type.GEOGRAPHIC, new double[] {values[1], values[0]})
                : new Coordinates(Type.CARTESIAN, values.clone());
    }

    /** The point or points that Cypher's {@code toString} has printed, or else the value itself. */
    public static Object parsed(Object value) {

        try {
            if (value instanceof String[] texts
                    && texts.length > 0
                    && Stream.of(texts).allMatch(Coordinates::isPrinted)) {
                return Stream.of(texts).map(text -> of(PointValue.parse(text))).toArray(Coordinates[]::new);
            }
            return value instanceof String text && isPrinted(text) ? of(PointValue.parse(text)) : value;
        } catch (Neo4jException | IllegalArgumentException noPoint) {
            return value;
        }
    }

    private static boolean isPrinted(String text) {
        return text.length() < LONGEST && text.strip().startsWith("point({");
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
