/**
 * How work is cut up and scheduled. Internal.
 *
 * <p>A query is a list of {@link Stage}s, which a {@link StageRunner} runs one after another, each as parallel {@link
 * Task}s on the shared {@link Scheduler}. Most stages are a {@link Branch}: a {@link Driver} on each thread claims
 * morsels of a {@link MorselSource} and pushes their batches through {@link Operator}s into a {@link Sink}. A task does
 * one batch's work at a step, so it can be cancelled, made to share its thread, or parked between any two batches.
 */
package io.skep.engine.execution.pipeline;
