package bcsbm.procedure;

import bcsbm.config.ModelArguments;
import bcsbm.model.Communities;
import bcsbm.store.model.ModelCatalog;
import bcsbm.store.model.ModelHeader;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;

/** Lists and drops stored models. */
public final class CatalogProcedures extends Procedures {

    /** A stored model. One that cannot be opened has a {@code problem}, and null for what could not be read. */
    public record ModelRow(
            String modelName,
            @Nullable Long formatVersion,
            @Nullable ZonedDateTime createdAt,
            @Nullable Long nodeCount,
            @Nullable Long relationshipCount,
            @Nullable Long attributeCount,
            @Nullable Long communityCount,
            @Nullable List<Long> communityIds,
            @Nullable String structure,
            @Nullable Map<String, @Nullable Object> configuration,
            @Nullable String problem) {

        static ModelRow of(ModelCatalog.Entry entry) {
            ModelHeader header = entry.header();
            if (header == null) {
                return new ModelRow(
                        entry.name(),
                        entry.formatVersion(),
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        entry.problem());
            }
            Communities communities = header.communities();
            return new ModelRow(
                    entry.name(),
                    entry.formatVersion(),
                    header.createdAt(),
                    communities.nodeCount(),
                    header.relationshipCount(),
                    header.attributeCount(),
                    (long) communities.count(),
                    Arrays.stream(communities.ids()).boxed().toList(),
                    header.structure(),
                    entry.configuration(),
                    entry.problem());
        }
    }

    @NotThreadSafe
    @Procedure(name = "bcsbm.model.list", mode = Mode.READ)
    @Description("Returns a row per stored model.")
    public Stream<ModelRow> list() {
        return new ModelCatalog(caller()).list().stream().map(ModelRow::of);
    }

    @NotThreadSafe
    @Procedure(name = "bcsbm.model.drop", mode = Mode.WRITE)
    @Description("Removes a stored model and returns its row. The communities written to the nodes stay.")
    public Stream<ModelRow> drop(@Name("modelName") @Nullable String modelName) {
        return Stream.of(ModelRow.of(new ModelCatalog(caller()).drop(ModelArguments.name(modelName))));
    }
}
