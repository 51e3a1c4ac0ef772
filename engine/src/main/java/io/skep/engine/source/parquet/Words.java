package io.skep.engine.source.parquet;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Loads and stores of whole numbers at any place in an array of bytes. Little-endian, unless the name says not. */
final class Words {
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Words() {}

    static int intAt(byte[] data, int offset) {
        return (int) INT.get(data, offset);
    }

    static long longAt(byte[] data, int offset) {
        return (long) LONG.get(data, offset);
    }

    static long bigEndianLongAt(byte[] data, int offset) {
        return Long.reverseBytes(longAt(data, offset));
    }

    static void putInt(byte[] data, int offset, int value) {
        INT.set(data, offset, value);
    }

    static void putLong(byte[] data, int offset, long value) {
        LONG.set(data, offset, value);
    }
}
