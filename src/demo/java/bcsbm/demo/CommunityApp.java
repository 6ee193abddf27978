package bcsbm.demo;

import java.util.List;
import java.util.Map;
import org.neo4j.driver.Driver;
import org.neo4j.driver.QueryConfig;
import org.neo4j.driver.RoutingControl;

/** How an app reads what a fit wrote to the walk-through's members. It calls no procedure. */
public final class CommunityApp {
    public static final String INDEX =
            "CREATE INDEX member_community IF NOT EXISTS FOR (m:Member) ON (m.bcsbmCommunity)";

    public static final String MEMBERS = """
            MATCH (m:Member {bcsbmCommunity: $id})
            RETURN m.name AS name, m.bcsbmMembership[toInteger($id)] AS share
            ORDER BY share DESC, name LIMIT toInteger($limit)""";

    private CommunityApp() {}

    /** A member, and its membership in its own community. */
    public record Member(String name, double share) {}

    /** The members that belong most clearly to a community. Without seeds, its id is its place in the vector. */
    public static List<Member> members(Driver driver, long communityId, int limit) {
        return driver
                .executableQuery(MEMBERS)
                .withParameters(Map.of("id", communityId, "limit", limit))
                .withConfig(
                        QueryConfig.builder().withRouting(RoutingControl.READ).build())
                .execute()
                .records()
                .stream()
                .map(row ->
                        new Member(row.get("name").asString(), row.get("share").asDouble()))
                .toList();
    }
}
