package io.skep.benchmarks.worker;

/** The engines that the benchmark can run, in the order of the report's columns. */
public enum EngineKind {
    SKEP("Skep"),
    SPARK("Spark"),
    DUCKDB("DuckDB");

    private final String title;

    EngineKind(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
