package io.skep.jdbc.result;

import io.skep.jdbc.rows.SqlType;
import io.skep.jdbc.rows.Values;
import java.sql.Date;
import java.sql.SQLException;
import java.time.LocalDate;

/**
 * Reads the dates of one result as {@link Date}. Finding a day's midnight by the old calendar is slow and days repeat,
 * so the latest are remembered.
 */
final class ClassicDates {
    private static final int DATE_LENGTH = "2024-02-29".length();
    private static final int DAYS_PER_MONTH = 31;
    private static final int MONTHS_PER_YEAR = 12;

    /** The days of any 22 years in a row each have their own. */
    private static final int SLOTS = 8192;

    /** A small result is not worth the table. */
    private static final int READS_WITHOUT_TABLE = 100;

    private int reads;

    /** Each slot is a day's number and its midnight. */
    private long[] table = {};

    @SuppressWarnings("JavaUtilDate")
    Date read(Values.Texts texts, int row) throws SQLException {
        int number = numberOf(texts.bytes(), texts.start(row), texts.end(row));
        if (number == 0 || !hasTable()) {
            return convert(texts, row);
        }
        int slot = 2 * (number % SLOTS);
        if (table[slot] != number) {
            table[slot + 1] = convert(texts, row).getTime();
            table[slot] = number;
        }
        return new Date(table[slot + 1]);
    }

    private boolean hasTable() {
        if (table.length == 0 && ++reads > READS_WITHOUT_TABLE) {
            table = new long[2 * SLOTS];
        }
        return table.length > 0;
    }

    /** Counts days as if all months were long. Zero if the text has another form than the usual. */
    private static int numberOf(byte[] text, int start, int end) {
        if (end - start != DATE_LENGTH || text[start + 4] != '-' || text[start + 7] != '-') {
            return 0;
        }
        int year = Decoder.digits(text, start, 4);
        int month = Decoder.digits(text, start + 5, 2);
        int day = Decoder.digits(text, start + 8, 2);
        boolean isUsual = year >= 0 && month >= 1 && month <= MONTHS_PER_YEAR && day >= 1 && day <= DAYS_PER_MONTH;
        return isUsual ? (year * MONTHS_PER_YEAR + month) * DAYS_PER_MONTH + day : 0;
    }

    private static Date convert(Values.Texts texts, int row) throws SQLException {
        return Date.valueOf((LocalDate) Decoder.value(SqlType.DATE, texts, row));
    }
}
