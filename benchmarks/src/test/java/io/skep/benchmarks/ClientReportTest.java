package io.skep.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.benchmarks.worker.ClientRaces;
import io.skep.benchmarks.worker.ClientRaces.Lap;
import io.skep.benchmarks.worker.ClientRaces.Race;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ClientReportTest {
    private static ClientReport report(String hivesAnswer) {
        List<Lap> skep = Stream.of(9, 1, 2)
                .map(seconds -> new Lap(Duration.ofSeconds(seconds), "a"))
                .toList();
        List<Lap> hive = List.of(new Lap(Duration.ofSeconds(5), hivesAnswer));
        return new ClientReport(new ClientRaces(List.of(new Race("read", skep, hive))));
    }

    @Test
    void givesTheRatioOfTheMedians() {
        assertThat(report("a").passed()).isTrue();
        assertThat(report("a").render()).containsSubsequence("2.000", "5.000", "2.50");
    }

    @Test
    void failsIfTheClientsReadDifferently() {
        assertThat(report("b").passed()).isFalse();
        assertThat(report("b").render()).contains("a DIFFERS FROM b");
    }
}
