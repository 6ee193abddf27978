package bcsbm;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the plugin to the layout of docs/contributing/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses PLUGIN = new ClassFileImporter().importPath("target/classes");

    /** By folder, the value types that the phases below it may use. Its other classes call the phases. */
    private static final Map<String, String> VALUE_TYPES = Map.of(
            "bcsbm.inference",
            "FitSettings KindGroups Observations ObservedAttributes ObservedLinks RandomStreams Seeds",
            "bcsbm.attribute",
            "AttributeKind AttributeSpec BadValue Coordinates Lists Majority Numbers Origin Printed Sample Terms",
            "bcsbm.store",
            "Caller Counts Cursors Filter NodeSet Orientation Readers Selection Tokens Weighting Weights",
            "bcsbm.store.model",
            "",
            "bcsbm.pipeline",
            "");

    private static final int MOST_FILES = 16;

    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
            graph,     '',                                                    org.apache.commons
            compute,   graph,                                                 jdk.incubator.vector
            partition, graph compute,                                         ''
            model,     graph compute partition,                               org.apache.commons
            inference, graph compute partition model,                         org.ejml org.apache.commons
            diagnostics, graph compute partition model,                           ''
            relevance, graph compute partition,                               ''
            attribute, graph compute partition,                               org.apache.lucene org.apache.commons com.fasterxml.jackson org.neo4j.values org.neo4j.exceptions org.neo4j.graphdb.spatial
            gds,       graph compute,                                         org.neo4j
            store,     graph compute partition attribute model diagnostics,   org.neo4j com.fasterxml.jackson
            io,        graph compute attribute gds store,                     org.neo4j.kernel.api org.neo4j.internal.kernel.api.security org.neo4j.values
            config,    attribute inference store,                             org.neo4j.graphdb
            pipeline,  graph compute partition model inference diagnostics relevance attribute gds store io config, org.neo4j.logging com.sun.management
            """)
    void aPackageUsesOnlyWhatLiesBelowIt(String name, String ours, String libraries) {
        List<String> allowed =
                new ArrayList<>(List.of("", "java..", "org.jspecify..", "bcsbm", "bcsbm." + name + ".."));
        words(ours).forEach(other -> allowed.add("bcsbm." + other + ".."));
        words(libraries).forEach(library -> allowed.add(library + ".."));

        classes()
                .that()
                .resideInAPackage("bcsbm." + name + "..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed.toArray(String[]::new))
                .check(PLUGIN);
    }

    private static Stream<String> words(String text) {
        return Stream.of(text.split(" ")).filter(word -> !word.isEmpty());
    }

    private static Stream<String> folders() {
        return PLUGIN.stream().map(JavaClass::getPackageName).distinct().sorted();
    }

    static Stream<String> parents() {
        return folders().filter(folder -> folders().anyMatch(other -> other.startsWith(folder + ".")));
    }

    @ParameterizedTest
    @MethodSource("parents")
    void siblingFoldersHaveNoCycles(String parent) {
        slices().matching(parent + ".(*)..").should().beFreeOfCycles().check(PLUGIN);
    }

    /** Where a folder calls none of those below it, as {@code model} does, they may use all of it. */
    @ParameterizedTest
    @MethodSource("parents")
    void noPhaseCallsBackIntoItsParent(String parent) {
        String below = parent + ".*..";
        if (!VALUE_TYPES.containsKey(parent)) {
            noClasses()
                    .that()
                    .resideInAPackage(parent)
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(below)
                    .check(PLUGIN);
            return;
        }
        String values = parent + "\\.(" + VALUE_TYPES.get(parent).replace(' ', '|') + ")(\\$.*)?";

        noClasses()
                .that()
                .resideInAPackage(below)
                .should()
                .dependOnClassesThat()
                .haveNameMatching("(?!" + values + "$)" + parent + "\\.[A-Z].*")
                .check(PLUGIN);
        noClasses()
                .that()
                .haveNameMatching(values)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(below)
                .allowEmptyShould(true)
                .check(PLUGIN);
    }

    @Test
    void noFolderIsCrowded() {
        Map<String, Long> files = PLUGIN.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));

        assertThat(files)
                .allSatisfy((folder, count) -> assertThat(count).as(folder).isLessThanOrEqualTo(MOST_FILES));
    }

    @Test
    void aRunReadsAndWritesOnlyThroughItsSeams() {
        assertThat(creatorsOf("NodeScan|KindReader|LinkReader|PropertyReader|NodeWriter|ModelWriter"))
                .containsOnly("GraphSource", "DatabaseSource", "DatabaseSink", "CatalogSource", "PropertyReader");
        noClasses()
                .that()
                .resideOutsideOfPackage("bcsbm.io..")
                .and()
                .doNotHaveSimpleName("Endpoints")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("bcsbm\\.io\\.(Database|catalog).*")
                .check(PLUGIN);
    }

    private static Stream<String> creatorsOf(String types) {
        return PLUGIN.stream()
                .filter(type -> type.getSimpleName().matches(types))
                .flatMap(type -> type.getConstructorCallsToSelf().stream())
                .map(JavaAccess::getOriginOwner)
                .map(JavaClass::getSimpleName);
    }

    @Test
    void noPhaseTakesAllTheSettings() {
        noClasses()
                .that()
                .resideInAPackage("bcsbm.inference.*..")
                .should()
                .dependOnClassesThat()
                .haveSimpleNameEndingWith("Settings")
                .check(PLUGIN);
    }

    @Test
    void onlyOnePackageNamesGds() {
        confine("org.neo4j.gds..", "bcsbm.gds..");
    }

    @Test
    void onlyOnePackageNamesTheVectorApi() {
        confine("jdk.incubator..", "bcsbm.compute.simd..");
    }

    @Test
    void theVectorKernelsAreLoadedOnlyByName() {
        confine("bcsbm.compute.simd..", "bcsbm.compute.simd..");
    }

    private static void confine(String used, String user) {
        noClasses()
                .that()
                .resideOutsideOfPackage(user)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(used)
                .check(PLUGIN);
    }

    @Test
    void classesAreFinalOrAbstract() {
        classes()
                .that()
                .areTopLevelClasses()
                .and()
                .areNotEnums()
                .and()
                .doNotHaveModifier(JavaModifier.ABSTRACT)
                .and()
                .areNotInterfaces()
                .should()
                .haveModifier(JavaModifier.FINAL)
                .check(PLUGIN);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(PLUGIN.stream().map(type -> type.getPackage()).distinct())
                .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
    }
}
