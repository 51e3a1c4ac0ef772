package io.skep.server;

import static org.assertj.core.api.Assertions.assertThatNoException;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
    /** Neither the build nor the server complains when a warm-up statement fails, so this test must. */
    @Test
    void everyStatementRuns(@TempDir Path scratch) {
        assertThatNoException().isThrownBy(() -> Rehearsal.main(new String[] {scratch.toString()}));
    }
}
