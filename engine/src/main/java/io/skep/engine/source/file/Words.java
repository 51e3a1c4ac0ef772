package io.skep.engine.source.file;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Loads and stores of whole numbers at any place in an array of bytes. Little-endian, unless the name says not. */
public final class Words {
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Words() {}

    public static int intAt(byte[] data, int offset) {
        return (int) INT.get(data, offset);
    }

    public static long longAt(byte[] data, int offset) {
        return (long) LONG.get(data, offset);
    }

    public static long bigEndianLongAt(byte[] data, int offset) {
        return Long.reverseBytes(longAt(data, offset));
    }

    public static void putInt(byte[] data, int offset, int value) {
        INT.set(data, offset, value);
    }

    public static void putLong(byte[] data, int offset, long value) {
        LONG.set(data, offset, value);
    }
}
