package bcsbm.gds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bcsbm.compute.Monitor;
import bcsbm.compute.Workers;
import bcsbm.gds.Features.Budget;
import bcsbm.graph.Graph;
import bcsbm.graph.GraphBuilder;
import bcsbm.testing.Large;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

@Large
class BudgetTest {
    private final List<String> warnings = new ArrayList<>();

    private Features.Result features(Graph graph, Budget budget, int sources, int concurrency) {
        try (Workers workers = Workers.open(concurrency, Monitor.NONE)) {
            return Features.compute(graph, budget, sources, 1, workers, warnings::add);
        }
    }

    @Test
    void aFitOfMillionsOfLinksCountsEveryTriangleAndOneSource() {
        int n = 700_000;
        GraphBuilder ring = new GraphBuilder(n, false, false);
        for (int link = 0; link < 3 * n; link++) {
            ring.add(link / 3, (link / 3 + 1 + link % 3) % n);
        }
        Graph graph = ring.build();

        Features.Result result = features(graph, Budget.ROUGH, Budget.ROUGH.sources(graph), 2);

        assertThat(result.sources()).isEqualTo(1);
        assertThat(Arrays.stream(result.features().clustering()).distinct()).containsExactly(0.6);
        assertThat(Arrays.stream(result.features().betweenness()).max().orElseThrow())
                .isPositive();
        assertThat(warnings).anyMatch(warning -> warning.contains("from 1 of 700000"));
        assertThat(Budget.PRECISE.sources(graph)).isEqualTo(47);
    }

    @Test
    void aFitOfADenseGraphEstimatesClusteringFromSomeLinks() {
        int n = 1700;
        SplittableRandom random = new SplittableRandom(1);
        GraphBuilder links = new GraphBuilder(n, false, false);
        for (int pair = 0; pair < n * n; pair++) {
            if (pair / n < pair % n && random.nextDouble() < 0.6) {
                links.add(pair / n, pair % n);
            }
        }
        Graph graph = links.build();

        Features.Result result = features(graph, Budget.ROUGH, 1, 4);

        assertThat(warnings).anyMatch(warning -> warning.contains("Clustering was estimated"));
        assertThat(Arrays.stream(result.features().clustering()).average().orElseThrow())
                .isCloseTo(0.6, within(0.02));
        assertThat(features(graph, Budget.ROUGH, 1, 1).features().clustering())
                .isEqualTo(result.features().clustering());
    }
}
