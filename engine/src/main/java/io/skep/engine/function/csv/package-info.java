/**
 * The syntax of CSV, and the functions on it. The CSV source builds on the same classes. Internal.
 *
 * <p>Start at {@link CsvDialect}, which {@link CsvSplitter} reads and {@link CsvPrinter} writes. The splitter is ours
 * because CSV libraries decode every byte to a char and make a string of every field.
 */
package io.skep.engine.function.csv;
