package bcsbm.diagnostics.describe;

import bcsbm.model.Level;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A level with what is said of each of its communities.
 *
 * @param stabilities empty without further fits
 */
public record Described(Level level, List<Profile> profiles, double[] stabilities) {

    public @Nullable Double stability(int community) {
        return stabilities.length == 0 ? null : stabilities[community];
    }
}
