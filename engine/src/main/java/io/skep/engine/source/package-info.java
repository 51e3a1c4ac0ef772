/**
 * Where rows come from. Internal.
 *
 * <p>A {@link Source} lists {@link Split}s, and a {@link SplitReader} decodes the columns and rows that it is asked
 * for. Filters are run by the scan operator, which asks for the filtered columns first, so a format only has to skip
 * well. Each file format is a sub-package with a {@code FileFormat}.
 */
package io.skep.engine.source;
