package bcsbm.procedure;

import bcsbm.attribute.Terms;
import bcsbm.diagnostics.describe.Profile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;

/**
 * Names a community after its leading nodes where its attributes say little. They are read with the caller's rights at
 * each call, since a stored model holds no node's own value.
 */
final class CommunityNames {
    /** So many leading nodes are asked for a name. */
    static final int LEADERS = 20;

    private static final int NAMED = 2;
    private static final int LONGEST = 60;
    private static final Pattern NAMING = Pattern.compile("(?i)title|(.*[_ ])?name|(?-i:.*Name)");

    private final Set<String> taken = new HashSet<>();

    CommunityNames(List<Profile> profiles) {
        profiles.forEach(profile -> taken.add(profile.name()));
    }

    /** Different from those of the level's other communities. */
    String of(Profile profile, List<Node> leaders) {
        String name = (profile.vague() ? leaders.stream().limit(LEADERS) : Stream.<Node>empty())
                .flatMap(node -> nameOf(node).stream())
                .distinct()
                .limit(NAMED)
                .collect(Collectors.joining("; "));
        return !name.isEmpty() && taken.add("Around " + name) ? "Around " + name : profile.name();
    }

    /** The shortest key comes first: name before companyName. */
    private static Optional<String> nameOf(Node node) {
        List<String> keys = new ArrayList<>();
        node.getPropertyKeys().forEach(keys::add);
        return keys.stream()
                .filter(NAMING.asMatchPredicate())
                .sorted(Comparator.comparingInt(String::length).thenComparing(key -> key))
                .map(key -> node.getProperty(key, "") instanceof String text ? Terms.trim(text) : "")
                .filter(text -> !text.isEmpty() && text.length() <= LONGEST)
                .findFirst();
    }
}
