package bcsbm.model;

import java.util.List;
import java.util.function.IntFunction;

/**
 * A fit without its graph: with each node's {@link FittedNode}, all that describing, placing and scoring need.
 *
 * @param levels gives each level of the hierarchy
 */
public record LastingModel(Communities communities, List<AttributeStats> attributes, IntFunction<Level> levels) {

    /** Without the attributes that only one node has, as it is stored. */
    public LastingModel shared() {
        return new LastingModel(
                communities,
                attributes.stream().filter(AttributeStats::isShared).toList(),
                levels);
    }
}
