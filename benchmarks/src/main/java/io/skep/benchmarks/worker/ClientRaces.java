package io.skep.benchmarks.worker;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;

/** What the suite {@code clients} measured: each task, done in turn by Skep's client and by Hive's. */
public record ClientRaces(List<Race> races) implements Serializable {
    /** The timed laps of one task. */
    public record Race(String task, List<Lap> skep, List<Lap> hive) implements Serializable {}

    /** One doing of a task. Laps that read the same have the same {@code answer}. */
    public record Lap(Duration wall, String answer) implements Serializable {}
}
