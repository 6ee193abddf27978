package bcsbm.attribute.parse;

import bcsbm.Wording;
import bcsbm.attribute.BadValue;
import bcsbm.attribute.Coordinates;
import bcsbm.attribute.Numbers;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where a property's points lie. Stored models hold these names. */
public enum Space {
    FLAT,
    /** On the sphere, with the latitude first in a list. */
    LAT_LON,
    LON_LAT;

    /** The coordinates of a value, in this space's order. {@code numbers} reads them as they stand. */
    double[] coordinates(Object value, Function<Object, double[]> numbers) {
        if (value instanceof Coordinates own && own.type() != Coordinates.Type.VECTOR) {
            if ((own.type() == Coordinates.Type.GEOGRAPHIC) == (this == FLAT)) {
                throw new BadValue("where other nodes have " + (this == FLAT ? "Cartesian" : "geographic")
                        + " points. Give all the same coordinate system");
            }
            return this == LON_LAT ? swapped(own.values()) : numbers.apply(value);
        }
        if (value instanceof Coordinates[] several) {
            return mean(
                    Stream.of(several).map(each -> coordinates(each, numbers)).toList());
        }
        return numbers.apply(value);
    }

    /** Whether finite coordinates are on the globe, where a longitude may count up to 360. */
    boolean holds(double[] coordinates) {
        return this == FLAT
                || (Math.abs(coordinates[this == LAT_LON ? 0 : 1]) <= 90
                        && Math.abs(coordinates[this == LAT_LON ? 1 : 0]) <= 360);
    }

    /** As a point among which straight distances order as those of this space do. */
    public double[] embed(double[] coordinates) {
        if (this == FLAT) {
            return coordinates;
        }
        double latitude = Math.toRadians(coordinates[this == LAT_LON ? 0 : 1]);
        double longitude = Math.toRadians(coordinates[this == LAT_LON ? 1 : 0]);
        return new double[] {
            Math.cos(latitude) * Math.cos(longitude), Math.cos(latitude) * Math.sin(longitude), Math.sin(latitude)
        };
    }

    /** The length of an embedded point. */
    public int width(int length) {
        return this == FLAT ? length : 3;
    }

    private double[] coordinatesOf(double[] point) {
        if (this == FLAT) {
            return point;
        }
        double[] latLon = {
            Math.toDegrees(Math.atan2(point[2], Math.hypot(point[0], point[1]))),
            Math.toDegrees(Math.atan2(point[1], point[0]))
        };
        return this == LAT_LON ? latLon : swapped(latLon);
    }

    double[] mean(List<double[]> coordinates) {
        return coordinatesOf(Numbers.mean(coordinates.stream().map(this::embed).toList()));
    }

    /** The coordinates of an embedded point, to a tenth of some distance, and at least to three digits or a tenth of a degree. */
    public String describe(double[] point, double distance) {
        double largest = Arrays.stream(point).map(Math::abs).max().orElse(0);
        double grain = this == FLAT ? Math.min(distance, largest / 10) : Math.min(1, Math.toDegrees(distance));
        int decimals = grain > 0 && Double.isFinite(grain) ? 1 - (int) Math.floor(Math.log10(grain)) : 1;
        return Arrays.stream(coordinatesOf(point))
                .mapToObj(x -> Double.isFinite(x)
                        ? BigDecimal.valueOf(x)
                                .setScale(decimals, RoundingMode.HALF_EVEN)
                                .doubleValue()
                        : x)
                .map(x -> Double.isFinite(x) ? Wording.number(x) : x.toString())
                .collect(Collectors.joining(", ", "(", ")"));
    }

    private static double[] swapped(double[] pair) {
        return new double[] {pair[1], pair[0]};
    }
}
