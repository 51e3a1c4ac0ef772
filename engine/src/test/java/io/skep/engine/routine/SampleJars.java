package io.skep.engine.routine;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.udf.Udf;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Builds jars of functions as a user would, so that their classes are on no class path of the tests. */
final class SampleJars {
    private final Path folder;

    SampleJars(Path folder) throws IOException, URISyntaxException {
        this.folder = folder;
        Path source = folder.resolve("Samples.java");
        try (InputStream text = requireNonNull(SampleJars.class.getResourceAsStream("/udf/Samples.java.txt"))) {
            Files.copy(text, source);
        }
        Path engine = Path.of(
                Udf.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        null,
                        "-proc:none",
                        "-cp",
                        engine.toString(),
                        "-d",
                        folder.toString(),
                        source.toString());
        assertThat(status).isZero();
    }

    /** The jars differ in the text of their resource {@code edition}. */
    Path write(String name, String edition) throws IOException {
        Path jar = folder.resolve(name);
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
                Stream<Path> classes = Files.list(folder.resolve("acme"))) {
            for (Path file : classes.toList()) {
                out.putNextEntry(new JarEntry("acme/" + file.getFileName()));
                Files.copy(file, out);
            }
            out.putNextEntry(new JarEntry("edition"));
            out.write(edition.getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }
}
