package io.skep.engine.vector;

import io.skep.engine.type.Int128;
import org.jspecify.annotations.Nullable;

/** 128-bit integers, as an array of high words and one of low words. */
public final class Int128Vector extends FlatVector {
    private final long[] high;
    private final long[] low;

    public Int128Vector(int size, long @Nullable [] nulls, long[] high, long[] low) {
        super(size, nulls);
        this.high = high;
        this.low = low;
    }

    public long[] high() {
        return high;
    }

    public long[] low() {
        return low;
    }

    @Override
    int slotBytes() {
        return 2 * Long.BYTES;
    }

    @Override
    Object box(int row) {
        return new Int128(high[row], low[row]);
    }
}
