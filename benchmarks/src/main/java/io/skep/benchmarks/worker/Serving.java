package io.skep.benchmarks.worker;

import io.skep.benchmarks.answer.Row;
import io.skep.benchmarks.workload.Request;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the suite {@code serving} saw of one engine.
 *
 * @param peakResidentBytes null where the operating system does not tell
 */
public record Serving(Map<Phase, Samples> phases, @Nullable Long peakResidentBytes) implements Serializable {
    /** How many clients make the crowd. */
    public static final int CLIENTS = 16;

    /** In the order in which they run. The last two run together. */
    public enum Phase {
        SELECT_ONE_AT_FIRST,
        SELECT_ONE_WARM_UP,
        SELECT_ONE,
        CROWD_WARM_UP,
        CROWD,
        LOOKUP_ALONE,
        LOOKUP_BESIDE_HEAVY,
        HEAVY
    }

    /** The requests of a phase, and the time until the last of them was answered. */
    public record Samples(List<Sample> all, Duration wall) implements Serializable {}

    /** One request, with its time and its answer. */
    public record Sample(Request request, Duration wall, List<Row> rows) implements Serializable {}
}
