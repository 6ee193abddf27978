package bcsbm.store.model.format;

import bcsbm.graph.Schema;
import bcsbm.graph.SparseVector;
import bcsbm.model.AttributeStats;
import bcsbm.model.Communities;
import bcsbm.model.Level;
import bcsbm.model.LinkStats;
import bcsbm.model.block.BlockCommunities;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A full block model, in dense tables. Format 1 has no layers. */
record BlockLayout(long version) implements Layout {

    @Override
    public List<String> headerKeys() {
        return Stream.concat(
                        Stream.of(
                                "linkShares", "linkCounts", "attributeTotals", "volumes", "attributeWeight", "anchor"),
                        version == 1 ? Stream.empty() : Stream.of("layerLinkCounts", "layerShares", "layerCounts"))
                .toList();
    }

    @Override
    public void putCommunities(CheckedProperties header, Communities communities) {
        BlockCommunities blocks = (BlockCommunities) communities;
        List<LinkStats> layers = blocks.census().schema().layered() ? blocks.layers() : List.of();
        header.with(
                        "layerLinkCounts",
                        layers.stream().mapToLong(LinkStats::linkCount).toArray())
                .with(
                        "layerShares",
                        layers.stream()
                                .flatMapToDouble(layer -> Arrays.stream(layer.shares()))
                                .toArray())
                .with(
                        "layerCounts",
                        layers.stream()
                                .flatMapToDouble(layer -> Arrays.stream(layer.counts()))
                                .toArray())
                .with("linkShares", blocks.links().shares())
                .with("linkCounts", blocks.links().counts())
                .with("attributeTotals", blocks.attributeTotals())
                .with("volumes", blocks.volumes())
                .with("attributeWeight", blocks.attributeWeight())
                .with("anchor", blocks.anchor());
    }

    @Override
    public Communities communities(CheckedProperties header, Communities.Outline outline) {
        LinkStats links = LinkStats.ofWhole(
                outline.directed(),
                outline.linkCount(),
                outline.weightUnit(),
                header.reals("linkShares"),
                header.reals("linkCounts"));
        Schema schema = outline.census().schema();
        return new BlockCommunities(
                outline,
                links,
                schema.layered() ? layers(header, schema, links) : List.of(links),
                header.reals("attributeTotals"),
                header.reals("volumes"),
                header.real("attributeWeight"),
                header.real("anchor"));
    }

    private static List<LinkStats> layers(CheckedProperties header, Schema schema, LinkStats whole) {
        int cells = whole.counts().length;
        return IntStream.range(0, schema.layerCount())
                .mapToObj(layer -> whole.layer(
                        schema.kindsAt(2 * layer + 1).length == 0,
                        header.wholes("layerLinkCounts")[layer],
                        SchemaLayout.slice(header.reals("layerShares"), layer, cells),
                        SchemaLayout.slice(header.reals("layerCounts"), layer, cells)))
                .toList();
    }

    @Override
    public List<String> pageKeys() {
        return List.of("counts", "rates");
    }

    @Override
    public void putCounts(CheckedProperties page, List<AttributeStats> attributes, int communityCount) {
        page.with(
                        "counts",
                        attributes.stream()
                                .flatMapToDouble(
                                        each -> Arrays.stream(each.counts().toDense(communityCount)))
                                .mapToLong(count -> (long) count)
                                .toArray())
                .with(
                        "rates",
                        attributes.stream()
                                .flatMapToDouble(each -> Arrays.stream(each.rates()))
                                .toArray());
    }

    @Override
    public List<SparseVector> counts(CheckedProperties page, int communityCount) {
        double[] counts = Arrays.stream(page.wholes("counts")).asDoubleStream().toArray();
        return IntStream.range(0, counts.length / communityCount)
                .mapToObj(place -> SparseVector.of(counts, place * communityCount, 1, communityCount))
                .toList();
    }

    @Override
    public double[] rates(CheckedProperties page, int place, int communityCount) {
        return Arrays.copyOfRange(page.reals("rates"), place * communityCount, (place + 1) * communityCount);
    }

    @Override
    public double[] encode(SparseVector membership, int communityCount) {
        return membership.toDense(communityCount);
    }

    @Override
    public Optional<SparseVector> decode(double[] values, int communityCount) {
        return Optional.of(SparseVector.of(values))
                .filter(membership -> values.length == communityCount && Math.abs(membership.sum() - 1) < 1e-6);
    }

    @Override
    public Optional<CheckedProperties> levelPart(Level level) {
        return Optional.empty();
    }

    @Override
    public Level level(Communities communities, int number, Function<List<String>, CheckedProperties> part) {
        return ((BlockCommunities) communities).level(number);
    }
}
