package bcsbm.compute;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LogsTest {
    @Test
    void bothAreRightToEightPlaces() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 100_000; trial++) {
            double x = Math.exp(random.nextDouble(-700, 700) / Math.pow(10, trial % 6));
            double power = random.nextDouble(Logs.LOWEST, 0);

            assertEquals(Math.log(x), Logs.log(x), 1e-9);
            assertEquals(1, Logs.exp(power) / Math.exp(power), 5e-9);
        }
    }

    @Test
    void theEndsOfTheRangesHold() {
        assertEquals(0, Logs.log(1), 0);
        assertEquals(1, Logs.exp(0), 0);
        assertEquals(Math.exp(Logs.LOWEST), Logs.exp(Logs.LOWEST), 1e-20);
        assertEquals(Math.log(Double.MIN_NORMAL), Logs.log(Double.MIN_NORMAL), 1e-9);
        assertEquals(Math.log(Double.MAX_VALUE), Logs.log(Double.MAX_VALUE), 1e-9);
    }
}
