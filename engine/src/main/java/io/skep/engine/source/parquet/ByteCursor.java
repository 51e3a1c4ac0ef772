package io.skep.engine.source.parquet;

import io.skep.engine.source.file.Words;
import java.io.IOException;

/** A position in part of an array that is followed by {@link Buffer#PADDING}. It never moves past its end. */
final class ByteCursor {
    private final byte[] data;
    private final int end;
    private int position;

    ByteCursor(byte[] data, int start, int length) {
        this.data = data;
        this.position = start;
        this.end = start + length;
    }

    static ByteCursor empty() {
        return new ByteCursor(new byte[Buffer.PADDING], 0, 0);
    }

    static IOException overrun() {
        return new IOException("a page ends before its values do");
    }

    byte[] data() {
        return data;
    }

    int position() {
        return position;
    }

    int remaining() {
        return end - position;
    }

    /** Passes over some bytes, and returns where they start. */
    int take(long length) throws IOException {
        if (length < 0 || length > remaining()) {
            throw overrun();
        }
        int start = position;
        position += (int) length;
        return start;
    }

    /** Passes over some bytes, and returns a cursor on them alone. */
    ByteCursor slice(long length) throws IOException {
        return new ByteCursor(data, take(length), (int) length);
    }

    int readByte() throws IOException {
        return data[take(1)] & 0xFF;
    }

    int readInt() throws IOException {
        return Words.intAt(data, take(Integer.BYTES));
    }

    long readVarLong() throws IOException {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            int next = readByte();
            value |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return value;
            }
        }
        throw new IOException("a page holds a malformed number");
    }

    long readZigZag() throws IOException {
        long folded = readVarLong();
        return (folded >>> 1) ^ -(folded & 1);
    }
}
