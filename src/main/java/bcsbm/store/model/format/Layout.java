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
    /** Every layout that this release reads, by rising format version. */
    List<Layout> ALL = List.of(new BlockLayout(1), new BlockLayout(2), new CohesiveLayout());

    /** The property that tells the layouts of version 2 apart. */
    String METHOD = "method";

    /** The layout in which these communities are stored. */
    static Layout of(Communities communities) {
        return ALL.get(communities instanceof BlockCommunities ? 1 : 2);
    }

    /** That of a stored model, unless its version is too new. */
    static Optional<Layout> of(long version, @Nullable Object method) {
        return version > 2
                ? Optional.empty()
                : Optional.of(ALL.get(version == 1 ? 0 : CohesiveLayout.NAME.equals(method) ? 2 : 1));
    }

    long version();

    /** Those of the model's own node. */
    List<String> headerKeys();

    void putCommunities(CheckedProperties header, Communities communities);

    Communities communities(CheckedProperties header, boolean directed);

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
