package bcsbm.testing;

import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.connectioninfo.ClientConnectionInfo;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.internal.kernel.api.security.AdminAccessMode;
import org.neo4j.internal.kernel.api.security.AuthSubject;
import org.neo4j.internal.kernel.api.security.AuthenticationResult;
import org.neo4j.internal.kernel.api.security.PermissionState;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/**
 * The community edition has no roles, but its kernel enforces whatever rights a transaction is begun with.
 *
 * @param admin whether the user has that role, whose procedures are boosted
 * @param denied matches the questions of {@link AccessMode}, by name and arguments, to which the answer is no
 */
public record User(TestDatabase database, String executingUser, boolean admin, BiPredicate<String, Object[]> denied)
        implements AuthSubject, Cypher {

    /** With every right, and no role. */
    public User(TestDatabase database, String name) {
        this(database, name, false, (question, arguments) -> false);
    }

    public User asAdmin() {
        return new User(database, executingUser, true, denied);
    }

    public User denied(BiPredicate<String, Object[]> questions) {
        return new User(database, executingUser, admin, questions);
    }

    @Override
    public AuthenticationResult getAuthenticationResult() {
        return AuthenticationResult.SUCCESS;
    }

    @Override
    public boolean hasUsername(String name) {
        return executingUser.equals(name);
    }

    private SecurityContext context(AccessMode rights) {
        return new SecurityContext(this, rights, ClientConnectionInfo.EMBEDDED_CONNECTION, "neo4j") {
            @Override
            public Set<String> roles() {
                return admin ? Set.of("admin") : Set.of();
            }

            @Override
            public SecurityContext withMode(AccessMode mode) {
                return context(mode);
            }

            @Override
            public SecurityContext withMode(AdminAccessMode mode) {
                return this;
            }
        };
    }

    @Override
    public List<Map<String, Object>> run(String statement, Map<String, ?> parameters) {
        AccessMode rights = (AccessMode) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {AccessMode.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("shouldBoostProcedure")) {
                        return PermissionState.fromAllowList(admin);
                    }
                    return denied.test(method.getName(), arguments)
                            ? false
                            : method.invoke(AccessMode.Static.FULL, arguments);
                });
        SecurityContext context = context(rights);
        try (Transaction transaction =
                ((GraphDatabaseAPI) database.service()).beginTransaction(KernelTransaction.Type.EXPLICIT, context)) {
            List<Map<String, Object>> rows =
                    transaction.execute(statement, Collections.unmodifiableMap(parameters)).stream()
                            .toList();
            transaction.commit();
            return rows;
        }
    }
}
