package io.skep.benchmarks.worker;

import io.skep.benchmarks.workload.Query;
import io.skep.benchmarks.workload.Table;
import java.io.Serializable;
import java.util.List;

/**
 * What every worker of one run is asked to do.
 *
 * @param heapMegabytes the heap of Skep and Spark, and DuckDB's memory limit
 * @param skepHome the checkout whose start script runs Skep
 * @param skepPort 0 for any free port
 */
public record Job(
        List<Table> tables, List<Query> queries, int warmPasses, int heapMegabytes, String skepHome, int skepPort)
        implements Serializable {}
