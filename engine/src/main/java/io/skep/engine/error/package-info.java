/**
 * Errors as users see them: {@code [CLASS] our own words (line, column) SQLSTATE: code}. Internal.
 *
 * <p>Classes and SQLSTATEs are Spark's, so that clients can match on them. Throw a {@link SkepException}.
 */
package io.skep.engine.error;
