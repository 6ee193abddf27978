package bcsbm.store.model;

import static bcsbm.Wording.show;

import bcsbm.BcsbmException;
import bcsbm.attribute.AttributeReader;
import bcsbm.model.Communities;
import bcsbm.store.Filter;
import bcsbm.store.Orientation;
import bcsbm.store.Selection;
import bcsbm.store.Weighting;
import bcsbm.store.model.format.CheckedProperties;
import bcsbm.store.model.format.ConfigurationJson;
import bcsbm.store.model.format.FirstFormat;
import bcsbm.store.model.format.Inconsistency;
import bcsbm.store.model.format.Layout;
import bcsbm.store.model.format.OutlineLayout;
import bcsbm.store.model.format.SchemaLayout;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/**
 * What a model's own node holds: all but the single attributes and nodes.
 *
 * @param stamp when the model was stored, in epoch milliseconds; higher than that of the model it replaced
 * @param nodeProperty where the fitted nodes keep their {@link NodeRecords}
 * @param structure the value of the summary's column
 */
public record ModelHeader(
        String name,
        long stamp,
        String nodeProperty,
        Map<String, @Nullable Object> configuration,
        Selection selection,
        AttributeReader reader,
        long attributeCount,
        long relationshipCount,
        String structure,
        Layout layout,
        Communities communities) {

    static final String VERSION = "formatVersion";
    static final String STAMP = "stamp";

    private static final List<String> KEYS = List.of(
            ModelNodes.MODEL_NAME,
            STAMP,
            "nodeProperty",
            "configuration",
            "nodeLabels",
            "relationshipTypes",
            "orientation",
            "relationshipWeightProperty",
            "attributeEncoding",
            "attributeCount",
            "structure",
            "relationshipCount");

    public long formatVersion() {
        return layout().version();
    }

    /** Whether attributes keep the names that release 0.1.0 gave them. */
    boolean keepsNames() {
        return formatVersion() == 1;
    }

    /** Whether the fit was given a list of nodes. The configuration has it empty, since ids do not outlast an export. */
    boolean isOfListedNodes() {
        return configuration.get("nodes") != null;
    }

    public ZonedDateTime createdAt() {
        return Instant.ofEpochMilli(stamp).atZone(ZoneOffset.UTC);
    }

    void writeTo(Node node) {
        // The node may come from a model of another layout.
        Layout.ALL.forEach(each -> keys(each).forEach(node::removeProperty));
        node.setProperty("name", name);
        node.setProperty(VERSION, formatVersion());
        CheckedProperties properties = new CheckedProperties()
                .with(ModelNodes.MODEL_NAME, name)
                .with(STAMP, stamp)
                .with("nodeProperty", nodeProperty)
                .with("configuration", ConfigurationJson.write(configuration))
                .with("nodeLabels", selection.nodeLabels().toArray(String[]::new))
                .with("relationshipTypes", selection.types().toArray(String[]::new))
                .with("orientation", selection.orientation().name())
                .with(
                        "relationshipWeightProperty",
                        Objects.requireNonNullElse(selection.weighting().property(), ""))
                .with("attributeEncoding", Base64.getEncoder().encodeToString(reader.toBytes()))
                .with("attributeCount", attributeCount)
                .with("structure", structure)
                .with("relationshipCount", relationshipCount);
        OutlineLayout.put(properties, communities);
        SchemaLayout.putSelection(properties, selection);
        layout().putCommunities(properties, communities);
        properties.writeTo(node);
    }

    static ModelHeader read(Map<String, Object> properties, String name) {
        if (!(properties.get(VERSION) instanceof Long version) || version < 1) {
            throw new Inconsistency("its " + VERSION + " is not a positive integer");
        }
        Layout layout = Layout.of(version, properties.get(Layout.METHOD))
                .orElseThrow(() -> new BcsbmException("Model " + show(name) + " has format version " + version
                        + ", but this release reads up to version " + Layout.NEWEST
                        + ". Install a newer bcsbm, or fit the model again."));

        CheckedProperties stored = CheckedProperties.read(properties, keys(layout), "its BcsbmModel node");
        String weightProperty = stored.string("relationshipWeightProperty");
        Map<String, @Nullable Object> configuration = ConfigurationJson.read(stored.string("configuration"));
        Selection plain = new Selection(
                List.of(stored.strings("nodeLabels")),
                List.of(),
                List.of(stored.strings("relationshipTypes")),
                Filter.of("nodeFilter", configuration.get("nodeFilter")),
                Filter.of("relationshipFilter", configuration.get("relationshipFilter")),
                Orientation.valueOf(stored.string("orientation")),
                Weighting.by(weightProperty.isEmpty() ? null : weightProperty),
                false);
        Selection selection = version == 1 ? plain : SchemaLayout.selection(stored, plain, configuration);
        byte[] encoding = Base64.getDecoder().decode(stored.string("attributeEncoding"));
        return new ModelHeader(
                name,
                stored.whole(STAMP),
                stored.string("nodeProperty"),
                version == 1 ? FirstFormat.configuration(configuration) : configuration,
                selection,
                AttributeReader.fromBytes(version == 1 ? FirstFormat.encoding(encoding) : encoding),
                stored.whole("attributeCount"),
                stored.whole("relationshipCount"),
                stored.string("structure"),
                layout,
                layout.communities(
                        stored,
                        OutlineLayout.read(
                                stored, layout, selection.orientation().directed())));
    }

    private static List<String> keys(Layout layout) {
        return Stream.of(KEYS, OutlineLayout.keys(layout), layout.headerKeys())
                .flatMap(List::stream)
                .toList();
    }
}
