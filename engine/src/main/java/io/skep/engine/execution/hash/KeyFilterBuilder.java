package io.skep.engine.execution.hash;

import io.skep.engine.memory.Reservation;
import io.skep.engine.vector.Vector;

/** Makes the filter that suits some keys, whose count and range are known. One thread uses it at a time. */
public final class KeyFilterBuilder {
    private final KeyFilter filter;
    private final IntegerReader integers = new IntegerReader();

    public KeyFilterBuilder(long count, KeyRange range, Reservation memory) {
        memory.grow(bytesFor(count, range));
        filter = KeyBitmap.suits(count, range) ? new KeyBitmap(range) : new KeyBloomFilter(count, range);
    }

    public static long bytesFor(long count, KeyRange range) {
        return KeyBitmap.suits(count, range) ? KeyBitmap.bytesFor(range) : KeyBloomFilter.bytesFor(count);
    }

    /** Takes a column of INT or LONG layout, and leaves its NULLs out. */
    public void add(Vector column) {
        int count = integers.readWithoutNulls(column);
        if (filter instanceof KeyBitmap bitmap) {
            bitmap.add(integers.values(), count);
        } else {
            ((KeyBloomFilter) filter).add(integers.values(), count);
        }
    }

    public KeyFilter build() {
        if (filter instanceof KeyBitmap bitmap) {
            bitmap.numberKeys();
        }
        return filter;
    }
}
