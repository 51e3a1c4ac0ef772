/**
 * The engine as the server uses it. Internal.
 *
 * <p>Start at {@link Engine}, which opens a {@link Session} for each client. A session turns text into a {@link
 * RunningStatement}, which gives batches. Every failure arrives as a {@code SkepException}.
 */
package io.skep.engine.session;
