package bcsbm.gds;

import static bcsbm.Wording.show;
import static bcsbm.Wording.suggest;

import bcsbm.BcsbmException;
import java.util.List;
import org.neo4j.gds.RelationshipType;
import org.neo4j.gds.api.DatabaseId;
import org.neo4j.gds.api.GraphStore;
import org.neo4j.gds.api.properties.nodes.NodePropertyValues;
import org.neo4j.gds.core.loading.CatalogRequest;
import org.neo4j.gds.core.loading.GraphNotFoundException;
import org.neo4j.gds.core.loading.GraphStoreCatalog;
import org.neo4j.gds.core.loading.GraphStoreCatalogEntry;
import org.neo4j.internal.kernel.api.security.SecurityContext;

/** GDS's catalog as one user sees it from one database: their own graphs, and for an administrator everyone's. */
public final class Catalog {
    private final String user;
    private final DatabaseId database;
    private final CatalogRequest request;

    public Catalog(SecurityContext rights, String databaseName) {
        this.user = rights.subject().executingUser();
        this.database = DatabaseId.of(databaseName);
        this.request = rights.roles().contains("admin")
                ? CatalogRequest.ofAdmin(user, database)
                : CatalogRequest.of(user, database);
    }

    /** From the numbers of nodes, relationships and values, since measuring the graphs would mean walking them. */
    static long bytes() {
        return GraphStoreCatalog.getAllGraphStores()
                .mapToLong(each -> bytes(each.catalogEntry().graphStore()))
                .sum();
    }

    private static long bytes(GraphStore store) {
        synchronized (store) {
            long perNode = Long.BYTES;
            for (String key : store.nodePropertyKeys()) {
                NodePropertyValues values = store.nodeProperty(key).values();
                perNode += Long.BYTES
                        + (long) values.dimension().orElse(0)
                                * switch (values.valueType()) {
                                    case FLOAT_ARRAY -> Float.BYTES;
                                    case LONG_ARRAY, DOUBLE_ARRAY -> Long.BYTES;
                                    default -> 0;
                                };
            }
            long bytes = perNode * store.nodeCount();
            for (RelationshipType type : store.relationshipTypes()) {
                bytes += (store.relationshipCount(type) + store.nodeCount())
                        * (Integer.BYTES
                                + (long) Long.BYTES
                                        * store.relationshipPropertyKeys(type).size());
            }
            return bytes;
        }
    }

    /** Like GDS, it takes no account of blanks around the name. */
    public Projection open(String name) {
        GraphStoreCatalogEntry entry = entry(name.trim());
        // GDS changes a graph under this lock.
        synchronized (entry.graphStore()) {
            return new Projection(entry);
        }
    }

    private GraphStoreCatalogEntry entry(String name) {
        try {
            return GraphStoreCatalog.get(request, name);
        } catch (GraphNotFoundException unknown) {
            List<String> own = GraphStoreCatalog.getGraphStores(user, database).stream()
                    .map(entry -> entry.config().graphName())
                    .toList();
            throw new BcsbmException("graphName: GDS's catalog has no graph named " + show(name)
                    + " for you in the database " + show(database.databaseName()) + "." + suggest(name, own)
                    + " gds.graph.list() shows those that it has.");
        } catch (IllegalArgumentException several) {
            throw new BcsbmException("graphName: several other users have a graph named " + show(name)
                    + ". Call as the owner of the one that you mean.");
        }
    }
}
