package bcsbm;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the plugin's imports to one direction. */
class ArchitectureTest {
    private static final JavaClasses PLUGIN = new ClassFileImporter().importPath("target/classes");

    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
            graph,     '',                                 ''
            compute,   '',                                 jdk.incubator.vector
            model,     graph compute,                      org.ejml org.apache.commons
            inference, graph compute model,                org.ejml org.apache.commons
            attribute, graph compute,                      org.neo4j org.apache org.eclipse.collections
            gds,       graph compute,                      org.neo4j
            store,     graph compute attribute model,      org.neo4j org.apache org.eclipse.collections com.fasterxml.jackson
            """)
    void aPackageUsesOnlyWhatLiesBelowIt(String name, String ours, String libraries) {
        List<String> allowed =
                new ArrayList<>(List.of("", "java..", "org.jspecify..", "bcsbm", "bcsbm." + name + ".."));
        for (String other : ours.split(" ")) {
            if (!other.isEmpty()) {
                allowed.add("bcsbm." + other + "..");
            }
        }
        for (String library : libraries.split(" ")) {
            if (!library.isEmpty()) {
                allowed.add(library + "..");
            }
        }
        classes()
                .that()
                .resideInAPackage("bcsbm." + name + "..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed.toArray(String[]::new))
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
    void packagesHaveNoCycles() {
        slices().matching("bcsbm.(*)..").should().beFreeOfCycles().check(PLUGIN);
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
