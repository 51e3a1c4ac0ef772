package io.skep.benchmarks;

import io.skep.benchmarks.worker.ClientRaces;
import io.skep.benchmarks.worker.ClientRaces.Lap;
import io.skep.benchmarks.worker.ClientRaces.Race;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The report of the suite {@code clients}. */
record ClientReport(ClientRaces measured) {
    boolean passed() {
        return measured.races().stream().allMatch(race -> answers(race).size() == 1);
    }

    String render() {
        TextTable table = new TextTable(List.of("Task", "Skep's (s)", "Hive's (s)", "Hive's / Skep's", "Answer"));
        for (Race race : measured.races()) {
            double skep = medianSeconds(race.skep());
            double hive = medianSeconds(race.hive());
            table.add(List.of(
                    race.task(),
                    String.format(Locale.ROOT, "%.3f", skep),
                    String.format(Locale.ROOT, "%.3f", hive),
                    String.format(Locale.ROOT, "%.2f", hive / skep),
                    String.join(" DIFFERS FROM ", answers(race))));
        }
        return table.render();
    }

    private static List<String> answers(Race race) {
        return Stream.concat(race.skep().stream(), race.hive().stream())
                .map(Lap::answer)
                .distinct()
                .toList();
    }

    /** Of two in the middle, the slower. */
    private static double medianSeconds(List<Lap> laps) {
        return laps.stream()
                        .map(Lap::wall)
                        .sorted()
                        .toList()
                        .get(laps.size() / 2)
                        .toNanos()
                / 1e9;
    }
}
