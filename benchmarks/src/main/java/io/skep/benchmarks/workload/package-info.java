/**
 * The tables and the queries. Internal.
 *
 * <p>Start at {@link TpchData}. Only this package knows TPC-H: the rest of the benchmark takes any lists of {@link
 * Table} and {@link Query}, so another suite needs only its own data class and generator.
 */
package io.skep.benchmarks.workload;
