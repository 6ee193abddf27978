package bcsbm.pipeline;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bcsbm.attribute.AttributePlan;
import bcsbm.config.FitConfig;
import bcsbm.pipeline.heap.Shape;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MemoryEstimateTest {
    @Test
    void tablesThatNoArrayHoldsAreRefusedWhateverTheHeap() {
        MemoryEstimate need = new MemoryEstimate(
                FitConfig.parse(Map.of("communityCount", 1000)),
                10_000_000,
                0,
                AttributePlan.Size.NONE,
                links -> new Shape(1, 0, 0, 0),
                null,
                1);
        assertThatThrownBy(need::checkLimits)
                .hasMessageContainingAll("Too large", "10000000 nodes", "Lower communityCount");
    }
}
