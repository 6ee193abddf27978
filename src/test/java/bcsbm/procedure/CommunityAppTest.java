package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.demo.CommunityApp;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CommunityAppTest extends ModelTest {
    @Test
    void anAppReadsACommunityThroughTheIndex() {
        market();
        db.run(CommunityApp.INDEX);
        db.run("CALL db.awaitIndexes()");
        long id = communityOf("book sellers");

        List<CommunityApp.Member> members = CommunityApp.members(db.driver(), id, 3);

        assertThat(members).hasSize(3).allSatisfy(member -> assertThat(member.share())
                .isGreaterThan(0.8)
                .isEqualTo(db.value(
                        "MATCH (m {name: $name, group: 'book sellers'}) RETURN m.bcsbmMembership[$id]",
                        Map.of("name", member.name(), "id", id))));
        assertThat(db.driver()
                        .executableQuery(CommunityApp.MEMBERS)
                        .withParameters(Map.of("id", (double) id, "limit", 3.0))
                        .execute()
                        .records())
                .as("with floats, as JavaScript sends whole numbers")
                .extracting(row -> row.get("share").asDouble())
                .isEqualTo(members.stream().map(CommunityApp.Member::share).toList());
        String plan = db.service()
                .executeTransactionally(
                        "EXPLAIN " + CommunityApp.MEMBERS,
                        Map.of("id", id, "limit", 3),
                        result -> result.getExecutionPlanDescription().toString());
        assertThat(plan).contains("NodeIndexSeek");
    }
}
