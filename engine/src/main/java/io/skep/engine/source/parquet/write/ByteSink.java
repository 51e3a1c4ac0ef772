package io.skep.engine.source.parquet.write;

import io.skep.engine.source.file.Words;
import io.skep.engine.vector.Capacity;
import java.util.Arrays;

/** Bytes that grow at the end. A whole word can be loaded or stored at any of them. */
final class ByteSink {
    private static final int PADDING = 16;

    private byte[] array = new byte[PADDING];
    private int size;

    byte[] array() {
        return array;
    }

    int size() {
        return size;
    }

    void clear() {
        size = 0;
    }

    /** Adds bytes for the caller to fill, and returns where they start. The array may be replaced. */
    int claim(long bytes) {
        if (size + bytes + PADDING > array.length) {
            array = Arrays.copyOf(array, Capacity.grown(array.length, size + bytes + PADDING));
        }
        int start = size;
        size += (int) bytes;
        return start;
    }

    void add(byte[] source, int start, int length) {
        int target = claim(length);
        System.arraycopy(source, start, array, target, length);
    }

    /** Adds the lowest {@code bytes} bytes of a number, little-endian. */
    void addNumber(long value, int bytes) {
        int target = claim(bytes);
        Words.putLong(array, target, value);
    }

    void addVarInt(long value) {
        long rest = value;
        while (rest >= 0x80) {
            addNumber(rest | 0x80, 1);
            rest >>>= 7;
        }
        addNumber(rest, 1);
    }
}
