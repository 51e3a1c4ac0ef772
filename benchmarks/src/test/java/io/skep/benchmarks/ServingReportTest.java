package io.skep.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.benchmarks.answer.Row;
import io.skep.benchmarks.answer.Value;
import io.skep.benchmarks.worker.EngineKind;
import io.skep.benchmarks.worker.Serving;
import io.skep.benchmarks.worker.Serving.Phase;
import io.skep.benchmarks.worker.Serving.Sample;
import io.skep.benchmarks.worker.Serving.Samples;
import io.skep.benchmarks.workload.Request;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ServingReportTest {
    private static final double SCALE = 0.001;
    private static final List<Row> ONE = List.of(new Row(List.of(Value.of(1))));

    @Test
    void givesSkepsLeadInTimesAndInRates() {
        ServingReport report = besideDuckDb(serving(2, Phase.HEAVY, new Request.Heavy(), ONE));

        assertThat(report.passed()).isTrue();
        assertThat(report.render().replaceAll(" +", " "))
                .contains("warm (ms) | 2.00 | 8.00 | 4.00 |", "per second) | 500.00 | 125.00 | 4.00 |");
    }

    @Test
    void aLookupThatMissesItsOrderFailsTheRun() {
        ServingReport report = besideDuckDb(serving(2, Phase.CROWD_WARM_UP, new Request.Lookup(33), List.of()));

        assertThat(report.passed()).isFalse();
        assertThat(report.render()).contains("- Skep, Lookup[key=33]: expected 1 rows, got 0");
    }

    @Test
    void theLongQueryIsHeldAgainstAPeer() {
        assertThat(besideDuckDb(serving(2, Phase.HEAVY, new Request.Heavy(), List.of()))
                        .passed())
                .isFalse();
    }

    private static ServingReport besideDuckDb(Serving skep) {
        Serving duckDb = serving(8, Phase.HEAVY, new Request.Heavy(), ONE);
        return new ServingReport(Map.of(EngineKind.SKEP, skep, EngineKind.DUCKDB, duckDb), SCALE);
    }

    /** The other phases each have a right {@code SELECT 1}. */
    private static Serving serving(int millis, Phase phase, Request request, List<Row> answer) {
        Duration wall = Duration.ofMillis(millis);
        Map<Phase, Samples> phases = new EnumMap<>(Phase.class);
        for (Phase other : Phase.values()) {
            phases.put(other, new Samples(List.of(new Sample(new Request.SelectOne(), wall, ONE)), wall));
        }
        phases.put(phase, new Samples(List.of(new Sample(request, wall, answer)), wall));
        return new Serving(phases, null);
    }
}
