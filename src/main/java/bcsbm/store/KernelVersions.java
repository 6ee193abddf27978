package bcsbm.store;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Stream;
import org.neo4j.kernel.api.InnerTransactionHandler;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.api.KernelTransactionImplementation;
import org.neo4j.lock.ActiveLock;
import org.neo4j.memory.EmptyMemoryTracker;

/** The kernel's methods whose parameters differ between Neo4j 5 and the calendar-versioned releases. */
final class KernelVersions {
    private KernelVersions() {}

    static Stream<ActiveLock> activeLocks(KernelTransactionImplementation transaction) {
        Method method = find(KernelTransactionImplementation.class, "activeLocks");
        Object locks = method.getParameterCount() == 0
                ? invoke(method, transaction)
                : invoke(method, transaction, EmptyMemoryTracker.INSTANCE);
        return ((Collection<?>) locks).stream().map(ActiveLock.class::cast);
    }

    static void registerInner(KernelTransaction outer, KernelTransaction inner) {
        Method method = find(InnerTransactionHandler.class, "registerInnerTransaction");
        boolean byNumber = method.getParameterTypes()[0] == long.class;
        invoke(method, outer.getInnerTransactionHandler(), byNumber ? inner.getTransactionSequenceNumber() : inner);
    }

    private static Method find(Class<?> type, String name) {
        return Arrays.stream(type.getMethods())
                .filter(method -> method.getName().equals(name))
                .findFirst()
                .orElseThrow(() -> new NoSuchMethodError(type.getName() + "." + name));
    }

    private static Object invoke(Method method, Object target, Object... arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException own ? own : new IllegalStateException(e);
        } catch (IllegalAccessException e) {
            throw new LinkageError(method.toString(), e);
        }
    }
}
