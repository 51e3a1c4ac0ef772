package io.skep.benchmarks;

import io.skep.benchmarks.worker.Run;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;

/**
 * The cost of a query, or of several.
 *
 * @param disputed whether an answer behind this time failed its check
 */
record Timing(Duration wall, Duration cpu, boolean disputed) {
    /** The run with the median wall time; of two in the middle, the slower. */
    static Timing median(List<Run.Answered> runs, boolean disputed) {
        Run.Answered middle = runs.stream()
                .sorted(Comparator.comparing(Run.Answered::wall))
                .toList()
                .get(runs.size() / 2);
        return new Timing(middle.wall(), middle.cpu(), disputed);
    }

    Timing plus(Timing other) {
        return new Timing(wall.plus(other.wall), cpu.plus(other.cpu), disputed || other.disputed);
    }

    double busyCores() {
        return (double) cpu.toNanos() / wall.toNanos();
    }

    double timesAsLongAs(Timing other) {
        return (double) wall.toNanos() / other.wall.toNanos();
    }
}
