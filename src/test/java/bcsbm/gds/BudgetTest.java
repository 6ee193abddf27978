package bcsbm.gds;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.compute.Monitor;
import bcsbm.compute.Workers;
import bcsbm.graph.Graph;
import bcsbm.graph.GraphBuilder;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BudgetTest {
    @Test
    void aFitOfMillionsOfLinksGoesByDegreeAloneAndSaysSo() {
        int n = 700_000;
        GraphBuilder ring = new GraphBuilder(n, false, false);
        for (int link = 0; link < 3 * n; link++) {
            ring.add(link / 3, (link / 3 + 1 + link % 3) % n);
        }
        Graph graph = ring.build();
        List<String> warnings = new ArrayList<>();

        try (Workers workers = Workers.open(2, Monitor.NONE)) {
            Features.Result result =
                    Features.compute(graph, Features.Budget.ROUGH.sources(graph), 1, workers, warnings::add);

            assertThat(result.sources()).isZero();
            assertThat(result.features().importance(0)).isEqualTo(6);
        }
        assertThat(warnings).singleElement().asString().contains("left out");
        assertThat(Features.Budget.PRECISE.sources(graph)).isEqualTo(47);
    }
}
