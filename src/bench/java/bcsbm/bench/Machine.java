package bcsbm.bench;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;

/** What a figure was measured on. */
final class Machine {
    private Machine() {}

    static void print() {
        Runtime runtime = Runtime.getRuntime();
        System.out.printf(
                "%n%d %s cores, Java %s, a heap of %s, collectors %s, Vector API %s.%n",
                runtime.availableProcessors(),
                System.getProperty("os.arch"),
                Runtime.version(),
                Table.mebibytes(runtime.maxMemory()),
                ManagementFactory.getGarbageCollectorMXBeans().stream()
                        .map(GarbageCollectorMXBean::getName)
                        .toList(),
                ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() ? "on" : "off");
    }
}
