package io.skep.server.thrift;

import io.skep.engine.vector.BooleanVector;
import io.skep.engine.vector.BytesVector;
import io.skep.engine.vector.DoubleVector;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.IntVector;
import io.skep.engine.vector.LongVector;
import java.nio.ByteBuffer;
import org.apache.thrift.protocol.TType;
import org.apache.thrift.transport.TTransport;
import org.apache.thrift.transport.TTransportException;

/**
 * Writes runs of values as Thrift's binary protocol lays them out. Going through the protocol for each value took over
 * half of the time of a large result.
 *
 * <p>A NULL's slot may hold what is left of other rows, so its filler is made here.
 */
final class BinaryValues {
    private final TTransport out;
    private byte[] bytes = {};
    private ByteBuffer buffer = ByteBuffer.wrap(bytes);

    BinaryValues(TTransport out) {
        this.out = out;
    }

    /** Writes the rows from {@code from} up to but not including {@code to}, each as this {@link TType}. */
    void write(byte type, FlatVector vector, int from, int to) throws TTransportException {
        switch (vector) {
            case BytesVector texts -> putTexts(texts, from, to);
            case LongVector longs -> putLongs(longs, from, to);
            case IntVector ints -> putInts(type, ints, from, to);
            case DoubleVector doubles -> putDoubles(doubles, from, to);
            case BooleanVector booleans -> putBooleans(booleans, from, to);
            default -> throw new IllegalArgumentException("A " + vector.getClass() + " was not rendered");
        }
        out.write(bytes, 0, buffer.position());
    }

    private void putTexts(BytesVector vector, int from, int to) {
        int[] starts = vector.starts();
        int[] lengths = vector.lengths();
        long size = (long) Integer.BYTES * (to - from);
        for (int row = from; row < to; row++) {
            size += vector.isNull(row) ? 0 : lengths[row];
        }
        ByteBuffer target = emptyBuffer(size);
        int place = 0;
        for (int row = from; row < to; row++) {
            int length = vector.isNull(row) ? 0 : lengths[row];
            target.putInt(place, length);
            place += Integer.BYTES;
            if (length > 0) {
                System.arraycopy(vector.data(), starts[row], bytes, place, length);
                place += length;
            }
        }
        target.position(place);
    }

    private void putLongs(LongVector vector, int from, int to) {
        ByteBuffer target = emptyBuffer((long) Long.BYTES * (to - from));
        for (int row = from; row < to; row++) {
            target.putLong(vector.isNull(row) ? 0 : vector.values()[row]);
        }
    }

    private void putInts(byte type, IntVector vector, int from, int to) {
        ByteBuffer target = emptyBuffer((long) Integer.BYTES * (to - from));
        for (int row = from; row < to; row++) {
            int value = vector.isNull(row) ? 0 : vector.values()[row];
            switch (type) {
                case TType.BYTE -> target.put((byte) value);
                case TType.I16 -> target.putShort((short) value);
                default -> target.putInt(value);
            }
        }
    }

    private void putDoubles(DoubleVector vector, int from, int to) {
        ByteBuffer target = emptyBuffer((long) Double.BYTES * (to - from));
        for (int row = from; row < to; row++) {
            target.putLong(vector.isNull(row) ? 0 : Double.doubleToLongBits(vector.values()[row]));
        }
    }

    private void putBooleans(BooleanVector vector, int from, int to) {
        ByteBuffer target = emptyBuffer(to - from);
        for (int row = from; row < to; row++) {
            target.put((byte) (!vector.isNull(row) && vector.values()[row] ? 1 : 0));
        }
    }

    private ByteBuffer emptyBuffer(long size) {
        if (size > buffer.capacity()) {
            bytes = new byte[Math.toIntExact(size)];
            buffer = ByteBuffer.wrap(bytes);
        }
        return buffer.clear();
    }
}
