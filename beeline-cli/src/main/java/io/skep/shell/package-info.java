/**
 * The shell behind {@code bin/beeline} and {@code bin/skep-sql}. Internal.
 *
 * <p>Start at {@link Main}. {@link BeelineFlags} or {@link SkepSqlFlags} makes a {@link Request} of the command line,
 * and {@link Launcher} carries it out. The flags are read by hand: Apache beeline's follow no library's rules.
 */
package io.skep.shell;
