package io.skep.engine.source.file;

import io.skep.engine.memory.QueryMemory;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;

/** Writes files of one format and schema. Any thread may call it. */
public interface WriterFactory extends Serializable {
    /** The end of a file's name, such as {@code .snappy.parquet}. It may be empty. */
    String extension();

    /** Starts a file. The stream need not be buffered, and stays the caller's to sync and close. */
    BatchWriter open(OutputStream out, QueryMemory memory) throws IOException;
}
