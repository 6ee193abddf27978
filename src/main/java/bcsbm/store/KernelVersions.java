package bcsbm.store;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.neo4j.kernel.api.ExecutionContext;
import org.neo4j.kernel.api.InnerTransactionHandler;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.api.TransactionTimeout;
import org.neo4j.kernel.impl.api.KernelTransactionImplementation;
import org.neo4j.kernel.impl.api.OverridableSecurityContext;
import org.neo4j.kernel.impl.api.parallel.ThreadExecutionContext;
import org.neo4j.lock.ActiveLock;
import org.neo4j.memory.EmptyMemoryTracker;

/** The kernel's members that differ between Neo4j's releases. */
final class KernelVersions {
    /** Every call reads its timeout, and a query may make a call per row. */
    private static final Method TIMEOUT = find(TransactionTimeout.class, "timeoutNanos", "timeout");

    /** Only the later releases of 5.26 have a method for it. */
    private static final Optional<Field> RIGHTS = Arrays.stream(ThreadExecutionContext.class.getDeclaredFields())
            .filter(field -> field.getType() == OverridableSecurityContext.class && field.trySetAccessible())
            .findFirst();

    private KernelVersions() {}

    static boolean canShareRights() {
        return RIGHTS.isPresent();
    }

    /** A new context has the rights that its transaction began with. This gives it those of the running procedure. */
    static void shareRights(KernelTransaction kernel, ExecutionContext context) {
        try {
            ((OverridableSecurityContext) RIGHTS.orElseThrow().get(context)).overrideWith(kernel.securityContext());
        } catch (IllegalAccessException e) {
            throw new LinkageError(RIGHTS.toString(), e);
        }
    }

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

    /** Neo4j 5.26.0 to 5.26.9 and 2025.01 to 2025.07 give a duration, under another name. */
    static long nanos(TransactionTimeout timeout) {
        Object length = invoke(TIMEOUT, timeout);
        return length instanceof Duration duration ? TimeUnit.NANOSECONDS.convert(duration) : (Long) length;
    }

    private static Method find(Class<?> type, String... names) {
        return Arrays.stream(type.getMethods())
                .filter(method -> List.of(names).contains(method.getName()))
                .findFirst()
                .orElseThrow(() -> new NoSuchMethodError(type.getName() + "." + names[0]));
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
