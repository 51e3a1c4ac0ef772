package io.skep.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.integration.Installation.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Tag("services")
@Timeout(value = 20, unit = TimeUnit.MINUTES)
class FreshCloneIT {
    @TempDir
    Path scratch;

    @Test
    void theReadmeWorksAndTheScriptsBuildWhatIsMissingOrStale() throws Exception {
        Path clone = copyOfSources();
        try (Installation skep = new Installation(clone, scratch)) {
            Outcome first = skep.set("SKEP_JAVA_OPTS", "-Xlog:class+load").run(Installation.START);
            assertThat(first.err()).contains("Building Skep");
            assertThat(skep.logFile()).content().contains("io.skep.server.SkepServer source: shared objects file");
            String firstQuery =
                    firstQueryOfReadme(clone).replace("jdbc:hive2://localhost:10000", Installation.urlIn(first.out()));
            Outcome query = skep.run("/bin/sh", "-c", "cd \"$0\" && " + firstQuery, clone.toString());
            assertThat(query.err()).containsPattern("\\d+ rows? selected");
            assertThat(query.status()).isZero();

            skep.run(Installation.STOP);
            assertThat(skep.run(Installation.START).err()).isEmpty();

            skep.run(Installation.STOP);
            Files.writeString(clone.resolve("server/src/main/java/Broken.java"), "class Broken {");
            Outcome broken = skep.run(Installation.START);
            assertThat(broken.err()).contains("Broken.java", "The build failed");
            assertThat(broken.status()).isEqualTo(1);
        }
    }

    private static String firstQueryOfReadme(Path clone) throws IOException {
        return Files.readAllLines(clone.resolve("README.md")).stream()
                .filter(line -> line.startsWith(Shells.BEELINE + " -u jdbc:hive2://localhost:10000 "))
                .findFirst()
                .orElseThrow();
    }

    /** What a commit of the working tree would hold. */
    private Path copyOfSources() throws IOException, InterruptedException {
        Process git = new ProcessBuilder(
                        "git", "-c", "core.quotePath=false", "ls-files", "--cached", "--others", "--exclude-standard")
                .directory(Installation.CHECKOUT.toFile())
                .start();
        List<String> files = git.inputReader().lines().toList();
        assertThat(git.waitFor()).isZero();

        Path clone = scratch.resolve("a fresh clone");
        for (String file : files) {
            Path source = Installation.CHECKOUT.resolve(file);
            if (Files.exists(source)) {
                Files.createDirectories(clone.resolve(file).getParent());
                Files.copy(source, clone.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        return clone;
    }
}
