package bcsbm.server;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Jars;
import java.io.IOException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class JarIT {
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
}
