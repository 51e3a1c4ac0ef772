/**
 * Writes rows as lines of text, while they arrive. Internal.
 *
 * <p>Start at {@link OutputFormat}, which lists the formats. Those that Apache beeline has must give its bytes.
 */
package io.skep.shell.format;
