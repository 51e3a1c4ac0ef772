package io.skep.jdbc.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of one column in a batch. Nothing is an object until the caller asks for it. */
public abstract class Values {
    private final int size;
    private final byte[] nulls;

    /** {@code nulls} has a bit for each row, lowest first, and may stop early. */
    private Values(int size, byte[] nulls) {
        this.size = size;
        this.nulls = nulls;
    }

    /** Holds objects as a server would send them for a column of this type. */
    static Values of(SqlType type, List<@Nullable Object> objects) {
        int size = objects.size();
        BitSet nulls = new BitSet();
        long[] numbers = new long[size];
        int[] offsets = new int[size + 1];
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int row = 0; row < size; row++) {
            Object value = objects.get(row);
            if (value == null) {
                nulls.set(row);
            } else if (type == SqlType.BOOLEAN) {
                numbers[row] = value.equals(true) ? 1 : 0;
            } else {
                bytes.writeBytes(
                        value instanceof byte[]
                                ? (byte[]) value
                                : value.toString().getBytes(UTF_8));
            }
            offsets[row + 1] = bytes.size();
        }
        return type == SqlType.BOOLEAN
                ? new Wholes(numbers, nulls.toByteArray())
                : new Texts(bytes.toByteArray(), offsets, nulls.toByteArray());
    }

    public final int size() {
        return size;
    }

    public final boolean isNull(int row) {
        int index = row >>> 3;
        return index < nulls.length && (nulls[index] & (1 << (row & 7))) != 0;
    }

    public abstract String text(int row);

    /** Integers of every width, and booleans as 0 and 1. */
    public static final class Wholes extends Values {
        private final long[] numbers;

        public Wholes(long[] numbers, byte[] nulls) {
            super(numbers.length, nulls);
            this.numbers = numbers;
        }

        public long get(int row) {
            return numbers[row];
        }

        @Override
        public String text(int row) {
            return Long.toString(numbers[row]);
        }
    }

    /** Floats and doubles. */
    public static final class Reals extends Values {
        private final double[] numbers;

        public Reals(double[] numbers, byte[] nulls) {
            super(numbers.length, nulls);
            this.numbers = numbers;
        }

        public double get(int row) {
            return numbers[row];
        }

        @Override
        public String text(int row) {
            return Double.toString(numbers[row]);
        }
    }

    /** Binary values and all that travels as UTF-8 text, end to end in one array. */
    public static final class Texts extends Values {
        private final byte[] bytes;
        private final int[] offsets;

        /** Row {@code i} reaches from {@code offsets[i]} to {@code offsets[i + 1]}. */
        public Texts(byte[] bytes, int[] offsets, byte[] nulls) {
            super(offsets.length - 1, nulls);
            this.bytes = bytes;
            this.offsets = offsets;
        }

        /** The shared array, which the caller must not change. */
        public byte[] bytes() {
            return bytes;
        }

        public int start(int row) {
            return offsets[row];
        }

        public int end(int row) {
            return offsets[row + 1];
        }

        @Override
        public String text(int row) {
            return new String(bytes, start(row), end(row) - start(row), UTF_8);
        }
    }
}
