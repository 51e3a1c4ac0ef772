package io.skep.engine.source.file;

import io.skep.engine.source.Notices;
import io.skep.engine.vector.Batch;
import java.io.IOException;

/** Writes one file. One thread calls it at a time. */
public interface BatchWriter extends AutoCloseable {
    /** Takes vectors of any kind and size, and keeps none of them. */
    void write(Batch batch) throws IOException;

    /** Writes out all that is left. Only then is the file valid, even if it has no rows. */
    void finish() throws IOException;

    /** Tells of what was written but will not read back the same. */
    default void report(Notices notices) {}

    /** Gives back the memory, whether or not the file was finished. It writes nothing. */
    @Override
    void close();
}
