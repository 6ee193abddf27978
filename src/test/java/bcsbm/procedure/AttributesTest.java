package bcsbm.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttributesTest extends CypherTest {
    /** Sets {@code a} by a Cypher expression of the node's number i and class c, and fits by it alone. */
    private Map<String, Object> fitBy(String expression) {
        db.run("UNWIND range(0, 59) AS i WITH i, i / 30 AS c CREATE (:Item {id: i, class: c, a: " + expression + "})");
        return stats(config("attributes", "a", "communityCount", 2, "relationshipTypes", List.of()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            ['x' + c, 'y' + i % 3]                                  # tokens    # 5  #
            range(1, 2 + c)                                         # tokens    # 3  #
            [['x', ['x', 'y']][c]][0]                               # tokens    # 2  #
            [c, 1 - c, 0, 1]                                        # vector    # 3  #
            [c = 1, c = 0, false]                                   # vector    # 2  #
            ['Red', ' red ', 'RED'][i % 3]                          # category  # 1  #
            ['\\u00e9', 'e\\u0301', '\\u00c9'][i % 3]               # category  # 1  #
            [1, 1.0, '1'][i % 3]                                    # category  # 1  #
            [true, 'TRUE', false, 'false'][i % 4]                   # category  # 2  #
            i % 4                                                   # category  # 4  # {a: 'category'} or attributes: {a: 'number'}
            '0' + (100 + i % 30)                                    # category  # 30 # leading zeros
            toFloat(i % 4)                                          # category  # 4  # few distinct values
            CASE i WHEN 3 THEN 0.5 ELSE i % 4 END                   # category  # 5  # few distinct values
            CASE i WHEN 3 THEN '007' ELSE '' + (i % 30) END         # number    # 7  #
            CASE i WHEN 3 THEN [2, 0, 1] ELSE [c, 1 - c, 1] END     # vector    # 3  #
            CASE i WHEN 3 THEN ['x0', 'x1'] ELSE 'x' + c END        # category  # 2  #
            i + ',5'                                                # number    # 7  #
            i / 7.0                                                 # number    # 7  #
            1980 + i / 2                                            # number    # 7  #
            date('2020-01-01') + duration({days: i})                # number    # 7  #
            datetime({epochSeconds: 1000 * i})                      # number    # 7  #
            localtime({hour: 1, minute: i})                         # number    # 7  #
            duration({hours: i})                                    # number    # 7  #
            toString(i / 7.0)                                       # number    # 7  #
            toString(date('2020-01-01') + duration({days: i}))      # number    # 7  #
            CASE i WHEN 3 THEN 'n/a' ELSE toString(i / 7.0) END     # number    # 7  # read 'n/a' as missing
            'x' + c + ';y' + i % 3 + '; z'                          # tokens    # 6  #
            '[' + c + ', ' + (1 - c) + ', 0]'                       # vector    # 2  #
            'The ' + ['Cat', 'dog'][c] + ' sat on the warm mat.'    # text      # 5  #
            [sin(i), cos(i), c + 0.5 * sin(3 * i), 0.1]             # embedding # 14 #
            (1 + i % 25) + '/01/2024'                               # number    # 7  #
            'Jan ' + (1 + i % 25) + ', 2024'                        # number    # 7  #
            (1 + i % 25) + ' Jan 2024 10:30'                        # number    # 7  #
            '$' + i % 40                                            # number    # 7  #
            'PT' + (5 + i) + 'M'                                    # number    # 7  #
            'P' + i % 4                                             # category  # 4  #
            'AB/' + i % 40                                          # category  # 40 # seldom repeat
            i % 25 + '.5k'                                          # category  # 25 # toFloat()
            i % 25 + ' minutes'                                     # category  # 25 # toFloat()
            'Q' + (1 + i % 4) + ' ' + (2000 + i % 12)               # category  # 12 # look like dates
            'en,' + ['red', 'blue'][c] + ',' + (2000 + i % 30)      # tokens    # 33 #
            'KDD ' + (2000 + i % 9) + ', ICML ' + (2000 + i % 7)    # tokens    # 16 #
            'user' + i + '@example.org'                             # category  # 0  # says nothing about communities
            randomUUID()                                            # category  # 0  # says nothing about communities
            1000 + i                                                # number    # 7  # says nothing about communities
            CASE WHEN i < 8 THEN [null, 0.0 / 0.0, '', []][i % 4] ELSE 'x' + c END # category # 2 #
            """)
    void theKindIsInferred(String expression, String kind, long attributeCount, String warning) {
        Map<String, Object> summary = fitBy(expression);
        assertThat(configuration(summary)).containsEntry("attributes", Map.of("a", kind));
        assertThat(summary).containsEntry("attributeCount", attributeCount);
        List<String> aboutIt =
                warnings(summary).stream().filter(text -> text.contains("'a'")).toList();
        if (warning == null) {
            assertThat(aboutIt).isEmpty();
        } else {
            assertThat(aboutIt).anyMatch(text -> text.contains(warning));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            CASE i WHEN 7 THEN [1, 0] ELSE [c, 1, 0] END                 # of length 2, where other nodes have length 3
            CASE i WHEN 7 THEN [0.5] ELSE [sin(i), 0.3, 0.1] END         # of length 1, where other nodes have length 3
            CASE i WHEN 7 THEN point({x: 1, y: 2}) ELSE 'x' END          # the kind 'point'
            CASE i WHEN 7 THEN [point({x: 1, y: 2})] ELSE ['x'] END      # the kind 'point'
            CASE i WHEN 7 THEN date() ELSE i / 7.0 END                   # needs a number
            """)
    void aValueOfTheWrongShapeNamesItsNode(String expression, String cause) {
        assertThatThrownBy(() -> fitBy(expression))
                .hasMessageContaining(cause)
                .hasMessageContaining("Property 'a' of node " + db.value("MATCH (n {id: 7}) RETURN elementId(n)"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            n.class + n.id / 100.0      # toString(n.class + n.id / 100.0)
            n.class = 1                 # toUpper(toString(n.class = 1))
            ['x' + n.class, 'y']        # 'X' + n.class + '; y'
            """)
    void stringsFromAnImportFitAsTheTypedValuesDo(String typed, String imported) {
        twoCliques();
        db.run("MATCH (n) SET n.a = " + typed + ", n.b = " + imported);
        assertThat(memberships(config("attributes", "b", "communityCount", 2)))
                .isEqualTo(memberships(config("attributes", "a", "communityCount", 2)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
    100000000 + i * i * 7919                # false
    toString(4000000000 + i * 15485863)     # false
    1700000000000 + i * i * 7919            # true
    1000 + i * i * i * 7919                 # true
    100000000 + (i % 25) * 15485863         # true
    """)
    void aStarLeavesOutLongNumbersOfOneLengthThatNeverRepeat(String expression, boolean taken) {
        fitBy(expression);

        assertThat(warnings(stats(config("attributes", "*"))))
                .anyMatch(warning -> warning.contains(taken ? "took 'a'" : "as ids or names: 'a'"));
    }

    @Test
    void nodesWithoutTheAttributeArePlacedByTheirLinks() {
        twoCliques();
        db.run("MATCH (n) WHERE n.id % 2 = 0 SET n.a = 'x' + n.class");
        assertThat(nmi(config("attributes", "a", "communityCount", 2))).isEqualTo(1);
    }

    @Test
    void aGivenKindOverridesInferenceAndAWeightOfZeroLeavesAPropertyOut() {
        fitBy("'x;' + c");
        assertThat(stats(config("attributes", Map.of("a", "category")))).containsEntry("attributeCount", 2L);
        assertThat(stats(config("attributes", Map.of("a", "tokens", "id", Map.of("weight", 0)))))
                .containsEntry("attributeCount", 3L);
    }

    @Test
    void aLateValueIsCheckedThoughTheSampleMissedIt() {
        db.run("UNWIND range(0, 11999) AS i CREATE (:Item {id: i, a: [0, 1, i % 2]})");
        for (int id : new int[] {1, 2, 3}) {
            db.run(
                    "MATCH (n:Item) WHERE n.id < 4 SET n.a = CASE n.id WHEN $id THEN [1] ELSE [0, 1, 0] END",
                    Map.of("id", id));
            assertThat(refusal(config("attributes", "a"))).contains("of length 1");
        }
    }
}
