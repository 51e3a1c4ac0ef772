package io.skep.jdbc.result;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.skep.jdbc.error.Errors;
import io.skep.jdbc.rows.Column;
import io.skep.jdbc.rows.RowBatch;
import io.skep.jdbc.rows.RowSource;
import io.skep.jdbc.rows.SqlType;
import io.skep.jdbc.rows.Times;
import io.skep.jdbc.rows.Values;
import io.skep.jdbc.rpc.ServerTraits;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Array;
import java.sql.Date;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLNonTransientException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.Calendar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows of a result. Its superclasses move the cursor, find columns by label, and refuse updates. */
public final class SkepResultSet extends MovingResultSet {
    /** The statement behind a result set. */
    public interface Owner {
        Statement statement();

        void resultClosed(ResultSet result) throws SQLException;
    }

    private final Column[] columns;
    private final Cursor cursor;
    private final ServerTraits server;
    private final Conversions conversions;
    private final @Nullable Owner owner;
    private final Map<String, Integer> numbersByLabel = new HashMap<>();
    private final ClassicDates dates = new ClassicDates();
    private boolean wasNull;

    public SkepResultSet(List<Column> columns, Cursor cursor, ServerTraits server, @Nullable Owner owner) {
        super(cursor);
        this.columns = columns.toArray(new Column[0]);
        this.cursor = cursor;
        this.server = server;
        this.conversions = new Conversions(server);
        this.owner = owner;
    }

    /** Rows that the driver has at hand. */
    public static ResultSet of(List<Column> columns, List<List<@Nullable Object>> rows, ServerTraits server) {
        Cursor cursor = new Cursor(RowSource.of(RowBatch.of(columns, rows)), true, 0, rows.size());
        return new SkepResultSet(columns, cursor, server, null);
    }

    @Override
    public void close() throws SQLException {
        if (closeCursor() && owner != null) {
            owner.resultClosed(this);
        }
    }

    @Override
    public @Nullable Statement getStatement() throws SQLException {
        checkOpen();
        return owner == null ? null : owner.statement();
    }

    @Override
    public ResultSetMetaData getMetaData() throws SQLException {
        checkOpen();
        return new SkepResultSetMetaData(List.of(columns));
    }

    @Override
    public int findColumn(String label) throws SQLException {
        checkOpen();
        Integer number = numbersByLabel.get(label);
        if (number == null) {
            number = search(label);
            numbersByLabel.put(label, number);
        }
        return number;
    }

    /** Hive labels the columns of SELECT * with their table's name and a dot, which the caller may leave out. */
    private int search(String label) throws SQLException {
        List<String> labels = Arrays.stream(columns).map(Column::label).collect(Collectors.toList());
        for (int i = 0; i < columns.length; i++) {
            if (labels.get(i).equalsIgnoreCase(label)) {
                return i + 1;
            }
        }
        for (int i = 0; i < columns.length; i++) {
            if (labels.get(i).substring(labels.get(i).lastIndexOf('.') + 1).equalsIgnoreCase(label)) {
                return i + 1;
            }
        }
        throw new SQLSyntaxErrorException(
                "The result has no column " + label + ". It has: " + String.join(", ", labels) + ".", "42703");
    }

    @Override
    public boolean wasNull() throws SQLException {
        checkOpen();
        return wasNull;
    }

    /** The column's values, or null if the one in the current row is NULL. */
    private @Nullable Values valuesOf(int column) throws SQLException {
        checkOpen();
        if (!cursor.isOnRow()) {
            throw new SQLNonTransientException("The result set is not on a row. Call next() first.", "24000");
        }
        Errors.checkIndex(column, cursor.batch().width(), "column");
        Values values = cursor.batch().column(column - 1);
        wasNull = values.isNull(cursor.index());
        return wasNull ? null : values;
    }

    private Object decode(int column, Values values) throws SQLException {
        return Decoder.value(columns[column - 1].type(), values, cursor.index());
    }

    private <T> @Nullable T read(int column, Class<T> type) throws SQLException {
        Values values = valuesOf(column);
        return values == null ? null : conversions.convert(decode(column, values), type);
    }

    private long readWhole(int column, long smallest, long largest, String type) throws SQLException {
        Values values = valuesOf(column);
        if (values == null) {
            return 0;
        }
        long number = values instanceof Values.Wholes
                ? ((Values.Wholes) values).get(cursor.index())
                : conversions.convert(decode(column, values), Long.class);
        if (number < smallest || number > largest) {
            throw Errors.outOfRange("The value " + number + " does not fit in " + type + ".");
        }
        return number;
    }

    @Override
    public @Nullable String getString(int column) throws SQLException {
        Values values = valuesOf(column);
        return values == null ? null : Decoder.text(columns[column - 1].type(), values, cursor.index());
    }

    @Override
    public boolean getBoolean(int column) throws SQLException {
        return requireNonNullElse(read(column, Boolean.class), false);
    }

    @Override
    public byte getByte(int column) throws SQLException {
        return (byte) readWhole(column, Byte.MIN_VALUE, Byte.MAX_VALUE, "a byte");
    }

    @Override
    public short getShort(int column) throws SQLException {
        return (short) readWhole(column, Short.MIN_VALUE, Short.MAX_VALUE, "a short");
    }

    @Override
    public int getInt(int column) throws SQLException {
        return (int) readWhole(column, Integer.MIN_VALUE, Integer.MAX_VALUE, "an int");
    }

    @Override
    public long getLong(int column) throws SQLException {
        return readWhole(column, Long.MIN_VALUE, Long.MAX_VALUE, "a long");
    }

    @Override
    public float getFloat(int column) throws SQLException {
        return requireNonNullElse(read(column, Float.class), 0f);
    }

    @Override
    public double getDouble(int column) throws SQLException {
        Values values = valuesOf(column);
        if (values instanceof Values.Reals) {
            return ((Values.Reals) values).get(cursor.index());
        }
        return values == null ? 0 : conversions.convert(decode(column, values), Double.class);
    }

    @Override
    public @Nullable BigDecimal getBigDecimal(int column) throws SQLException {
        return read(column, BigDecimal.class);
    }

    @Deprecated
    @Override
    public @Nullable BigDecimal getBigDecimal(int column, int scale) throws SQLException {
        BigDecimal number = getBigDecimal(column);
        return number == null ? null : number.setScale(scale, RoundingMode.HALF_UP);
    }

    @Override
    public byte @Nullable [] getBytes(int column) throws SQLException {
        return read(column, byte[].class);
    }

    @Override
    public @Nullable Date getDate(int column) throws SQLException {
        Values values = valuesOf(column);
        boolean isDate = values instanceof Values.Texts && columns[column - 1].type() == SqlType.DATE;
        return isDate ? (Date) getObject(column) : read(column, Date.class);
    }

    @Override
    public @Nullable Date getDate(int column, @Nullable Calendar zone) throws SQLException {
        LocalDate day = read(column, LocalDate.class);
        return day == null || zone == null ? getDate(column) : new Date(Times.millisAt(day.atStartOfDay(), zone));
    }

    @Override
    public @Nullable Time getTime(int column) throws SQLException {
        return read(column, Time.class);
    }

    @Override
    public @Nullable Time getTime(int column, @Nullable Calendar zone) throws SQLException {
        LocalTime time = read(column, LocalTime.class);
        return time == null || zone == null
                ? getTime(column)
                : new Time(Times.millisAt(LocalDate.EPOCH.atTime(time), zone) + time.get(ChronoField.MILLI_OF_SECOND));
    }

    @Override
    public @Nullable Timestamp getTimestamp(int column) throws SQLException {
        return read(column, Timestamp.class);
    }

    @Override
    public @Nullable Timestamp getTimestamp(int column, @Nullable Calendar zone) throws SQLException {
        LocalDateTime time = read(column, LocalDateTime.class);
        if (time == null || zone == null || columns[column - 1].type() == SqlType.TIMESTAMP_WITH_LOCAL_TIME_ZONE) {
            return getTimestamp(column);
        }
        Timestamp timestamp = new Timestamp(Times.millisAt(time, zone));
        timestamp.setNanos(time.get(ChronoField.NANO_OF_SECOND));
        return timestamp;
    }

    @Override
    public @Nullable Array getArray(int column) throws SQLException {
        String text = getString(column);
        if (text == null) {
            return null;
        }
        if (!text.startsWith("[")) {
            throw Errors.badValue("Column " + column + " is no array, but "
                    + columns[column - 1].type().sqlName());
        }
        return new SkepArray(text, columns[column - 1].elementType(), server);
    }

    @Override
    public @Nullable Object getObject(int column) throws SQLException {
        Values values = valuesOf(column);
        if (values == null) {
            return null;
        }
        SqlType type = columns[column - 1].type();
        if (type == SqlType.DATE && values instanceof Values.Texts) {
            return dates.read((Values.Texts) values, cursor.index());
        }
        return type == SqlType.ARRAY ? getArray(column) : Conversions.classic(decode(column, values));
    }

    @Override
    public <T> @Nullable T getObject(int column, Class<T> type) throws SQLException {
        if (type == null) {
            throw Errors.invalidArgument("getObject needs a class.");
        }
        Object value;
        if (type == String.class) {
            value = getString(column);
        } else if (type == Object.class) {
            value = getObject(column);
        } else if (type == Array.class) {
            value = getArray(column);
        } else if (type == List.class || type == Map.class) {
            value = readNested(column);
        } else if (Object[].class.isAssignableFrom(type)) {
            value = readElements(column, type.getComponentType());
        } else {
            return read(column, type);
        }
        return value == null ? null : conversions.convert(value, type);
    }

    private @Nullable Object readNested(int column) throws SQLException {
        String text = getString(column);
        if (text == null) {
            return null;
        }
        return text.startsWith("[")
                ? Arrays.asList((Object[]) requireNonNull(getArray(column)).getArray())
                : NestedText.parse(text, server.escapesNestedText());
    }

    private @Nullable Object readElements(int column, Class<?> elementClass) throws SQLException {
        Array array = getArray(column);
        if (array == null) {
            return null;
        }
        Object[] elements = (Object[]) array.getArray();
        @Nullable Object[] converted = (Object[]) java.lang.reflect.Array.newInstance(elementClass, elements.length);
        for (int i = 0; i < elements.length; i++) {
            converted[i] = elements[i] == null ? null : conversions.convert(elements[i], elementClass);
        }
        return converted;
    }
}
