/**
 * Reads Parquet files. Internal.
 *
 * <p>Start at {@link ParquetFormat}, which finds the schema. {@link ParquetSource} plans a scan from the {@link
 * Footer}s, and {@link ParquetSplitReader} runs it with a {@link ColumnReader} for each column.
 *
 * <p>A value travels through {@link PageReader} (bytes of pages), {@link ChunkDecoder} (levels and dictionary), {@link
 * PlainDecoder} (the file's physical type) and a {@link Converter} (the table's type). The rarer encodings are first
 * rewritten as PLAIN by {@link Transcoder}, so selecting rows is written only for PLAIN and for dictionaries.
 *
 * <p>Buffers are reused and hold stale bytes, so every decoder checks its own end and throws an {@code IOException}
 * whose text completes "Cannot read FILE: ".
 */
package io.skep.engine.source.parquet;
