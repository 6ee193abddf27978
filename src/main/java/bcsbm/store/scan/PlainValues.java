package bcsbm.store.scan;

import bcsbm.attribute.Coordinates;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.stream.Stream;
import org.neo4j.graphdb.spatial.Point;

/** Neo4j's own types of value as ours. All others are plain Java values already. */
public final class PlainValues {
    /** The releases from 2025.10 on have vectors, and the one that the plugin is compiled against has not. */
    private static final Optional<VectorType> VECTOR = VectorType.find();

    private record VectorType(Class<?> type, Method dimensions, Method element) {
        static Optional<VectorType> find() {
            try {
                Class<?> type =
                        Class.forName("org.neo4j.values.storable.VectorValue", false, Point.class.getClassLoader());
                return Optional.of(
                        new VectorType(type, type.getMethod("dimensions"), type.getMethod("doubleValue", int.class)));
            } catch (ClassNotFoundException | NoSuchMethodException none) {
                return Optional.empty();
            }
        }

        Coordinates read(Object vector) {
            try {
                double[] values = new double[(Integer) dimensions.invoke(vector)];
                for (int i = 0; i < values.length; i++) {
                    values[i] = (Double) element.invoke(vector, i);
                }
                return new Coordinates(Coordinates.Type.VECTOR, values);
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(element.toString(), e);
            }
        }
    }

    private PlainValues() {}

    /** Of what {@code Node.getProperty} gives. */
    public static Object of(Object value) {
        if (value instanceof Point point) {
            return Coordinates.of(point);
        }
        if (value instanceof Point[] points) {
            return Stream.of(points).map(Coordinates::of).toArray(Coordinates[]::new);
        }
        return VECTOR.isPresent() && VECTOR.get().type.isInstance(value)
                ? VECTOR.get().read(value)
                : value;
    }
}
