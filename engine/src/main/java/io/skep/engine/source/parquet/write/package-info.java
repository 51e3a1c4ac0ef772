/**
 * Writes Parquet files. Internal.
 *
 * <p>Start at {@link ParquetWriterFactory}. {@link FileLayout} maps types to a tree of {@link Shredder}s, which take
 * vectors apart into levels and values. A {@link ChunkWriter} gathers a page of values as PLAIN bytes, and only then
 * tries a dictionary and finds bounds, so that neither has to know about vectors or SQL types.
 */
package io.skep.engine.source.parquet.write;
