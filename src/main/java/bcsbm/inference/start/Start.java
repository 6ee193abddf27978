package bcsbm.inference.start;

import bcsbm.partition.Partition;
import java.util.Optional;
import java.util.function.Function;

/**
 * A source of partitions for the search to improve. They may have more communities than the search allows.
 *
 * @param name what the log calls it
 * @param draw gives a partition if it has one, knowing the best so far
 */
public record Start(String name, Function<Partition, Optional<Partition>> draw) {}
