package io.skep.benchmarks.workload;

import java.io.Serializable;

/** A table and the absolute path of the folder that holds its Parquet files. */
public record Table(String name, String folder) implements Serializable {}
