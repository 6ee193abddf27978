package bcsbm.config;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The keys that every job takes. Neither changes its result. */
public record JobConfig(int concurrency, String jobId) {
    public static final List<String> KEYS = List.of("concurrency", "jobId");

    private static final int MOST_THREADS = 1024;

    public static JobConfig parse(ConfigMap map) {
        int cores = Math.min(4, Runtime.getRuntime().availableProcessors());
        return new JobConfig(
                map.integer("concurrency", cores, 1, MOST_THREADS),
                map.name("jobId", UUID.randomUUID().toString()));
    }

    void addTo(Map<String, @Nullable Object> map) {
        map.put("concurrency", (long) concurrency);
        map.put("jobId", jobId);
    }
}
