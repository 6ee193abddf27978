package bcsbm.procedure;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.UserFunction;

/** Tells that the plugin is loaded. It needs neither GDS nor any setting. */
public final class VersionFunction {
    @UserFunction(name = "bcsbm.version")
    @Description("Returns the version of the bcsbm plugin.")
    public String version() {
        try (InputStream in = VersionFunction.class.getResourceAsStream("/bcsbm/version.properties")) {
            Properties properties = new Properties();
            properties.load(Objects.requireNonNull(in));
            return Objects.requireNonNull(properties.getProperty("version"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
