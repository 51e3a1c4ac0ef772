/**
 * Finds out how files are to be read, for the table function {@code read_files}. Internal.
 *
 * <p>Start at {@link FormatDetector}. For CSV, {@link CsvLayout} looks at the first lines, and {@link CsvSurvey} at
 * every value, so that no later row can contradict a column's type.
 */
package io.skep.engine.source.detect;
