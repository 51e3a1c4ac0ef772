package io.skep.engine.source.parquet;

import io.skep.engine.error.SkepException;
import io.skep.engine.source.ColumnRange;
import io.skep.engine.source.file.Words;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.Values;
import java.io.IOException;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/**
 * What a footer says of one column in one row group.
 *
 * @param start where its first page is in the file
 * @param end a position that its pages do not pass
 * @param entries its values, NULLs and empty lists
 * @param nullCount -1 if unknown
 * @param distinctCount -1 if unknown
 * @param dictionaryShare the share of its pages that use its dictionary, from 0 to 1
 * @param min in the PLAIN encoding without a length; null if unknown or not to be trusted
 * @param max likewise
 * @param pageIndex null if there is none, or bounds are not to be trusted
 */
record Chunk(
        long start,
        long end,
        CompressionCodec codec,
        long uncompressedBytes,
        long entries,
        long nullCount,
        long distinctCount,
        double dictionaryShare,
        @Nullable Bytes min,
        @Nullable Bytes max,
        @Nullable PageIndex pageIndex) {
    /** A value that none of the chunk's is below, or null if none is known. */
    @Nullable
    Object lowerBound(LeafColumn column) {
        return decode(min, column);
    }

    /** A value that none of the chunk's is above, or null if none is known. */
    @Nullable
    Object upperBound(LeafColumn column) {
        return decode(max, column);
    }

    /** Whether some row may be inside a range. */
    boolean mayOverlap(ColumnRange range, LeafColumn column) {
        if (nullCount == entries && column.node().definitionLevel() > 0 && min == null) {
            return false;
        }
        return boundsMayOverlap(min, max, column, range);
    }

    /** Whether the bounds say that every value is inside a range. */
    boolean liesWithin(ColumnRange range, LeafColumn column) {
        Object low = lowerBound(column);
        Object high = upperBound(column);
        return low != null && high != null && range.overlaps(low, low) && range.overlaps(high, high);
    }

    static boolean boundsMayOverlap(@Nullable Bytes min, @Nullable Bytes max, LeafColumn column, ColumnRange range) {
        Object low = decode(min, column);
        Object high = decode(max, column);
        if (low == null || high == null || Values.compare(low, high) > 0) {
            return true;
        }
        if (high instanceof Double largest) {
            // Writers leave NaN out of the bounds, and in SQL it is the largest value of all.
            return largest.isNaN() || range.overlaps(low, high) || range.overlaps(Double.NaN, Double.NaN);
        }
        return range.overlaps(low, high);
    }

    private static @Nullable Object decode(@Nullable Bytes bound, LeafColumn column) {
        int width = column.node().byteWidth();
        if (bound == null || !column.conversion().keepsOrder() || (width > 0 && bound.length() != width)) {
            return null;
        }
        int header = column.node().physicalType() == Type.BYTE_ARRAY ? Integer.BYTES : 0;
        byte[] page = new byte[header + bound.length() + Buffer.PADDING];
        Words.putInt(page, 0, bound.length());
        System.arraycopy(bound.array(), bound.start(), page, header, bound.length());
        PlainDecoder decoder = PlainDecoder.of(column.node());
        decoder.start(new ByteCursor(page, 0, header + bound.length()));
        try {
            return column.conversion()
                    .newConverter()
                    .convert(decoder.read(1, null, 1, null))
                    .get(0);
        } catch (IOException | SkepException unusable) {
            return null;
        }
    }
}
