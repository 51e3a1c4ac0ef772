package io.skep.server.operation;

import io.skep.engine.error.SkepException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An operation's state at one moment.
 *
 * @param since when the state was entered
 * @param failure why no rows can be fetched; null while running or finished
 */
public record OperationStatus(
        OperationState state, Instant since, @Nullable SkepException failure) {}
