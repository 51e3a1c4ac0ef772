/**
 * Measures one engine, in a process of its own. Internal.
 *
 * <p>Start at {@link Worker}, which reads a {@link Job} and writes a {@link Measurement}. Each worker's class path
 * holds only its own engine or driver, so only {@link SparkEngine} may name a class of Spark's.
 */
package io.skep.benchmarks.worker;
