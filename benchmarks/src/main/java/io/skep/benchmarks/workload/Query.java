package io.skep.benchmarks.workload;

import java.io.Serializable;

/** A query, named after its file. */
public record Query(String name, String sql) implements Serializable {}
