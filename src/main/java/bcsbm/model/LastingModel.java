package bcsbm.model;

import java.util.List;
import java.util.function.IntFunction;

/**
 * A fit without its graph: with each node's {@link FittedNode}, all that describing, placing and scoring need.
 *
 * @param levels gives each level of the hierarchy
 */
public record LastingModel(Communities communities, List<AttributeStats> attributes, IntFunction<Level> levels) {}
