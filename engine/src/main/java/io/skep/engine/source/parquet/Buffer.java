package io.skep.engine.source.parquet;

import io.skep.engine.memory.Reservation;
import io.skep.engine.vector.Capacity;

/** A reused array of bytes, counted in the query's memory. */
final class Buffer {
    /** Spare bytes after the end, so that decoders can always load a whole word. */
    static final int PADDING = 16;

    private final Reservation memory;
    private byte[] array = new byte[0];

    Buffer(Reservation memory) {
        this.memory = memory;
    }

    byte[] array() {
        return array;
    }

    /** Returns an array of at least {@code length} bytes and the padding. If it is a new one, nothing is copied. */
    byte[] ensure(long length) {
        if (length + PADDING > array.length) {
            // The pages of a column are of much the same size, so a little headroom saves most growing.
            int capacity = Capacity.grown(0, length + length / 8 + PADDING);
            memory.grow(capacity - array.length);
            array = new byte[capacity];
        }
        return array;
    }
}
