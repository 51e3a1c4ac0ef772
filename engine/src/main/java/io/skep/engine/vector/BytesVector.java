package io.skep.engine.vector;

import io.skep.engine.type.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * Strings or binary values, as windows on one buffer.
 *
 * <p>Windows may overlap and leave gaps, so a vector can point into a file's page or a dictionary without copying.
 */
public final class BytesVector extends FlatVector {
    private final byte[] data;
    private final int[] starts;
    private final int[] lengths;

    public BytesVector(int size, long @Nullable [] nulls, byte[] data, int[] starts, int[] lengths) {
        super(size, nulls);
        this.data = data;
        this.starts = starts;
        this.lengths = lengths;
    }

    public byte[] data() {
        return data;
    }

    public int[] starts() {
        return starts;
    }

    public int[] lengths() {
        return lengths;
    }

    @Override
    public long flatBytes() {
        long bytes = super.flatBytes();
        for (int row = 0; row < size(); row++) {
            bytes += lengths[row];
        }
        return bytes;
    }

    @Override
    long flatBytes(int[] rows, int count) {
        long bytes = super.flatBytes(rows, count);
        for (int i = 0; i < count; i++) {
            bytes += lengths[rows[i]];
        }
        return bytes;
    }

    @Override
    int slotBytes() {
        return 2 * Integer.BYTES;
    }

    @Override
    Object box(int row) {
        return new Bytes(data, starts[row], lengths[row]);
    }
}
