package io.skep.benchmarks.worker;

import io.skep.benchmarks.answer.Row;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;

/** One execution of one query. */
public sealed interface Run extends Serializable {
    /** {@code cpu} is what all threads of the engine's process used meanwhile. */
    record Answered(Duration wall, Duration cpu, List<Row> rows) implements Run {}

    record Failed(String error) implements Run {}
}
