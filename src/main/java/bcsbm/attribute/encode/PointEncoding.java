package bcsbm.attribute.encode;

import bcsbm.Caption;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.near.Cover;
import bcsbm.attribute.near.Islands;
import bcsbm.attribute.parse.Reading;
import bcsbm.attribute.parse.Space;
import bcsbm.compute.Monitor;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An attribute per cell around a centre that k-means finds within an island, and others that near cells share. */
public final class PointEncoding implements VectorEncoding {
    /** Beside at most one more for each island. */
    public static final int MOST_CELLS = 48;

    private final Reading reading;
    private final Codebook cells;
    private final Cover cover;
    private final int[][] attributes;

    private PointEncoding(Reading reading, double[] centres, Cover cover) {
        this.reading = reading;
        this.cells = new Codebook(0, Math.max(1, reading.space().width(reading.length())), centres);
        this.cover = cover;
        this.attributes = cover.attributes();
    }

    /** Learns the cells from finite coordinates. Their order does not matter. */
    public static PointEncoding train(Reading reading, List<double[]> coordinates, long seed, Monitor monitor) {
        List<double[]> given = Islands.fewOf(coordinates.stream()
                .sorted(Comparator.comparing(reading.space()::embed, Arrays::compare))
                .toList());
        List<double[]> few = given.stream().map(reading.space()::embed).toList();
        Islands islands = Islands.of(few, given);
        double perPoint = Math.min(MOST_CELLS, Math.sqrt(coordinates.size())) / Math.max(1, few.size());
        Random random = new Random(seed);
        DoubleStream.Builder centres = DoubleStream.builder();
        List<IntStream.Builder> views =
                Stream.generate(IntStream::builder).limit(3).toList();
        for (int each = 0; each < islands.count() && few.size() > 1 && reading.length() > 0; each++) {
            int island = each;
            List<double[]> own = IntStream.range(0, few.size())
                    .filter(i -> islands.ofPoint()[i] == island)
                    .mapToObj(few::get)
                    .toList();
            int width = own.get(0).length;
            int count = (int) Math.max(1, Math.round(perPoint * own.size()));
            Codebook cells = Codebook.train(own, 0, width, count, random, monitor);
            Arrays.stream(cells.centres()).forEach(centres);
            for (int view = 0; view < 2; view++) {
                Codebook groups =
                        Codebook.train(own, 0, width, (cells.size() + view + 1) / (view + 2), random, monitor);
                for (int cell = 0; cell < cells.size(); cell++) {
                    views.get(view).add(island * MOST_CELLS + groups.nearest(cells.centre(cell)));
                }
            }
            IntStream.range(0, cells.size()).forEach(cell -> views.get(2).add(island));
        }
        List<int[]> built = views.stream().map(view -> view.build().toArray()).toList();
        return new PointEncoding(
                reading, centres.build().toArray(), Cover.of(built.get(0), built.get(1), built.get(2), islands));
    }

    static PointEncoding read(Reading reading, DataInputStream in) throws IOException {
        double[] centres = Bytes.readDoubles(in);
        Cover cover = Bytes.readCover(in);
        Bytes.require(
                centres.length == (long) cover.cellCount() * reading.space().width(reading.length())
                        && (reading.space() == Space.FLAT || reading.length() == 2),
                "a cell has no centre");
        return new PointEncoding(reading, centres, cover);
    }

    @Override
    public void write(DataOutput out) throws IOException {
        Bytes.writeDoubles(out, cells.centres());
        Bytes.writeCover(out, cover);
    }

    @Override
    public Reading reading() {
        return reading;
    }

    @Override
    public int size() {
        return cover.size();
    }

    @Override
    public int distinctCount() {
        return cover.cellCount();
    }

    @Override
    public int spread() {
        return cover.spread();
    }

    /** By the middle of its cells, as exactly as it takes to tell that from the other cells. */
    @Override
    public Caption caption(String property, int attribute) {
        int[] own = cover.cellsOf(attribute);
        double[] middle =
                Numbers.mean(Arrays.stream(own).mapToObj(cells::centre).toList());
        double squared = IntStream.range(0, cells.size())
                .filter(cell -> Arrays.binarySearch(own, cell) < 0)
                .mapToDouble(cell -> Islands.squaredDistance(middle, cells.centre(cell)))
                .min()
                .orElse(1);
        return new Caption(
                property + " near " + reading.space().describe(middle, Math.sqrt(squared)), Caption.Role.AREA);
    }

    @Override
    public int[] encode(Object value) {
        double[] coordinates = reading.numbers(value);
        return Numbers.areFinite(coordinates) && attributes.length > 0
                ? attributes[cells.nearest(reading.space().embed(coordinates))]
                : new int[0];
    }
}
