package bcsbm.server;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Jars;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class JarIT {
    private static final String LICENCES = "META-INF/THIRD-PARTY-LICENSES";

    @Test
    void holdsOnlyThePluginAndItsRelocatedLibraries() throws IOException {
        try (ZipFile jar = new ZipFile(Jars.plugin().toFile())) {
            List<String> names = jar.stream().map(ZipEntry::getName).toList();

            assertThat(names)
                    .allMatch(name ->
                            name.startsWith("bcsbm/") || name.startsWith("META-INF/") && !name.endsWith(".class"))
                    .noneMatch(name -> name.matches("bcsbm/(demo|bench|testing)/.*"))
                    .anyMatch(name -> name.startsWith("bcsbm/procedure/"))
                    .anyMatch(name -> name.startsWith("bcsbm/shaded/ejml/"));
        }
    }

    @Test
    void namesEachBundledLibraryAndClaimsNoLicenceOfTheirs() throws IOException {
        try (ZipFile jar = new ZipFile(Jars.plugin().toFile())) {
            List<String> names = jar.stream().map(ZipEntry::getName).toList();
            List<String> bundled = names.stream()
                    .filter(name -> name.startsWith("bcsbm/shaded/") && name.endsWith(".class"))
                    .map(name -> "bcsbm.shaded." + name.split("/")[2])
                    .distinct()
                    .toList();

            assertThat(text(jar, "META-INF/NOTICE"))
                    .contains(bundled)
                    .contains(
                            "Efficient Java Matrix Library", "Apache Commons Numbers", "The Apache Software Foundation")
                    .contains("Apache License, Version 2.0", "Boost Software License", LICENCES)
                    .doesNotContain("${");
            assertThat(text(jar, LICENCES)).contains("Apache License", "Boost Software License");
            assertThat(names)
                    .filteredOn(name -> name.matches("(?i).*licen[cs]e.*"))
                    .containsExactly(LICENCES);
        }
    }

    private static String text(ZipFile jar, String name) throws IOException {
        return new String(jar.getInputStream(jar.getEntry(name)).readAllBytes(), StandardCharsets.UTF_8);
    }
}
