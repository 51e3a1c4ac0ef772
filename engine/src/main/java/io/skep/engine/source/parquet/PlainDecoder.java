package io.skep.engine.source.parquet;

import io.skep.engine.source.file.Words;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.BooleanVector;
import io.skep.engine.vector.BytesVector;
import io.skep.engine.vector.DoubleVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.IntVector;
import io.skep.engine.vector.LongVector;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Decodes PLAIN values of one physical type, into arrays that it reuses. */
abstract sealed class PlainDecoder {
    ByteCursor input = ByteCursor.empty();

    /** INT96 and other values of a fixed length come out as bytes. */
    static PlainDecoder of(SchemaNode leaf) {
        return switch (leaf.physicalType()) {
            case BOOLEAN -> new Booleans();
            case INT32 -> new Ints();
            case INT64 -> new Longs();
            case FLOAT -> new Floats();
            case DOUBLE -> new Doubles();
            case BYTE_ARRAY -> new VariableBytes();
            case INT96, FIXED_LEN_BYTE_ARRAY -> new FixedBytes(leaf.byteWidth());
        };
    }

    void start(ByteCursor values) {
        input = values;
    }

    abstract void skip(int count) throws IOException;

    /**
     * Passes over {@code total} values and returns {@code count} of them.
     *
     * @param picks the places of the wanted values, never descending; or null for all
     * @param nulls becomes the result's bitmap
     */
    abstract FlatVector read(int total, int @Nullable [] picks, int count, long @Nullable [] nulls) throws IOException;

    final ByteBuffer view(int start, int length) {
        return ByteBuffer.wrap(input.data(), start, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static final class Booleans extends PlainDecoder {
        private boolean[] values = new boolean[0];
        private int used;

        @Override
        void start(ByteCursor values) {
            super.start(values);
            used = 0;
        }

        @Override
        void skip(int count) throws IOException {
            used += count;
            if (used > 8L * input.remaining()) {
                throw ByteCursor.overrun();
            }
        }

        @Override
        FlatVector read(int total, int @Nullable [] picks, int count, long @Nullable [] nulls) throws IOException {
            int first = used;
            skip(total);
            values = Scratch.atLeast(values, count);
            byte[] data = input.data();
            int start = input.position();
            for (int i = 0; i < count; i++) {
                int bit = first + (picks == null ? i : picks[i]);
                values[i] = ((data[start + (bit >>> 3)] >> (bit & 7)) & 1) != 0;
            }
            return new BooleanVector(count, nulls, values);
        }
    }

    private abstract static sealed class FixedWidth extends PlainDecoder {
        final int width;

        FixedWidth(int width) {
            this.width = width;
        }

        @Override
        final void skip(int count) throws IOException {
            input.take((long) count * width);
        }

        @Override
        final FlatVector read(int total, int @Nullable [] picks, int count, long @Nullable [] nulls)
                throws IOException {
            return decode(input.data(), input.take((long) total * width), picks, count, nulls);
        }

        abstract FlatVector decode(byte[] data, int start, int @Nullable [] picks, int count, long @Nullable [] nulls);
    }

    private static final class Ints extends FixedWidth {
        private int[] values = new int[0];

        Ints() {
            super(Integer.BYTES);
        }

        @Override
        FlatVector decode(byte[] data, int start, int @Nullable [] picks, int count, long @Nullable [] nulls) {
            values = Scratch.atLeast(values, count);
            if (picks == null) {
                view(start, count * Integer.BYTES).asIntBuffer().get(values, 0, count);
            } else {
                for (int i = 0; i < count; i++) {
                    values[i] = Words.intAt(data, start + picks[i] * Integer.BYTES);
                }
            }
            return new IntVector(count, nulls, values);
        }
    }

    private static final class Longs extends FixedWidth {
        private long[] values = new long[0];

        Longs() {
            super(Long.BYTES);
        }

        @Override
        FlatVector decode(byte[] data, int start, int @Nullable [] picks, int count, long @Nullable [] nulls) {
            values = Scratch.atLeast(values, count);
            if (picks == null) {
                view(start, count * Long.BYTES).asLongBuffer().get(values, 0, count);
            } else {
                for (int i = 0; i < count; i++) {
                    values[i] = Words.longAt(data, start + picks[i] * Long.BYTES);
                }
            }
            return new LongVector(count, nulls, values);
        }
    }

    private static final class Floats extends FixedWidth {
        private double[] values = new double[0];

        Floats() {
            super(Float.BYTES);
        }

        @Override
        FlatVector decode(byte[] data, int start, int @Nullable [] picks, int count, long @Nullable [] nulls) {
            values = Scratch.atLeast(values, count);
            for (int i = 0; i < count; i++) {
                int place = picks == null ? i : picks[i];
                values[i] = Float.intBitsToFloat(Words.intAt(data, start + place * Float.BYTES));
            }
            return new DoubleVector(count, nulls, values);
        }
    }

    private static final class Doubles extends FixedWidth {
        private double[] values = new double[0];

        Doubles() {
            super(Double.BYTES);
        }

        @Override
        FlatVector decode(byte[] data, int start, int @Nullable [] picks, int count, long @Nullable [] nulls) {
            values = Scratch.atLeast(values, count);
            if (picks == null) {
                view(start, count * Double.BYTES).asDoubleBuffer().get(values, 0, count);
            } else {
                for (int i = 0; i < count; i++) {
                    values[i] = Double.longBitsToDouble(Words.longAt(data, start + picks[i] * Double.BYTES));
                }
            }
            return new DoubleVector(count, nulls, values);
        }
    }

    private static final class FixedBytes extends FixedWidth {
        private int[] starts = new int[0];
        private int[] lengths = new int[0];

        FixedBytes(int width) {
            super(width);
        }

        @Override
        FlatVector decode(byte[] data, int start, int @Nullable [] picks, int count, long @Nullable [] nulls) {
            if (starts.length < count) {
                starts = Scratch.atLeast(starts, count);
                lengths = new int[starts.length];
                Arrays.fill(lengths, width);
            }
            for (int i = 0; i < count; i++) {
                starts[i] = start + (picks == null ? i : picks[i]) * width;
            }
            return new BytesVector(count, nulls, data, starts, lengths);
        }
    }

    private static final class VariableBytes extends PlainDecoder {
        private int[] starts = new int[0];
        private int[] lengths = new int[0];
        private int[] pickedStarts = new int[0];
        private int[] pickedLengths = new int[0];

        @Override
        void skip(int count) throws IOException {
            for (int left = count; left > 0; left -= Batch.CAPACITY) {
                locate(Math.min(left, Batch.CAPACITY));
            }
        }

        @Override
        FlatVector read(int total, int @Nullable [] picks, int count, long @Nullable [] nulls) throws IOException {
            locate(total);
            if (picks == null) {
                return new BytesVector(count, nulls, input.data(), starts, lengths);
            }
            pickedStarts = Scratch.atLeast(pickedStarts, count);
            pickedLengths = Scratch.atLeast(pickedLengths, count);
            for (int i = 0; i < count; i++) {
                pickedStarts[i] = starts[picks[i]];
                pickedLengths[i] = lengths[picks[i]];
            }
            return new BytesVector(count, nulls, input.data(), pickedStarts, pickedLengths);
        }

        /** Each value follows its length, so the only way to one is through all before it. */
        private void locate(int count) throws IOException {
            starts = Scratch.atLeast(starts, count);
            lengths = Scratch.atLeast(lengths, count);
            byte[] data = input.data();
            int position = input.position();
            int end = position + input.remaining();
            for (int i = 0; i < count; i++) {
                int length = Words.intAt(data, position);
                position += Integer.BYTES;
                if (length < 0 || length > end - position) {
                    throw ByteCursor.overrun();
                }
                starts[i] = position;
                lengths[i] = length;
                position += length;
            }
            input.take(position - input.position());
        }
    }
}
