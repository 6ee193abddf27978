package bcsbm.procedure;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.neo4j.values.storable.CoordinateReferenceSystem;
import org.neo4j.values.storable.Values;

/** Property values of every type that Neo4j stores, the awkward ones often. */
record RandomValues(SplittableRandom random) {
    @SafeVarargs
    final <T> T pick(T... options) {
        return options[random.nextInt(options.length)];
    }

    double number() {
        return random.nextInt(4) > 0
                ? random.nextGaussian()
                : pick(
                        0.0,
                        -0.0,
                        1.0,
                        Double.NaN,
                        Double.POSITIVE_INFINITY,
                        Double.MAX_VALUE,
                        -Double.MAX_VALUE,
                        Double.MIN_VALUE);
    }

    String text() {
        return pick(
                "",
                " ",
                "a",
                "A ",
                "b",
                "é",
                "ß",
                "🙂",
                "\u200b",
                "a;b",
                ";",
                "|",
                "a, b",
                "[]",
                "[",
                "[1, 2]",
                "['a']",
                "1",
                "1.0",
                "-3",
                "1,5",
                "1e999",
                "007",
                "0 1 0",
                "NaN",
                "true",
                "2020-02-30",
                "2020-01-01",
                "2020-01-01T10:00Z",
                "25:61",
                "10:30",
                "the of and",
                "a long sentence about cats and dogs",
                "東京の天気は晴れです",
                "x".repeat(300));
    }

    /** A source of values of one type. */
    Supplier<Object> type() {
        int length = random.nextInt(6);
        Supplier<Integer> size = () -> random.nextInt(30) == 0 ? random.nextInt(6) : length;
        List<Supplier<Object>> types = List.of(
                this::text,
                this::number,
                () -> (float) number(),
                () -> random.nextInt(3),
                () -> pick(random.nextLong(), Long.MIN_VALUE, Long.MAX_VALUE),
                random::nextBoolean,
                () -> pick('a', ' ', '1'),
                () -> pick(LocalDate.ofEpochDay(random.nextInt(9999)), LocalDate.MIN, LocalDate.MAX),
                () -> pick(LocalDateTime.MAX, LocalDateTime.of(2020, 1, 1, random.nextInt(24), 0)),
                () -> LocalDate.ofEpochDay(random.nextInt(99)).atStartOfDay(ZoneOffset.ofHours(2)),
                () -> pick(LocalTime.MAX, OffsetTime.MIN, LocalTime.ofSecondOfDay(random.nextInt(999))),
                () -> Duration.ofSeconds(pick(random.nextLong() / 2, -5L, 86_400L)),
                () -> Values.pointValue(CoordinateReferenceSystem.CARTESIAN, 1, 2),
                () -> Stream.generate(this::text).limit(random.nextInt(4)).toArray(String[]::new),
                () -> random.longs(size.get(), 0, 2).toArray(),
                () -> random.ints(random.nextInt(5), -2, 9).toArray(),
                () -> Stream.generate(this::number)
                        .limit(size.get())
                        .mapToDouble(x -> x)
                        .toArray(),
                () -> new float[] {(float) number(), random.nextFloat()},
                () -> new boolean[] {random.nextBoolean(), random.nextBoolean()},
                () -> new byte[] {(byte) random.nextInt(3), -1},
                () -> new LocalDate[] {LocalDate.ofEpochDay(random.nextInt(3))});
        return types.get(random.nextInt(types.size()));
    }

    /** Mostly of one type, and at times missing or of another. */
    Supplier<Object> column() {
        Supplier<Object> usual = type();
        Supplier<Object> stray = type();
        double strays = pick(0.0, 0.0, .05, .5);
        double gaps = pick(0.0, .2, .9);
        return () -> random.nextDouble() < gaps ? null : (random.nextDouble() < strays ? stray : usual).get();
    }
}
