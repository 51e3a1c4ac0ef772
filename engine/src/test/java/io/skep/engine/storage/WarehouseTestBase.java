package io.skep.engine.storage;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.session.Engine;
import io.skep.engine.session.RunningStatement;
import io.skep.engine.setting.CodegenMode;
import io.skep.engine.testing.TestSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** An engine whose data folder is {@code @/data}, where {@code @} in SQL stands for the test's own folder. */
abstract class WarehouseTestBase {
    final WatchedStore store = new WatchedStore();

    @TempDir
    Path root;

    Engine engine;
    TestSession session;

    @BeforeEach
    void start() {
        engine = store.openEngine(root.resolve("data"));
        session = new TestSession(engine, CodegenMode.AUTO);
    }

    @AfterEach
    void leavesNothingBehind() throws IOException {
        engine.close();
        assertThat(WatchedStore.litter(root)).isEmpty();
        assertThat(engine.reservedMemory()).isZero();
    }

    /** Returns the rows of the last statement. */
    List<String> run(String... statements) {
        List<String> rows = List.of();
        for (String sql : statements) {
            rows = session.lines(sql.replace("@", root.toString()));
        }
        return rows;
    }

    RunningStatement prepare(String sql) {
        return session.session().prepare(sql.replace("@", root.toString()), line -> {});
    }

    /** Every file under one of the test's folders, from that folder on. */
    List<String> filesIn(String folder) throws IOException {
        Path top = root.resolve(folder);
        try (Stream<Path> paths = Files.walk(top)) {
            return paths.filter(Files::isRegularFile)
                    .map(path -> top.relativize(path).toString())
                    .sorted()
                    .toList();
        }
    }

    Path write(String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        return Files.writeString(root.resolve(file), text);
    }
}
