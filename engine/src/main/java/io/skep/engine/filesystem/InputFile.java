package io.skep.engine.filesystem;

import java.io.Closeable;
import java.io.IOException;

/** An open file that is read at any position. One thread uses it at a time. */
public interface InputFile extends Closeable {
    /** Reads exactly {@code length} bytes, or fails. */
    void readFully(long position, byte[] target, int offset, int length) throws IOException;

    /** The bytes from {@code start} up to {@code end}, with no buffer. Closing the stream leaves the file open. */
    default RangeStream stream(long start, long end) {
        return new RangeStream(this, start, end);
    }
}
