package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Shapes;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tests of how values are read, on (:Item) in groups that the values tell. */
abstract class ValueTest extends CypherTest {
    static final double FOUND = 0.9;

    final Random random = new Random(Long.getLong("bcsbm.seed", 1));
    private int groupSize;

    /** Groups of 50 without links. */
    void unlinked(int groups) {
        unlinked(groups, 50);
    }

    void unlinked(int groups, int size) {
        groupSize = size;
        db.run(
                "UNWIND range(0, $count - 1) AS i CREATE (:Item {id: i, class: i / $size})",
                Map.of("count", size * groups, "size", size));
    }

    /** Four groups of 100, with 8 links inside and 1 outside. */
    void linked() {
        linked(4, 100, 8);
    }

    /** Groups with this mean degree inside, and 1 outside. */
    void linked(int groups, int size, double inside) {
        groupSize = size;
        new Shapes(random.nextLong())
                .equalGroups(groups, size, inside, 1)
                .build()
                .load(db);
    }

    /** Sets a property from each node's group. */
    void byGroup(String property, IntFunction<Object> value) {
        int count = db.<Long>value("MATCH (n:Item) RETURN count(n)").intValue();
        List<Object> values = IntStream.range(0, count)
                .mapToObj(id -> value.apply(id / groupSize))
                .toList();
        set(property, values::get);
    }

    /** Fits and stores the model 'm', checks that it finds the groups, and returns the summary. */
    Map<String, Object> finds(Object attributes, Object... entries) {
        Map<String, Object> summary = fit(with(config("attributes", attributes, "modelName", "m"), entries));
        assertThat(db.<Double>value("CALL bcsbm.evaluate({truthProperty: 'class'}) YIELD nmi RETURN nmi"))
                .as("NMI of %s %s", summary.get("communitySizes"), kinds(summary))
                .isGreaterThanOrEqualTo(FOUND);
        assertThat(db.<Double>value("""
                        MATCH (n:Item) WITH collect(n) AS nodes CALL bcsbm.predict('m', nodes) YIELD node, communityId
                        RETURN avg(toInteger(node.bcsbmCommunity = communityId))"""))
                .as("the stored model reads the values as the fit did")
                .isGreaterThan(0.95);
        return summary;
    }

    static Object kinds(Map<String, Object> summary) {
        return configuration(summary).get("attributes");
    }

    /** Of the model 'm'. */
    List<String> names() {
        return db.value("CALL bcsbm.communities({modelName: 'm'}) YIELD name RETURN collect(name)");
    }

    List<String> traits() {
        return db.value(
                "CALL bcsbm.communities({modelName: 'm'}) YIELD topAttributes UNWIND topAttributes AS each RETURN collect(each)");
    }

    double around(double middle, double deviation) {
        return middle + deviation * random.nextGaussian();
    }

    /** Words of which most come from a group's own. */
    String prose(int group, int length, String between, IntFunction<String> word) {
        return IntStream.range(0, length)
                .mapToObj(i -> word.apply(
                        random.nextInt(10) < 6 ? 20 * group + random.nextInt(20) : 100 + random.nextInt(100)))
                .collect(Collectors.joining(between));
    }

    static String word(int number) {
        return "w" + (char) ('a' + number / 26) + (char) ('a' + number % 26) + "x";
    }
}
