/**
 * Runs the same queries on Skep and its peers, checks the answers and prints the times. Internal.
 *
 * <p>Start at {@link Benchmark}. It measures nothing itself: it starts one worker process after another, and hands
 * their measurements to {@link Results} to be judged and to {@link Report} to be printed.
 */
package io.skep.benchmarks;
