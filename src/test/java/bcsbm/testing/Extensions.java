package bcsbm.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.annotation.Annotation;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds the classes that a server would find by scanning its plugins folder: ours and GDS's. */
final class Extensions {
    private static final ClassLoader LOADER = Extensions.class.getClassLoader();

    private Extensions() {}

    /** The classes with a method that carries the annotation. */
    static List<Class<?>> annotatedWith(Class<? extends Annotation> annotation) {
        Set<String> names = new TreeSet<>();
        try {
            for (URL list : Collections.list(LOADER.getResources("META-INF/services/" + annotation.getName()))) {
                try (InputStream in = list.openStream()) {
                    names.addAll(new String(in.readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .filter(line -> line.startsWith("org.neo4j.gds."))
                            .toList());
                }
            }
            for (URL folder : Collections.list(LOADER.getResources("bcsbm/procedure"))) {
                try (Stream<Path> files = Files.list(Path.of(folder.toURI()))) {
                    files.map(file -> file.getFileName().toString())
                            .filter(file -> file.endsWith(".class"))
                            .forEach(file -> names.add("bcsbm.procedure." + file.replace(".class", "")));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
        return names.stream()
                .<Class<?>>map(Extensions::load)
                .filter(type ->
                        Arrays.stream(type.getDeclaredMethods()).anyMatch(m -> m.isAnnotationPresent(annotation)))
                .toList();
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name, false, LOADER);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
