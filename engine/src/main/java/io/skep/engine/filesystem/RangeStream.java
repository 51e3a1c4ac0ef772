package io.skep.engine.filesystem;

import java.io.IOException;
import java.io.InputStream;

/** A stretch of a file as a stream. */
public final class RangeStream extends InputStream {
    private final InputFile file;
    private final long end;
    private long position;

    RangeStream(InputFile file, long start, long end) {
        this.file = file;
        this.position = start;
        this.end = end;
    }

    /** Where in the file the next byte comes from. */
    public long position() {
        return position;
    }

    public void seek(long target) {
        position = target;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int count = Math.min(length, available());
        if (count == 0) {
            return length == 0 ? 0 : -1;
        }
        file.readFully(position, target, offset, count);
        position += count;
        return count;
    }

    @Override
    public long skip(long count) {
        long skipped = Math.clamp(count, 0, available());
        position += skipped;
        return skipped;
    }

    @Override
    public int available() {
        return Math.clamp(end - position, 0, Integer.MAX_VALUE);
    }
}
