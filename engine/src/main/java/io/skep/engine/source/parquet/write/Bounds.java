package io.skep.engine.source.parquet.write;

import io.skep.engine.source.file.Words;
import io.skep.engine.type.Bytes;
import java.util.Arrays;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** The smallest and largest of the values of one chunk, found from their PLAIN bytes. */
final class Bounds {
    /** Longer bounds would bloat the footer, so such a chunk has none. */
    private static final int MAX_BYTES = 1024;

    private final StoredType type;
    private byte @Nullable [] min;
    private byte @Nullable [] max;
    private boolean usable;

    Bounds(StoredType type) {
        this.type = type;
        this.usable = type.physical() != Type.INT96;
    }

    void include(ByteSink plain) {
        if (!usable || plain.size() == 0) {
            return;
        }
        byte[] values = plain.array();
        int lowest = 0;
        int highest = 0;
        for (int position = 0; position < plain.size(); position += type.sizeAt(values, position)) {
            if (compare(values, position, values, lowest) < 0) {
                lowest = position;
            } else if (compare(values, position, values, highest) > 0) {
                highest = position;
            }
        }
        if (min == null || compare(values, lowest, min, 0) < 0) {
            min = copy(values, lowest);
        }
        if (max == null || compare(values, highest, max, 0) > 0) {
            max = copy(values, highest);
        }
    }

    Statistics toStatistics(long nulls) {
        Statistics statistics = new Statistics().setNull_count(nulls);
        if (usable && min != null && max != null && !isNaN(max)) {
            statistics.setMin_value(bound(min, true)).setMax_value(bound(max, false));
        }
        return statistics;
    }

    private int compare(byte[] left, int leftAt, byte[] right, int rightAt) {
        return switch (type.physical()) {
            case BOOLEAN -> left[leftAt] - right[rightAt];
            case INT32 -> Integer.compare(Words.intAt(left, leftAt), Words.intAt(right, rightAt));
            case INT64 -> Long.compare(Words.longAt(left, leftAt), Words.longAt(right, rightAt));
            case FLOAT, DOUBLE -> Double.compare(floatingAt(left, leftAt), floatingAt(right, rightAt));
            case BYTE_ARRAY ->
                Bytes.compare(
                        left,
                        leftAt + Integer.BYTES,
                        Words.intAt(left, leftAt),
                        right,
                        rightAt + Integer.BYTES,
                        Words.intAt(right, rightAt));
            // A decimal: its first byte carries the sign.
            case FIXED_LEN_BYTE_ARRAY, INT96 ->
                left[leftAt] != right[rightAt]
                        ? left[leftAt] - right[rightAt]
                        : Bytes.compare(left, leftAt, type.width(), right, rightAt, type.width());
        };
    }

    private byte[] copy(byte[] values, int position) {
        int size = type.sizeAt(values, position);
        usable &= size <= MAX_BYTES;
        return Arrays.copyOfRange(values, position, position + size);
    }

    private boolean isFloating() {
        return type.physical() == Type.FLOAT || type.physical() == Type.DOUBLE;
    }

    private double floatingAt(byte[] values, int position) {
        return type.physical() == Type.FLOAT
                ? Float.intBitsToFloat(Words.intAt(values, position))
                : Double.longBitsToDouble(Words.longAt(values, position));
    }

    private boolean isNaN(byte[] value) {
        return isFloating() && Double.isNaN(floatingAt(value, 0));
    }

    private byte[] bound(byte[] value, boolean lower) {
        byte[] bound = Arrays.copyOfRange(value, type.width() == 0 ? Integer.BYTES : 0, value.length);
        if (isFloating() && floatingAt(value, 0) == 0) {
            // The format asks for bounds that take in both zeros.
            bound[bound.length - 1] = (byte) (lower ? 0x80 : 0);
        }
        return bound;
    }
}
