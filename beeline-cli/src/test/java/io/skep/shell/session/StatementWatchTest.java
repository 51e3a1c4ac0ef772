package io.skep.shell.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class StatementWatchTest {
    @Test
    void theBarFillsWithTheProgress() {
        assertThat(StatementWatch.bar(OptionalDouble.of(0.5), 0, Duration.ofMillis(1500)))
                .startsWith("[===============               ] 50% 1.5 s");
    }

    @Test
    void theShuttleStaysInsideTheBar() {
        for (int tick = 0; tick < 200; tick++) {
            assertThat(StatementWatch.bar(OptionalDouble.empty(), tick, Duration.ZERO))
                    .matches("\\[(?=.{30}]) *<=> *] 0\\.0 s.*");
        }
    }
}
