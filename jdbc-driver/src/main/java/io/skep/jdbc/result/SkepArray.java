package io.skep.jdbc.result;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.skep.jdbc.error.Errors;
import io.skep.jdbc.rows.Column;
import io.skep.jdbc.rows.SqlType;
import io.skep.jdbc.rows.Times;
import io.skep.jdbc.rpc.ServerTraits;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An ARRAY value: a parameter, or a column's text that is parsed when its elements are asked for. */
public final class SkepArray implements Array {
    /** Of the classes that Hive's untyped text can give, each holds the values of those before it. */
    private static final List<SqlType> WIDENING = List.of(SqlType.INT, SqlType.BIGINT, SqlType.DECIMAL, SqlType.DOUBLE);

    private final String text;
    private final ServerTraits server;
    private @Nullable String elementType;
    private @Nullable Object @Nullable [] elements;

    /** {@code elementType} is null if the server told none. */
    SkepArray(String text, @Nullable String elementType, ServerTraits server) {
        this.text = text;
        this.elementType = elementType;
        this.server = server;
    }

    public static Array of(String elementType, @Nullable Object[] elements, ServerTraits server) {
        SkepArray array = new SkepArray(Arrays.deepToString(elements), elementType, server);
        array.elements = elements.clone();
        return array;
    }

    private String elementType() throws SQLException {
        if (elementType == null) {
            elementType = guessType(NestedText.parse(text, server.escapesNestedText()))
                    .sqlName();
        }
        return elementType;
    }

    private static SqlType guessType(@Nullable Object parsed) {
        SqlType widest = null;
        for (Object element : parsed instanceof List ? (List<?>) parsed : List.of()) {
            if (element instanceof List || element instanceof Map) {
                return element instanceof List ? SqlType.ARRAY : SqlType.STRUCT;
            } else if (element instanceof String || element instanceof Boolean) {
                return element instanceof String ? SqlType.STRING : SqlType.BOOLEAN;
            }
            for (SqlType type : WIDENING) {
                if (type.javaClass().isInstance(element)
                        && (widest == null || WIDENING.indexOf(type) > WIDENING.indexOf(widest))) {
                    widest = type;
                }
            }
        }
        return requireNonNullElse(widest, SqlType.STRING);
    }

    private SqlType baseType() throws SQLException {
        return SqlType.named(elementType()).orElse(SqlType.STRING);
    }

    /** For an array of arrays, the type of the inner one's elements. */
    private @Nullable String innerType() throws SQLException {
        String name = elementType();
        boolean told = baseType() == SqlType.ARRAY && name.endsWith(">");
        return told ? name.substring(name.indexOf('<') + 1, name.length() - 1) : null;
    }

    private @Nullable Object[] elements() throws SQLException {
        if (elements == null) {
            List<@Nullable String> texts = NestedText.elements(text, server.escapesNestedText());
            SqlType type = baseType();
            @Nullable Object[] values = (Object[]) java.lang.reflect.Array.newInstance(type.javaClass(), texts.size());
            for (int i = 0; i < values.length; i++) {
                String element = texts.get(i);
                values[i] = element == null ? null : decode(type, element);
            }
            elements = values;
        }
        return elements;
    }

    private Object decode(SqlType type, String element) throws SQLException {
        if (type == SqlType.ARRAY) {
            return new SkepArray(element, innerType(), server);
        }
        if (type == SqlType.BINARY) {
            return server.escapesNestedText() ? Base64.getDecoder().decode(element) : element.getBytes(UTF_8);
        }
        return Conversions.classic(Decoder.parse(type, element));
    }

    @Override
    public String getBaseTypeName() throws SQLException {
        return baseType().sqlName();
    }

    @Override
    public int getBaseType() throws SQLException {
        return baseType().code();
    }

    @Override
    public Object getArray() throws SQLException {
        return elements().clone();
    }

    @Override
    public Object getArray(Map<String, Class<?>> map) throws SQLException {
        return getArray();
    }

    @Override
    public Object getArray(long index, int count) throws SQLException {
        return slice(index, count);
    }

    @Override
    public Object getArray(long index, int count, Map<String, Class<?>> map) throws SQLException {
        return slice(index, count);
    }

    private @Nullable Object[] slice(long index, int count) throws SQLException {
        @Nullable Object[] all = elements();
        if (index < 1 || index > all.length + 1L || count < 0) {
            throw Errors.invalidArgument(
                    "An array of " + all.length + " has no " + count + " elements from number " + index + ".");
        }
        return Arrays.copyOfRange(all, (int) index - 1, (int) Math.min(index - 1 + count, all.length));
    }

    @Override
    public ResultSet getResultSet() throws SQLException {
        return getResultSet(1, Integer.MAX_VALUE);
    }

    @Override
    public ResultSet getResultSet(Map<String, Class<?>> map) throws SQLException {
        return getResultSet();
    }

    @Override
    public ResultSet getResultSet(long index, int count) throws SQLException {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Object element : slice(index, count)) {
            List<@Nullable Object> row = new ArrayList<>();
            row.add(index + rows.size());
            row.add(element instanceof Duration ? Times.format((Duration) element) : element);
            if (element instanceof Period) {
                row.set(1, Times.format((Period) element));
            }
            rows.add(row);
        }
        Column value = new Column("VALUE", baseType(), 0, 0, innerType());
        return SkepResultSet.of(List.of(new Column("INDEX", SqlType.INT), value), rows, server);
    }

    @Override
    public ResultSet getResultSet(long index, int count, Map<String, Class<?>> map) throws SQLException {
        return getResultSet(index, count);
    }

    @Override
    public void free() {}

    /** The server's text, which is what Hive's driver gives for an array. */
    @Override
    public String toString() {
        return text;
    }
}
