package bcsbm.demo;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Large;
import bcsbm.testing.TestDatabase;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

@Large
class DemoTest {
    @Test
    void printsTheCommunitiesAndTheirScore() throws InterruptedException {
        StringWriter text = new StringWriter();

        Demo.show(TestDatabase.shared().wipe(), new PrintWriter(text));

        assertThat(text.toString())
                .containsPattern("30 +12 +3 +Product: bike")
                .contains("2708 papers", "7 communities", "Genetic_Algorithms")
                .doesNotContain("Warning")
                .containsPattern("NMI 0\\.(4[89]|[56])");
    }
}
