/**
 * Single values as text files spell them, shared by the text sources and by the CSV and JSON functions. Internal.
 *
 * <p>Start at {@link FieldParser} for reading and {@link FieldPrinter} for writing.
 */
package io.skep.engine.function.text;
