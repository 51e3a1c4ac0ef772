package io.skep.jdbc.result;

import io.skep.jdbc.rows.SqlType;
import io.skep.jdbc.rows.Values;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.sql.Date;
import java.sql.SQLException;
import java.time.LocalDate;

/**
 * Reads the dates of one result as {@link Date}. Finding a day's midnight by the old calendar is slow and days repeat,
 * so the latest are remembered by their text.
 */
final class ClassicDates {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int DATE_LENGTH = "2024-02-29".length();
    private static final long DASHES = 0xFF00_00FF_0000_0000L;
    private static final long DASHES_IN_PLACE = 0x2D00_002D_0000_0000L;
    private static final long SPREAD = 0x9E37_79B9_7F4A_7C15L;
    private static final int SLOT_BITS = 13;

    /** A small result is not worth the table. */
    private static final int READS_WITHOUT_TABLE = 100;

    private int reads;

    /** Each slot is a key and its midnight. No date has the key zero. */
    private long[] table = {};

    @SuppressWarnings("JavaUtilDate")
    Date read(Values.Texts texts, int row) throws SQLException {
        long key = keyOf(texts.bytes(), texts.start(row), texts.end(row));
        if (key == 0 || !hasTable()) {
            return convert(texts, row);
        }
        int slot = 2 * (int) ((key * SPREAD) >>> (Long.SIZE - SLOT_BITS));
        if (table[slot] != key) {
            table[slot + 1] = convert(texts, row).getTime();
            table[slot] = key;
        }
        return new Date(table[slot + 1]);
    }

    private boolean hasTable() {
        if (table.length == 0 && ++reads > READS_WITHOUT_TABLE) {
            table = new long[2 << SLOT_BITS];
        }
        return table.length > 0;
    }

    /** The text in eight bytes, with the day in the places of the dashes. Zero if it has another form. */
    private static long keyOf(byte[] text, int start, int end) {
        if (end - start != DATE_LENGTH) {
            return 0;
        }
        long head = (long) LONGS.get(text, start);
        long day = Byte.toUnsignedLong(text[end - 2]) << 32 | Byte.toUnsignedLong(text[end - 1]) << 56;
        return (head & DASHES) == DASHES_IN_PLACE ? (head & ~DASHES) | day : 0;
    }

    private static Date convert(Values.Texts texts, int row) throws SQLException {
        return Date.valueOf((LocalDate) Decoder.value(SqlType.DATE, texts, row));
    }
}
