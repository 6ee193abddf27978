package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.connectioninfo.ClientConnectionInfo;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.internal.kernel.api.security.AuthSubject;
import org.neo4j.internal.kernel.api.security.AuthenticationResult;
import org.neo4j.internal.kernel.api.security.PermissionState;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/** The community edition has no roles, but its kernel enforces whatever rights a transaction is begun with. */
@Timeout(120)
class RightsTest extends CypherTest {
    private record User(String executingUser) implements AuthSubject {
        @Override
        public AuthenticationResult getAuthenticationResult() {
            return AuthenticationResult.SUCCESS;
        }

        @Override
        public boolean hasUsername(String name) {
            return executingUser.equals(name);
        }
    }

    /** Runs a statement with every right but those questions of {@link AccessMode} that {@code denied} matches. */
    private List<Map<String, Object>> runAs(String user, BiPredicate<String, Object[]> denied, String statement) {
        AccessMode rights = (AccessMode) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {AccessMode.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("shouldBoostProcedure")) {
                        return PermissionState.NOT_GRANTED;
                    }
                    return denied.test(method.getName(), arguments)
                            ? false
                            : method.invoke(AccessMode.Static.FULL, arguments);
                });
        SecurityContext context =
                new SecurityContext(new User(user), rights, ClientConnectionInfo.EMBEDDED_CONNECTION, "neo4j");
        try (Transaction transaction =
                ((GraphDatabaseAPI) db.service()).beginTransaction(KernelTransaction.Type.EXPLICIT, context)) {
            List<Map<String, Object>> rows =
                    transaction.execute(statement).stream().toList();
            transaction.commit();
            return rows;
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void whatTheCallerMayNotSeeIsNotRead(int concurrency) {
        twoCliques();
        db.run("MATCH (a {id: 0}), (b {id: 11}) SET a.secret = 1 CREATE (a)-[:HIDDEN]->(b), (a)-[:LINK]->(:Hidden)");
        int label;
        int type;
        int key;
        try (InternalTransaction transaction =
                (InternalTransaction) db.service().beginTx()) {
            label = transaction.kernelTransaction().tokenRead().nodeLabel("Hidden");
            type = transaction.kernelTransaction().tokenRead().relationshipType("HIDDEN");
            key = transaction.kernelTransaction().tokenRead().propertyKey("secret");
        }
        BiPredicate<String, Object[]> denied = (question, arguments) -> switch (question) {
            case "allowsTraverseAllLabels", "allowsTraverseAllRelTypes", "allowsTraverseAllNodesWithLabel" -> true;
            case "allowsTraverseNode" -> Arrays.stream((int[]) arguments[0]).anyMatch(id -> id == label || id < 0);
            case "allowsTraverseRelType" -> arguments[0].equals(type) || arguments[0].equals(-1);
            case "allowsReadNodeProperty" -> arguments[1].equals(key);
            default -> false;
        };
        String stats = "CALL bcsbm.stats({concurrency: " + concurrency + "%s})";

        assertThat(runAs("ann", denied, stats.formatted("")).get(0))
                .containsEntry("nodeCount", 12L)
                .containsEntry("relationshipCount", 31L);
        assertThatThrownBy(() -> runAs("ann", denied, stats.formatted(", attributes: 'secret'")))
                .hasMessageContaining("no selected node has the property 'secret'")
                .hasMessageNotContaining("mean 'secret'");
        assertThatThrownBy(() -> runAs("ann", denied, stats.formatted(", nodeLabels: 'Hiden'")))
                .hasMessageContaining("no node has the label 'Hiden'")
                .hasMessageNotContaining("Hidden");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "{batchSize: 5}"})
    void whatTheCallerMayNotSetIsNotWritten(String config) {
        twoCliques();
        assertThatThrownBy(() -> runAs(
                        "ann",
                        (question, arguments) -> question.equals("allowsSetProperty"),
                        "CALL bcsbm.fit(" + config + ")"))
                .hasMessageContaining("not allowed for user 'ann'");
        assertThat(writtenCount()).isZero();
    }

    @Test
    void progressShowsOnlyTheCallersJobs() {
        twoCliques();
        BiPredicate<String, Object[]> nothing = (question, arguments) -> false;
        CompletableFuture<?> fit;
        try (Transaction other = locking(7)) {
            fit = inBackground(() -> runAs("ann", nothing, "CALL bcsbm.fit()"));
            await(() -> runAs("ann", nothing, "CALL bcsbm.listProgress()").size() == 1);
            assertThat(runAs("bob", nothing, "CALL bcsbm.listProgress()")).isEmpty();
        }
        fit.join();
    }
}
