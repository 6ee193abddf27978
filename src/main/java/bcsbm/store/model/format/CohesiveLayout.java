package bcsbm.store.model.format;

import bcsbm.graph.SparseVector;
import bcsbm.model.AttributeStats;
import bcsbm.model.Communities;
import bcsbm.model.Level;
import bcsbm.model.Side;
import bcsbm.model.cohesive.CohesiveCommunities;
import bcsbm.model.cohesive.CohesiveRates;
import bcsbm.partition.Census;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A cohesive model, in sparse rows. One of format 2 is undirected. */
record CohesiveLayout(long version) implements Layout {
    static final String NAME = "cohesive";

    private static final double[] NO_RATES = {};

    @Override
    public List<String> headerKeys() {
        return Stream.concat(
                        version == 2 ? Stream.empty() : Stream.of("inWeights"),
                        Stream.of(
                                "layerWeights",
                                "insideWeights",
                                "linkWeights",
                                "attributeTotals",
                                "boosts",
                                "concentrations",
                                "linkScale",
                                "attributeWeight",
                                "anchor"))
                .toList();
    }

    @Override
    public void putCommunities(CheckedProperties header, Communities communities) {
        CohesiveCommunities cohesive = (CohesiveCommunities) communities;

        CohesiveRates rates = cohesive.rates();
        List<CohesiveCommunities.Ends> layers = cohesive.census().schema().layered() ? cohesive.layers() : List.of();
        header.with(
                        "layerWeights",
                        layers.stream()
                                .flatMap(layer -> Stream.of(layer.inside(), layer.out(), layer.in()))
                                .flatMapToDouble(Arrays::stream)
                                .toArray())
                .with("inWeights", cohesive.directed() ? cohesive.ends().in() : new double[0])
                .with("insideWeights", cohesive.ends().inside())
                .with("linkWeights", cohesive.ends().out())
                .with("attributeTotals", cohesive.attributeTotals())
                .with("boosts", rates.boosts())
                .with("concentrations", rates.concentrations())
                .with("linkScale", rates.linkScale())
                .with("attributeWeight", rates.attributeWeight())
                .with("anchor", rates.anchor());
    }

    @Override
    public Communities communities(CheckedProperties header, Communities.Outline outline) {
        Census census = outline.census();
        CohesiveCommunities.Ends ends = new CohesiveCommunities.Ends(
                header.reals("insideWeights"),
                header.reals("linkWeights"),
                header.reals(outline.directed() ? "inWeights" : "linkWeights"));
        IntFunction<double[]> weights =
                row -> SchemaLayout.slice(header.reals("layerWeights"), row, census.communityCount());
        List<CohesiveCommunities.Ends> layers = IntStream.range(
                        0, census.schema().layered() ? census.schema().layerCount() : 0)
                .mapToObj(layer -> new CohesiveCommunities.Ends(
                        weights.apply(3 * layer), weights.apply(3 * layer + 1), weights.apply(3 * layer + 2)))
                .toList();
        return new CohesiveCommunities(
                outline,
                ends,
                layers.isEmpty() ? List.of(ends) : layers,
                header.wholes("attributeTotals"),
                new CohesiveRates(
                        header.reals("boosts"),
                        header.reals("concentrations"),
                        header.real("linkScale"),
                        header.real("attributeWeight"),
                        header.real("anchor")));
    }

    @Override
    public List<String> pageKeys() {
        return List.of("lengths", "positions", "counts");
    }

    @Override
    public void putCounts(CheckedProperties page, List<AttributeStats> attributes, int communityCount) {
        List<SparseVector> rows =
                attributes.stream().map(AttributeStats::counts).toList();
        withShape(page, rows)
                .with("counts", values(rows).mapToLong(count -> (long) count).toArray());
    }

    @Override
    public List<SparseVector> counts(CheckedProperties page, int communityCount) {
        return rows(page, Arrays.stream(page.wholes("counts")).asDoubleStream().toArray());
    }

    @Override
    public double[] rates(CheckedProperties page, int place, int communityCount) {
        return NO_RATES;
    }

    @Override
    public double[] encode(SparseVector membership, int communityCount) {
        double[] pairs = new double[2 * membership.size()];
        Arrays.setAll(
                pairs,
                i -> i % 2 == 0 ? membership.positions()[i / 2] : membership.values()[i / 2]);
        return pairs;
    }

    @Override
    public Optional<SparseVector> decode(double[] values, int communityCount) {
        SparseVector membership = new SparseVector(new int[values.length / 2], new double[values.length / 2]);
        boolean valid = values.length % 2 == 0;
        for (int i = 0; i < membership.size(); i++) {
            int position = (int) values[2 * i];
            membership.positions()[i] = position;
            membership.values()[i] = values[2 * i + 1];
            valid &= position == values[2 * i] && position < communityCount && values[2 * i + 1] > 0;
            valid &= i == 0 || position > membership.positions()[i - 1];
        }
        return valid && membership.sum() < 1 + 1e-6 ? Optional.of(membership) : Optional.empty();
    }

    @Override
    public Optional<CheckedProperties> levelPart(Level level) {
        List<SparseVector> rows = new ArrayList<>();
        Side.of(level.communities().directed())
                .forEach(side -> level.links().forEach(links -> rows.add(links.on(side))));
        for (int end = 0;
                level.layers() != null
                        && end < 2 * level.communities().census().schema().layerCount();
                end++) {
            Side side = Side.at(end);
            level.layers().apply(end / 2).forEach(links -> rows.add(links.on(side)));
        }
        return Optional.of(withShape(new CheckedProperties(), rows)
                .with("weights", values(rows).toArray()));
    }

    @Override
    public Level level(Communities communities, int number, Function<List<String>, CheckedProperties> part) {
        CheckedProperties stored = part.apply(List.of("lengths", "positions", "weights"));
        return ((CohesiveCommunities) communities).level(number, rows(stored, stored.reals("weights")));
    }

    private static CheckedProperties withShape(CheckedProperties properties, List<SparseVector> rows) {
        return properties
                .with("lengths", rows.stream().mapToLong(SparseVector::size).toArray())
                .with(
                        "positions",
                        rows.stream()
                                .flatMapToInt(row -> Arrays.stream(row.positions()))
                                .asLongStream()
                                .toArray());
    }

    private static DoubleStream values(List<SparseVector> rows) {
        return rows.stream().flatMapToDouble(row -> Arrays.stream(row.values()));
    }

    private static List<SparseVector> rows(CheckedProperties shape, double[] values) {
        int[] positions = shape.ints("positions");
        List<SparseVector> rows = new ArrayList<>();
        int first = 0;
        for (int length : shape.ints("lengths")) {
            rows.add(new SparseVector(
                    Arrays.copyOfRange(positions, first, first + length),
                    Arrays.copyOfRange(values, first, first + length)));
            first += length;
        }
        return rows;
    }
}
