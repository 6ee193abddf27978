package bcsbm.store.model.format;

import bcsbm.graph.SparseVector;
import bcsbm.model.AttributeStats;
import bcsbm.model.Communities;
import bcsbm.model.Level;
import bcsbm.model.LinkStats;
import bcsbm.model.block.BlockCommunities;
import bcsbm.partition.Hierarchy;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Format 1: a full block model, in dense tables. */
final class BlockLayout implements Layout {
    @Override
    public long version() {
        return 1;
    }

    @Override
    public List<String> headerKeys() {
        return List.of("linkShares", "linkCounts", "attributeTotals", "volumes", "attributeWeight", "anchor");
    }

    @Override
    public void putCommunities(CheckedProperties header, Communities communities) {
        BlockCommunities blocks = (BlockCommunities) communities;
        header.with("linkShares", blocks.links().shares())
                .with("linkCounts", blocks.links().counts())
                .with("attributeTotals", blocks.attributeTotals())
                .with("volumes", blocks.volumes())
                .with("attributeWeight", blocks.attributeWeight())
                .with("anchor", blocks.anchor());
    }

    @Override
    public Communities communities(CheckedProperties header, boolean directed) {
        LinkStats links = new LinkStats(
                directed,
                header.whole("relationshipCount"),
                header.real("weightUnit"),
                header.reals("linkShares"),
                header.reals("linkCounts"),
                header.real("closure"));
        return new BlockCommunities(
                Hierarchy.flat(header.wholes("communityIds")),
                header.wholes("communitySizes"),
                links,
                header.reals("attributeTotals"),
                header.reals("volumes"),
                header.real("attributeWeight"),
                header.real("anchor"));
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
        return ((BlockCommunities) communities).level();
    }
}
