package io.skep.engine.execution.sort;

import io.skep.engine.source.file.Words;
import io.skep.engine.vector.ArrayVector;
import io.skep.engine.vector.BooleanVector;
import io.skep.engine.vector.BytesVector;
import io.skep.engine.vector.DoubleVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Int128Vector;
import io.skep.engine.vector.IntVector;
import io.skep.engine.vector.LongVector;
import io.skep.engine.vector.StructVector;

/**
 * Spells a value as a sequence of longs that orders as the values do. A number is one word, or two if it is wide. A
 * word of a string is seven bytes and then how many were left, so that a string comes before any that it begins.
 */
final class SortWords {

    private static final int BYTES_PER_WORD = 7;

    private SortWords() {}

    static boolean canSpell(FlatVector values) {
        return !(values instanceof ArrayVector || values instanceof StructVector);
    }

    /** Whether a value has another word after this one. */
    static boolean continues(FlatVector values, int row, int word) {
        return values instanceof BytesVector strings
                ? strings.lengths()[row] > (word + 1) * BYTES_PER_WORD
                : values instanceof Int128Vector && word == 0;
    }

    /** The value is not NULL, and has this word. */
    static long wordOf(FlatVector values, int row, int word) {
        if (values instanceof LongVector longs) {
            return longs.values()[row];
        }
        if (values instanceof IntVector ints) {
            return ints.values()[row];
        }
        if (values instanceof BytesVector strings) {
            int skipped = word * BYTES_PER_WORD;
            return wordOf(strings.data(), strings.starts()[row] + skipped, strings.lengths()[row] - skipped);
        }
        if (values instanceof DoubleVector doubles) {
            long bits = Double.doubleToLongBits(doubles.values()[row] + 0.0);
            return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
        }
        if (values instanceof Int128Vector numbers) {
            return word == 0 ? numbers.high()[row] : numbers.low()[row] ^ Long.MIN_VALUE;
        }
        return ((BooleanVector) values).values()[row] ? 1 : 0;
    }

    private static long wordOf(byte[] data, int start, int left) {
        int taken = Math.min(left, BYTES_PER_WORD);
        long bytes = 0;
        if (start + Long.BYTES <= data.length) {
            bytes = Words.bigEndianLongAt(data, start) & ~(-1L >>> (taken * Byte.SIZE));
        } else {
            for (int i = 0; i < taken; i++) {
                bytes |= (data[start + i] & 0xFFL) << ((BYTES_PER_WORD - i) * Byte.SIZE);
            }
        }
        return (bytes | Math.min(left, BYTES_PER_WORD + 1)) ^ Long.MIN_VALUE;
    }
}
