package bcsbm.gds;

import static bcsbm.Wording.show;
import static bcsbm.Wording.suggest;

import bcsbm.BcsbmException;
import java.util.List;
import org.neo4j.gds.api.DatabaseId;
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
