package io.skep.engine.source.text;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test its own {@link TextFiles}. */
public abstract class TextFilesTest {
    protected TextFiles files;

    @BeforeEach
    void openFolder(@TempDir Path folder) {
        files = new TextFiles(folder);
    }

    @AfterEach
    void closeSession() {
        files.close();
    }
}
