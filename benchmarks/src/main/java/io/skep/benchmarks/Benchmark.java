package io.skep.benchmarks;

import io.skep.benchmarks.worker.EngineKind;
import io.skep.benchmarks.worker.Job;
import io.skep.benchmarks.worker.Measurement;
import io.skep.benchmarks.workload.DataFolder;
import io.skep.benchmarks.workload.FileWorkload;
import io.skep.benchmarks.workload.Queries;
import io.skep.benchmarks.workload.Query;
import io.skep.benchmarks.workload.Suite;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

/** The program behind {@code benchmarks/run.sh}. The report goes to standard output, progress to standard error. */
@Command(
        name = "benchmarks/run.sh",
        description = "Runs a suite on Skep, Spark SQL and DuckDB, checks the answers and prints the times.",
        sortOptions = false)
public final class Benchmark implements Callable<Integer> {
    private final Path home;

    @Mixin
    private final Options options = new Options();

    private Benchmark(Path home) {
        this.home = home;
    }

    public static void main(String[] args) {
        Benchmark benchmark =
                new Benchmark(Path.of(System.getProperty("skep.home", "")).toAbsolutePath());
        System.exit(new CommandLine(benchmark)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws InterruptedException {
        try {
            return run() ? ExitCode.OK : ExitCode.SOFTWARE;
        } catch (IllegalArgumentException e) {
            System.err.println(e.getMessage());
            return ExitCode.USAGE;
        } catch (IOException e) {
            System.err.println(e);
            return ExitCode.SOFTWARE;
        }
    }

    private boolean run() throws IOException, InterruptedException {
        options.validate();
        List<Query> queries = Queries.only(options.only, allQueries());
        DataFolder data = options.data == null
                ? DataFolder.under(home.resolve("benchmarks/data"), options.suite, wantedScale())
                : new DataFolder(options.suite, options.data);
        Launcher launcher = new Launcher(target(), options.heapMegabytes());
        BigDecimal scale = prepare(data, launcher);

        Job job = new Job(
                data.tables(), queries, options.warmPasses, options.heapMegabytes(), home.toString(), options.port);
        if (options.suite == Suite.CLIENTS) {
            System.err.println("Logs are in " + launcher.runFolder());
            ClientReport report = new ClientReport(launcher.measureClients(job));
            System.out.println(heading(scale));
            System.out.println(report.render());
            return report.passed();
        }
        Set<EngineKind> engines = EnumSet.copyOf(options.engines);
        Map<EngineKind, Measurement> measurements = measure(engines, job, launcher);
        if (measurements.isEmpty()) {
            return false;
        }
        Results results = new Results(queries.stream().map(Query::name).toList(), measurements);
        System.out.println(heading(scale));
        System.out.println(new Report(results).render());
        return results.passed() && measurements.keySet().equals(engines);
    }

    private Path target() {
        return home.resolve("benchmarks/target");
    }

    private BigDecimal wantedScale() {
        return Objects.requireNonNullElse(options.scale, BigDecimal.ONE);
    }

    private List<Query> allQueries() throws IOException {
        if (options.suite == Suite.CLIENTS) {
            return List.of();
        }
        if (options.queries != null) {
            return Queries.inFolder(options.queries);
        }
        if (options.suite == Suite.FILES) {
            return FileWorkload.QUERIES;
        }
        return Queries.inJar(target().resolve("jars/spark-sql-tests.jar"), options.suite.id());
    }

    /** Generates the tables unless they exist, and gives their scale factor. */
    private BigDecimal prepare(DataFolder data, Launcher launcher) throws IOException, InterruptedException {
        Optional<BigDecimal> existing = data.scale();
        if (existing.isEmpty()) {
            System.err.println("Generating the tables in " + data.folder());
            launcher.generate(data, wantedScale());
            return wantedScale();
        }
        if (options.scale != null && options.scale.compareTo(existing.get()) != 0) {
            throw new IllegalArgumentException(
                    "%s holds scale factor %s, not %s".formatted(data.folder(), existing.get(), options.scale));
        }
        return existing.get();
    }

    /** Leaves out an engine whose process fails, so that the others' work is not lost. */
    private static Map<EngineKind, Measurement> measure(Set<EngineKind> engines, Job job, Launcher launcher)
            throws InterruptedException {
        System.err.println("Logs are in " + launcher.runFolder());
        Map<EngineKind, Measurement> measurements = new EnumMap<>(EngineKind.class);
        for (EngineKind engine : engines) {
            System.err.println("Running " + engine.title());
            try {
                measurements.put(engine, launcher.measure(engine, job));
            } catch (IOException e) {
                System.err.println(e.getMessage());
            }
        }
        return measurements;
    }

    private String heading(BigDecimal scale) {
        return "# %s at scale factor %s%n%nCores: %d. Memory for each engine: %d MB. Java: %s. Warm passes: %d.%n"
                .formatted(
                        options.suite.title(),
                        scale.toPlainString(),
                        Runtime.getRuntime().availableProcessors(),
                        options.heapMegabytes(),
                        Runtime.version(),
                        options.warmPasses);
    }
}
