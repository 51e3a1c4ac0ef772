package io.skep.engine.source.parquet;

import io.skep.engine.source.file.Words;
import java.io.IOException;
import java.util.stream.IntStream;

/**
 * Snappy decompression for pages of integers, where it is much faster than the native library.
 *
 * <p>Such a page compresses to a literal of a byte or three and then a short copy, for nearly every value. This loop
 * takes both from one load, and has no branch on whether the literal is there. It gives the right bytes for any input.
 */
final class NumberSnappy {
    /** The fast loop stores whole words, up to this far past the place where it is writing. */
    private static final int OVERSHOOT = 72;

    private static final int MAX_SHORT_LITERAL = 4;
    private static final int NOT_A_SHORT_COPY = 0xFF;

    /** For each tag: the length of its copy, its share of the offset, and from bit 16 a mask for the rest of it. */
    private static final int[] COPIES =
            IntStream.range(0, 256).map(NumberSnappy::describeCopy).toArray();

    private final ByteCursor input;
    private final byte[] out;
    private final int size;
    private int produced;

    private NumberSnappy(ByteCursor input, byte[] out, int size) {
        this.input = input;
        this.out = out;
        this.size = size;
    }

    /** Takes the elements that follow a block's stated size, and returns how many bytes they gave. */
    static int decompress(ByteCursor input, byte[] out, int size) throws IOException {
        NumberSnappy block = new NumberSnappy(input, out, size);
        while (input.remaining() > 0) {
            block.decodeShortElements();
            block.decodeAnyElement();
        }
        return block.produced;
    }

    private static int describeCopy(int tag) {
        return switch (tag & 3) {
            case 1 -> (((tag >> 2) & 7) + 4) | ((tag >> 5) << 8) | (0xFF << 16);
            case 2 -> ((tag >> 2) + 1) | (0xFFFF << 16);
            default -> NOT_A_SHORT_COPY;
        };
    }

    /** Stops before the first element that is unusual, or near either end. A copy from before the start throws. */
    private void decodeShortElements() throws IOException {
        byte[] in = input.data();
        int position = input.position();
        int inputLimit = position + input.remaining() - Long.BYTES;
        int outputLimit = size - OVERSHOOT;
        int target = produced;
        while (position < inputLimit && target < outputLimit) {
            long word = Words.longAt(in, position);
            int ifLiteral = (((int) word & 3) - 1) >> 31;
            int literalLength = ((((int) word & 0xFF) >> 2) + 1) & ifLiteral;
            if (literalLength > MAX_SHORT_LITERAL) {
                break;
            }
            Words.putLong(out, target, word >>> 8);
            target += literalLength;
            int literalBytes = literalLength - ifLiteral;
            position += literalBytes;

            int element = (int) (word >>> (literalBytes * 8));
            int copy = COPIES[element & 0xFF];
            int length = copy & 0xFF;
            int offset = (copy & 0x700) | ((element >>> 8) & (copy >>> 16));
            if (length <= Long.BYTES && offset >= length) {
                Words.putLong(out, target, Words.longAt(out, target - offset));
            } else if (offset == Long.BYTES && length != NOT_A_SHORT_COPY) {
                repeatLastWord(out, target);
            } else if (length <= 2 * Long.BYTES && offset >= length) {
                long second = Words.longAt(out, target - offset + Long.BYTES);
                Words.putLong(out, target, Words.longAt(out, target - offset));
                Words.putLong(out, target + Long.BYTES, second);
            } else {
                break;
            }
            target += length;
            position += (element & 3) + 1;
        }
        input.take(position - input.position());
        produced = target;
    }

    /** Fills the 64 bytes of the longest copy, which costs less than a branch on its length. */
    private static void repeatLastWord(byte[] out, int target) {
        long word = Words.longAt(out, target - Long.BYTES);
        for (int i = 0; i < 64; i += Long.BYTES) {
            Words.putLong(out, target + i, word);
        }
    }

    private void decodeAnyElement() throws IOException {
        int tag = input.readByte();
        int upper = tag >> 2;
        switch (tag & 3) {
            case 0 -> literal((upper < 60 ? upper : readUnsigned(upper - 59)) + 1);
            case 1 -> copy((upper & 7) + 4, ((tag >> 5) << 8) | input.readByte());
            case 2 -> copy(upper + 1, readUnsigned(2));
            default -> copy(upper + 1, readUnsigned(4));
        }
    }

    private long readUnsigned(int bytes) throws IOException {
        return Words.longAt(input.data(), input.take(bytes)) & ((1L << (8 * bytes)) - 1);
    }

    private void literal(long length) throws IOException {
        if (length > size - produced) {
            throw ByteCursor.overrun();
        }
        System.arraycopy(input.data(), input.take(length), out, produced, (int) length);
        produced += (int) length;
    }

    private void copy(int length, long offset) throws IOException {
        if (length > size - produced || offset == 0 || offset > produced) {
            throw ByteCursor.overrun();
        }
        int source = produced - (int) offset;
        if (offset >= Long.BYTES) {
            for (int i = 0; i < length; i += Long.BYTES) {
                Words.putLong(out, produced + i, Words.longAt(out, source + i));
            }
        } else {
            for (int i = 0; i < length; i++) {
                out[produced + i] = out[source + i];
            }
        }
        produced += length;
    }
}
