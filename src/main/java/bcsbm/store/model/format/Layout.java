package bcsbm.store.model.format;

import bcsbm.graph.SparseVector;
import bcsbm.model.AttributeStats;
import bcsbm.model.Communities;
import bcsbm.model.Level;
import bcsbm.model.block.BlockCommunities;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The properties in which one kind of model differs from another. docs/contributing/model-format.md describes each. */
public interface Layout {
    /** The format in which models are stored. */
    long NEWEST = 3;

    /** Every layout that this release reads, by rising format version. */
    List<Layout> ALL = List.of(
            new BlockLayout(1), new BlockLayout(2), new CohesiveLayout(2), new BlockLayout(3), new CohesiveLayout(3));

    /** The property that tells the layouts of one version apart. */
    String METHOD = "method";

    /** The layout in which these communities are stored. */
    static Layout of(Communities communities) {
        return communities instanceof BlockCommunities ? new BlockLayout(NEWEST) : new CohesiveLayout(NEWEST);
    }

    /** That of a stored model, unless its version is too new. */
    static Optional<Layout> of(long version, @Nullable Object method) {
        return Optional.of(
                        version > 1 && CohesiveLayout.NAME.equals(method)
                                ? new CohesiveLayout(version)
                                : new BlockLayout(version))
                .filter(ALL::contains)
                .map(Layout.class::cast);
    }

    long version();

    /** Those of the model's own node, beside the {@link OutlineLayout}'s. */
    List<String> headerKeys();

    void putCommunities(CheckedProperties header, Communities communities);

    Communities communities(CheckedProperties header, Communities.Outline outline);

    /** Those of a page of attributes, beside their keys, names and weights. */
    List<String> pageKeys();

    void putCounts(CheckedProperties page, List<AttributeStats> attributes, int communityCount);

    /** Each attribute's {@link AttributeStats#counts}. */
    List<SparseVector> counts(CheckedProperties page, int communityCount);

    /** The {@link AttributeStats#rates} of the attribute at one place of a page. */
    double[] rates(CheckedProperties page, int place, int communityCount);

    /** A membership as the end of a node's record. */
    double[] encode(SparseVector membership, int communityCount);

    /** Nothing if these finite values from 0 are not a membership. */
    Optional<SparseVector> decode(double[] values, int communityCount);

    /** The properties of a part that holds a level, if levels have parts. */
    Optional<CheckedProperties> levelPart(Level level);

    /** A level, for which {@code part} may be asked for its part with these keys. */
    Level level(Communities communities, int number, Function<List<String>, CheckedProperties> part);
}
