/**
 * The tables and the queries. Internal.
 *
 * <p>Start at {@link Suite}. Only this package knows TPC-H and TPC-DS: the rest of the benchmark takes any lists of
 * {@link Table} and {@link Query}, so another suite needs only its own generator.
 */
package io.skep.benchmarks.workload;
