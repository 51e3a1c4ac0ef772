package io.skep.benchmarks;

import io.skep.benchmarks.worker.EngineKind;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** For each engine, the times from its launches to their first rows. */
record StartReport(Map<EngineKind, List<Duration>> starts) {
    String render() {
        TextTable table =
                new TextTable(List.of("Engine", "Median (s)", "Fastest (s)", "Slowest (s)", "Median / Skep's"));
        List<Duration> skep = starts.get(EngineKind.SKEP);
        starts.forEach((engine, times) -> table.add(List.of(
                engine.title(),
                format(seconds(times, times.size() / 2)),
                format(seconds(times, 0)),
                format(seconds(times, times.size() - 1)),
                skep == null ? "-" : format(seconds(times, times.size() / 2) / seconds(skep, skep.size() / 2)))));
        return table.render();
    }

    private static double seconds(List<Duration> times, int rank) {
        return times.stream().sorted().toList().get(rank).toNanos() / 1e9;
    }

    private static String format(double number) {
        return String.format(Locale.ROOT, "%.2f", number);
    }
}
