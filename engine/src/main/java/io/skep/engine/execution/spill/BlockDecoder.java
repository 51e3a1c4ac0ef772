package io.skep.engine.execution.spill;

import io.skep.engine.type.Layout;
import io.skep.engine.vector.ArrayVector;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.BooleanVector;
import io.skep.engine.vector.BytesVector;
import io.skep.engine.vector.DoubleVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.Int128Vector;
import io.skep.engine.vector.IntVector;
import io.skep.engine.vector.LongVector;
import io.skep.engine.vector.Nulls;
import io.skep.engine.vector.StructVector;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Reads what a {@link BlockEncoder} wrote, into new arrays. */
final class BlockDecoder {
    private static final Layout[] LAYOUTS = Layout.values();

    private final ByteBuffer in;

    private BlockDecoder(ByteBuffer in) {
        this.in = in.order(ByteOrder.nativeOrder());
    }

    static Batch decode(ByteBuffer bytes) {
        BlockDecoder decoder = new BlockDecoder(bytes);
        int size = decoder.in.getInt();
        return new Batch(size, List.copyOf(decoder.vectors()));
    }

    private List<FlatVector> vectors() {
        int count = in.getInt();
        List<FlatVector> vectors = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            vectors.add(vector());
        }
        return vectors;
    }

    private FlatVector vector() {
        Layout layout = LAYOUTS[in.get()];
        int size = in.getInt();
        long[] nulls = in.get() == 0 ? null : longs(Nulls.wordsFor(size));
        return switch (layout) {
            case BOOLEAN -> new BooleanVector(size, nulls, booleans(size));
            case INT -> new IntVector(size, nulls, ints(size));
            case LONG -> new LongVector(size, nulls, longs(size));
            case DOUBLE -> new DoubleVector(size, nulls, doubles(size));
            case INT128 -> new Int128Vector(size, nulls, longs(size), longs(size));
            case BYTES -> {
                int[] lengths = ints(size);
                int[] starts = new int[size];
                int total = 0;
                for (int row = 0; row < size; row++) {
                    starts[row] = total;
                    total += lengths[row];
                }
                byte[] data = new byte[total];
                in.get(data);
                yield new BytesVector(size, nulls, data, starts, lengths);
            }
            case ARRAY -> new ArrayVector(size, nulls, ints(size + 1), vector());
            case STRUCT -> new StructVector(size, nulls, vectors());
        };
    }

    private boolean[] booleans(int count) {
        boolean[] values = new boolean[count];
        for (int i = 0; i < count; i++) {
            values[i] = in.get() != 0;
        }
        return values;
    }

    private int[] ints(int count) {
        int[] values = new int[count];
        in.asIntBuffer().get(values);
        skip(count * Integer.BYTES);
        return values;
    }

    private long[] longs(int count) {
        long[] values = new long[count];
        in.asLongBuffer().get(values);
        skip(count * Long.BYTES);
        return values;
    }

    private double[] doubles(int count) {
        double[] values = new double[count];
        in.asDoubleBuffer().get(values);
        skip(count * Double.BYTES);
        return values;
    }

    private void skip(int bytes) {
        in.position(in.position() + bytes);
    }
}
