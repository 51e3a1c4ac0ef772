package io.skep.benchmarks;

import static io.skep.benchmarks.worker.EngineKind.DUCKDB;
import static io.skep.benchmarks.worker.EngineKind.SKEP;
import static io.skep.benchmarks.worker.EngineKind.SPARK;
import static org.assertj.core.api.Assertions.assertThat;

import io.skep.benchmarks.Results.Pass;
import io.skep.benchmarks.answer.Reference;
import io.skep.benchmarks.answer.Row;
import io.skep.benchmarks.answer.Value;
import io.skep.benchmarks.worker.EngineKind;
import io.skep.benchmarks.worker.Measurement;
import io.skep.benchmarks.worker.Run;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ResultsTest {
    private static final int RIGHT = 42;
    private static final int WRONG = 41;
    private static final Run FAILED = new Run.Failed("out of memory");
    private static final Measurement SPARK_RUNS = new Measurement(
            Duration.ofSeconds(7),
            6_200_000_000L,
            Map.of("q1", List.of(run(4000, RIGHT), run(1000, RIGHT))),
            Map.of("q1", new Reference(rows(RIGHT), List.of(), List.of())));

    @Test
    void reportsTheFirstPassAndTheMedianOfTheWarmOnes() {
        Results results = besideSpark(SKEP, run(500, RIGHT), run(900, RIGHT), run(100, RIGHT), run(200, RIGHT));

        assertThat(results.passed()).isTrue();
        assertThat(new Report(results, 256).render().replaceAll(" +", " "))
                .containsSubsequence(
                        "| Query | Skep (s) | Spark (s) | Spark / Skep | Skep CPU / wall |",
                        "| q1 | 0.500 | 4.000 | 8.00 | 2.00 |",
                        "| Total | 0.200 | 1.000 | 5.00 | 2.00 |",
                        "| Start to first row (s) | 1.000 | 7.000 |",
                        "| Peak resident memory (GB) | - | 6.20 |",
                        "Every answer agrees");
    }

    @Test
    void aWrongAnswerInAnyPassFailsTheRunAndMarksItsFigures() {
        Results results = besideSpark(SKEP, run(500, RIGHT), run(100, RIGHT), run(100, WRONG));

        assertThat(results.passed()).isFalse();
        assertThat(new Report(results, 256).render()).contains("*0.100", "*10.00", "- Skep, q1: unexpected row (41)");
    }

    @Test
    void aFailedQueryLeavesNoTotal() {
        Results results = besideSpark(SKEP, run(500, RIGHT), FAILED);

        assertThat(results.passed()).isFalse();
        assertThat(results.total(SKEP, Pass.WARM)).isEmpty();
    }

    @Test
    void duckDbsDifferencesAreReportedAndFailNothing() {
        Results results = besideSpark(DUCKDB, run(500, WRONG), run(100, WRONG));

        assertThat(results.passed()).isTrue();
        assertThat(results.faults()).extracting(Results.Fault::engine).containsExactly(DUCKDB);
    }

    @Test
    void anAnswerThatSparkCouldNotCheckDoesNotPass() {
        Measurement skep = measurement(run(500, RIGHT), run(100, RIGHT));
        Results results = new Results(List.of("q1"), Map.of(SKEP, skep, SPARK, measurement(FAILED, FAILED)));

        assertThat(results.passed()).isFalse();
        assertThat(results.faults()).extracting(Results.Fault::engine).containsExactly(SKEP, SPARK);
    }

    @Test
    void saysSoWhenNoPeerRan() {
        Results results = new Results(List.of("q1"), Map.of(SKEP, measurement(run(500, WRONG), run(100, WRONG))));

        assertThat(new Report(results, 256).render()).contains("Not checked").doesNotContain("agrees");
    }

    @Test
    void withoutSparkDuckDbIsTheJudge() {
        Reference asDouble = Reference.inAnyOrder(List.of(new Row(List.of(Value.of((double) RIGHT)))));
        Measurement duckDb = new Measurement(Duration.ZERO, null, SPARK_RUNS.runs(), Map.of("q1", asDouble));
        Measurement right = measurement(run(500, RIGHT), run(100, RIGHT));
        Measurement wrong = measurement(run(500, RIGHT), run(100, WRONG));

        Results results = new Results(List.of("q1"), Map.of(SKEP, right, DUCKDB, duckDb));

        assertThat(new Report(results, 256).render()).contains("Every answer agrees with DuckDB's");
        assertThat(new Results(List.of("q1"), Map.of(SKEP, wrong, DUCKDB, duckDb)).passed())
                .isFalse();
    }

    @Test
    void showsWhatSkewCostsAndTheMemoryBeyondTheHeap() {
        Map<String, List<Run>> runs = Map.of(
                "join-even", List.of(run(900, RIGHT), run(200, RIGHT)),
                "join-skewed", List.of(run(900, RIGHT), run(300, RIGHT)));
        Measurement skep = new Measurement(Duration.ZERO, 400L << 20, runs, Map.of());
        Results results = new Results(List.of("join-even", "join-skewed"), Map.of(SKEP, skep));

        assertThat(new Report(results, 256).render().replaceAll(" +", " "))
                .contains("| join | 1.50 |", "less the heap (MB) | 144 |");
    }

    private static Results besideSpark(EngineKind engine, Run... runs) {
        return new Results(List.of("q1"), Map.of(engine, measurement(runs), SPARK, SPARK_RUNS));
    }

    private static Measurement measurement(Run... runs) {
        return new Measurement(Duration.ofSeconds(1), null, Map.of("q1", List.of(runs)), Map.of());
    }

    private static Run run(int millis, int answer) {
        return new Run.Answered(Duration.ofMillis(millis), Duration.ofMillis(2L * millis), rows(answer));
    }

    private static List<Row> rows(int answer) {
        return List.of(new Row(List.of(Value.of(answer))));
    }
}
