package bcsbm.store.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.neo4j.internal.kernel.api.EntityCursor;
import org.neo4j.internal.kernel.api.PropertyCursor;
import org.neo4j.internal.kernel.api.TokenRead;
import org.neo4j.storageengine.api.PropertySelection;
import org.neo4j.token.api.TokenConstants;
import org.neo4j.values.storable.Value;

/** Some properties of the node or relationship that a cursor is at. They are read together, when the first is asked for. */
public final class CursorProperties implements FilterMatcher.Properties {
    private final TokenRead tokens;
    private final List<String> names;
    private final EntityCursor entity;
    private final PropertyCursor cursor;
    private final int[] keys;
    private final PropertySelection selection;
    private final @Nullable Value[] values;
    private long loaded = -1;

    public CursorProperties(TokenRead tokens, List<String> names, EntityCursor entity, PropertyCursor cursor) {
        this.tokens = tokens;
        this.names = names;
        this.entity = entity;
        this.cursor = cursor;
        this.keys = names.stream().mapToInt(tokens::propertyKey).toArray();
        int[] known = Arrays.stream(keys)
                .filter(key -> key != TokenConstants.NO_TOKEN)
                .toArray();
        this.selection = known.length == 0 ? PropertySelection.NO_PROPERTIES : PropertySelection.selection(known);
        this.values = new Value[keys.length];
    }

    @Override
    public @Nullable Value value(String property) {
        if (loaded != entity.reference()) {
            loaded = entity.reference();
            Arrays.fill(values, null);
            entity.properties(cursor, selection);
            for (int found = 0; found < keys.length && cursor.next(); ) {
                for (int i = 0; i < keys.length; i++) {
                    if (keys[i] == cursor.propertyKey() && values[i] == null) {
                        values[i] = cursor.propertyValue();
                        found++;
                    }
                }
            }
        }
        return values[names.indexOf(property)];
    }

    /** All that it has, and not only those that were named. */
    public List<String> allNames() {
        List<String> all = new ArrayList<>();
        entity.properties(cursor, PropertySelection.ALL_PROPERTY_KEYS);
        while (cursor.next()) {
            all.add(tokens.propertyKeyGetName(cursor.propertyKey()));
        }
        return all;
    }
}
