package io.skep.benchmarks;

import static java.util.Objects.requireNonNull;

import io.skep.benchmarks.answer.Comparer;
import io.skep.benchmarks.answer.Reference;
import io.skep.benchmarks.answer.Row;
import io.skep.benchmarks.worker.EngineKind;
import io.skep.benchmarks.worker.Serving;
import io.skep.benchmarks.worker.Serving.Phase;
import io.skep.benchmarks.worker.Serving.Sample;
import io.skep.benchmarks.worker.Serving.Samples;
import io.skep.benchmarks.workload.Request;
import io.skep.benchmarks.workload.RequestAnswers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The report of the suite {@code serving}, with every answer checked. */
final class ServingReport {
    private static final double MEDIAN = 0.5;
    private static final double P95 = 0.95;

    /** The figure of a row for which the ratio of a peer's to Skep's is turned over, or left out. */
    private enum Better {
        LOWER,
        HIGHER,
        NO_RATIO
    }

    private final Map<EngineKind, Serving> measured = new EnumMap<>(EngineKind.class);
    private final List<EngineKind> peers;
    private final List<String> faults = new ArrayList<>();

    ServingReport(Map<EngineKind, Serving> measured, double scale) {
        this.measured.putAll(measured);
        this.peers = measured.containsKey(EngineKind.SKEP)
                ? this.measured.keySet().stream()
                        .filter(engine -> engine != EngineKind.SKEP)
                        .toList()
                : List.of();
        List<Request> requests = measured.keySet().stream()
                .flatMap(this::everySample)
                .map(Sample::request)
                .toList();
        RequestAnswers answers = new RequestAnswers(scale, requests);
        for (EngineKind engine : this.measured.keySet()) {
            everySample(engine)
                    .flatMap(sample -> check(sample, answers).stream())
                    .findFirst()
                    .ifPresent(fault -> faults.add("- " + engine.title() + ", " + fault));
        }
    }

    boolean passed() {
        return faults.isEmpty();
    }

    String render() {
        List<String> header = new ArrayList<>(List.of(""));
        measured.keySet().forEach(engine -> header.add(engine.title()));
        peers.forEach(peer -> header.add("Skep's lead over " + peer.title()));
        TextTable table = new TextTable(header);
        table.add(row(
                "`SELECT 1`, median of the first 200 (ms)", Better.LOWER, millis(Phase.SELECT_ONE_AT_FIRST, MEDIAN)));
        table.add(row("`SELECT 1`, median, warm (ms)", Better.LOWER, millis(Phase.SELECT_ONE, MEDIAN)));
        table.add(row(Serving.CLIENTS + " clients (queries per second)", Better.HIGHER, this::queriesPerSecond));
        table.add(row(Serving.CLIENTS + " clients, p95 (ms)", Better.LOWER, millis(Phase.CROWD, P95)));
        ToDoubleFunction<EngineKind> alone = millis(Phase.LOOKUP_ALONE, P95);
        ToDoubleFunction<EngineKind> beside = millis(Phase.LOOKUP_BESIDE_HEAVY, P95);
        table.add(row("A lookup alone, median (ms)", Better.LOWER, millis(Phase.LOOKUP_ALONE, MEDIAN)));
        table.add(row("A lookup alone, p95 (ms)", Better.LOWER, alone));
        table.add(row("A lookup beside a long query, p95 (ms)", Better.LOWER, beside));
        table.add(row(
                "What the long query adds to p95 (ms)",
                Better.NO_RATIO,
                engine -> beside.applyAsDouble(engine) - alone.applyAsDouble(engine)));
        table.add(row("The long query, median (ms)", Better.LOWER, millis(Phase.HEAVY, MEDIAN)));
        table.add(row("Peak resident memory (GB)", Better.NO_RATIO, this::peakGigabytes));
        return table.render() + "\n\n" + verdict();
    }

    private String verdict() {
        if (!passed()) {
            return "These answers are wrong, so the figures do not count:\n" + String.join("\n", faults);
        }
        long count = measured.keySet().stream().flatMap(this::everySample).count();
        String caveat = measured.size() > 1 ? "" : " No other engine ran to check the long query's.";
        return "All " + count + " answers agree." + caveat;
    }

    private List<String> row(String label, Better better, ToDoubleFunction<EngineKind> figure) {
        List<String> row = new ArrayList<>(List.of(label));
        measured.keySet().forEach(engine -> row.add(format(figure.applyAsDouble(engine))));
        for (EngineKind peer : peers) {
            double ratio = figure.applyAsDouble(peer) / figure.applyAsDouble(EngineKind.SKEP);
            row.add(
                    switch (better) {
                        case LOWER -> format(ratio);
                        case HIGHER -> format(1 / ratio);
                        case NO_RATIO -> "";
                    });
        }
        return row;
    }

    private ToDoubleFunction<EngineKind> millis(Phase phase, double quantile) {
        return engine -> {
            List<Duration> times = samples(engine, phase).all().stream()
                    .map(Sample::wall)
                    .sorted()
                    .toList();
            return times.get((int) (times.size() * quantile)).toNanos() / 1e6;
        };
    }

    private double queriesPerSecond(EngineKind engine) {
        Samples crowd = samples(engine, Phase.CROWD);
        return crowd.all().size() * 1e9 / crowd.wall().toNanos();
    }

    private double peakGigabytes(EngineKind engine) {
        Long bytes = requireNonNull(measured.get(engine)).peakResidentBytes();
        return bytes == null ? Double.NaN : bytes / 1e9;
    }

    private Optional<String> check(Sample sample, RequestAnswers answers) {
        List<Row> right = answers.to(sample.request()).orElseGet(this::heavyAnswer);
        return Comparer.STRICT
                .difference(Reference.inAnyOrder(right), sample.rows())
                .map(difference -> sample.request() + ": " + difference);
    }

    private List<Row> heavyAnswer() {
        EngineKind judge = peers.isEmpty() ? measured.keySet().iterator().next() : peers.getFirst();
        return samples(judge, Phase.HEAVY).all().getFirst().rows();
    }

    private Samples samples(EngineKind engine, Phase phase) {
        return requireNonNull(requireNonNull(measured.get(engine)).phases().get(phase));
    }

    private Stream<Sample> everySample(EngineKind engine) {
        return Stream.of(Phase.values()).flatMap(phase -> samples(engine, phase).all().stream());
    }

    private static String format(double number) {
        return Double.isNaN(number) ? "-" : String.format(Locale.ROOT, "%.2f", number);
    }
}
