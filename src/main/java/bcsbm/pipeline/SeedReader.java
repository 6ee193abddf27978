package bcsbm.pipeline;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.attribute.Lists;
import bcsbm.attribute.Numbers;
import bcsbm.attribute.Origin;
import bcsbm.config.FitConfig;
import bcsbm.inference.Seeds;
import bcsbm.io.GraphSource;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads {@code seedProperty} and {@code startProperty}. */
final class SeedReader {
    /** The most heap per node for each of the two. */
    static final int BYTES_PER_NODE = 24;

    /** The largest integer that a float, and so a JavaScript client, holds exactly. */
    private static final long LARGEST_ID = (1L << 53) - 1;

    private SeedReader() {}

    /** A property of community ids, and how messages speak of it. */
    private record Key(String name, @Nullable String property, String value, String ifEmpty) {}

    static Seeds read(FitConfig config, GraphSource source, Consumer<String> warnings) {
        Seeds seeds = read(
                new Key("seedProperty", config.seedProperty(), "a seed", "ran without seeds"),
                config,
                source,
                warnings);
        Seeds start = read(
                new Key("startProperty", config.startProperty(), "a community id", "started afresh"),
                config,
                source,
                warnings);
        return start.isEmpty() ? seeds : seeds.after(start);
    }

    private static Seeds read(Key key, FitConfig config, GraphSource source, Consumer<String> warnings) {
        String property = key.property;
        if (property == null) {
            return Seeds.NONE;
        }
        long[] ids = new long[source.nodes().size()];
        Arrays.fill(ids, Seeds.FREE);
        source.readProperties(List.of(Origin.own(property)), (node, position, value) -> {
            if (Lists.isMissing(value)) {
                return;
            }
            double id = Numbers.of(value);
            if (!Numbers.isWhole(id) || id < 0 || id > LARGEST_ID) {
                throw new BcsbmException(
                        "Property " + show(property) + " of " + source.nodeName(node) + " is " + show(value)
                                + ", but " + key.value + " must be an integer from 0 to " + LARGEST_ID
                                + ". Where the community is not known, remove the property.");
            }
            ids[node] = (long) id;
        });
        Seeds seeds = Seeds.of(ids);
        if (seeds.isEmpty()) {
            // The first of a series of refits finds no ids yet.
            if (property.equals(config.output().writeProperty()) ? source.omits(property) : !source.has(property)) {
                throw source.unknownProperty(key.name, Origin.own(property));
            }
            warnings.accept("No selected node has " + key.value + " in " + show(property) + ", so the fit "
                    + key.ifEmpty + ".");
        }
        return seeds;
    }
}
