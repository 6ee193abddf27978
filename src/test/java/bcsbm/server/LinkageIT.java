package bcsbm.server;

import static org.assertj.core.api.Assertions.assertThat;

import bcsbm.testing.Jars;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Every class, method and field that the jar names is in the server's jars or GDS's. The JVM would link each only when its line
 * first runs. This reads class files and loads none, so it can check a Neo4j that needs a newer Java.
 */
class LinkageIT {
    /** The compiler vouches for the JDK's and for ours. Only EJML's reader of MATLAB files, which nothing calls, names {@code us/hebi}. */
    private static final Pattern NOT_NEO4JS = Pattern.compile("(\\[|javax?/|jdk/|bcsbm/|us/hebi/).*");

    /** It has moved in later releases of GDS, which ask for it only of the graphs in their catalog. Ours never are. */
    private static final String MOVED = "org/neo4j/gds/core/compression/MemoryInfo";

    private final Map<String, Optional<ClassNode>> classes = new HashMap<>();
    private final Set<String> faults = new TreeSet<>();
    private URLClassLoader server;
    private int checked;

    @BeforeEach
    void openServerJars() throws IOException {
        List<URL> jars = new ArrayList<>();
        for (Path jar :
                Stream.concat(Jars.neo4j().stream(), Jars.gds().stream()).toList()) {
            jars.add(jar.toUri().toURL());
        }
        server = new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    @AfterEach
    void closeServerJars() throws IOException {
        server.close();
    }

    @Test
    void theJarLinksAgainstTheServer() throws IOException {
        try (ZipFile jar = new ZipFile(Jars.plugin().toFile())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().endsWith(".class")) {
                    check(parse(jar.getInputStream(entry)));
                }
            }
        }

        assertThat(faults).allMatch(fault -> fault.startsWith(MOVED));
        assertThat(checked).as("members of the server that the jar uses").isGreaterThan(100);
    }

    @Test
    void whatTheServerLacksIsNoticed() {
        String node = "org/neo4j/graphdb/Node";
        member(node, "getElementId", "()Ljava/lang/String;", false, true);
        assertThat(faults).isEmpty();

        member(node, "getElementId", "()J", false, true);
        member(node, "getDegree", "()I", true, true);
        member(node, "delete", "()V", false, false);
        type("org/neo4j/graphdb/Vertex");

        assertThat(faults).hasSize(4);
    }

    private void check(ClassNode ours) {
        supertypes(ours).forEach(this::type);
        ours.fields.forEach(field -> constant(Type.getType(field.desc)));
        for (MethodNode method : ours.methods) {
            constant(Type.getMethodType(method.desc));
            method.tryCatchBlocks.stream().filter(block -> block.type != null).forEach(block -> type(block.type));
            method.instructions.forEach(this::instruction);
        }
    }

    private void instruction(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (instruction instanceof MethodInsnNode call) {
            member(call.owner, call.name, call.desc, opcode == Opcodes.INVOKESTATIC, call.itf);
        } else if (instruction instanceof FieldInsnNode field) {
            member(
                    field.owner,
                    field.name,
                    field.desc,
                    opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC,
                    false);
        } else if (instruction instanceof TypeInsnNode use) {
            constant(Type.getObjectType(use.desc));
        } else if (instruction instanceof LdcInsnNode load) {
            constant(load.cst);
        } else if (instruction instanceof InvokeDynamicInsnNode lambda) {
            constant(Type.getMethodType(lambda.desc));
            Stream.of(lambda.bsmArgs).forEach(this::constant);
        }
    }

    private void constant(Object value) {
        if (value instanceof Handle handle) {
            boolean isStatic = handle.getTag() == Opcodes.H_INVOKESTATIC;
            member(handle.getOwner(), handle.getName(), handle.getDesc(), isStatic, handle.isInterface());
        } else if (value instanceof Type type) {
            switch (type.getSort()) {
                case Type.OBJECT -> type(type.getInternalName());
                case Type.ARRAY -> constant(type.getElementType());
                case Type.METHOD ->
                    Stream.concat(Stream.of(type.getArgumentTypes()), Stream.of(type.getReturnType()))
                            .forEach(this::constant);
                default -> {}
            }
        }
    }

    private void type(String name) {
        if (!NOT_NEO4JS.matcher(name).matches()
                && find(name)
                        .filter(type -> (type.access & Opcodes.ACC_PUBLIC) != 0)
                        .isEmpty()) {
            faults.add(name);
        }
    }

    private void member(String owner, String name, String descriptor, boolean isStatic, boolean ofInterface) {
        if (NOT_NEO4JS.matcher(owner).matches()) {
            return;
        }
        checked++;
        type(owner);
        // A call also says whether its owner is an interface.
        boolean kindFits = !descriptor.startsWith("(")
                || find(owner)
                        .filter(type -> ((type.access & Opcodes.ACC_INTERFACE) != 0) == ofInterface)
                        .isPresent();
        boolean found = modifiers(owner, name, descriptor)
                .anyMatch(access -> (access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0
                        && ((access & Opcodes.ACC_STATIC) != 0) == isStatic);
        if (!kindFits || !found) {
            faults.add(owner + "." + name + " " + descriptor);
        }
    }

    /** Those of each declaration of a member, in a type and in all above it. */
    private Stream<Integer> modifiers(String owner, String name, String descriptor) {
        return find(owner).stream().flatMap(type -> Stream.of(
                        type.methods.stream()
                                .filter(method -> method.name.equals(name) && method.desc.equals(descriptor))
                                .map(method -> method.access),
                        type.fields.stream()
                                .filter(field -> field.name.equals(name) && field.desc.equals(descriptor))
                                .map(field -> field.access),
                        supertypes(type)
                                .filter(above -> !name.equals("<init>"))
                                .flatMap(above -> modifiers(above, name, descriptor)))
                .flatMap(declarations -> declarations));
    }

    private static Stream<String> supertypes(ClassNode type) {
        return Stream.concat(Stream.ofNullable(type.superName), type.interfaces.stream());
    }

    private Optional<ClassNode> find(String name) {
        return classes.computeIfAbsent(name, absent -> Optional.ofNullable(server.getResourceAsStream(name + ".class"))
                .map(LinkageIT::parse));
    }

    private static ClassNode parse(InputStream file) {
        try (file) {
            ClassNode type = new ClassNode();
            new ClassReader(file).accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            return type;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
