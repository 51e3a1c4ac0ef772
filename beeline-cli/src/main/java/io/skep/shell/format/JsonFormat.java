package io.skep.shell.format;

import io.skep.shell.format.Rows.Column;
import java.sql.SQLException;
import java.sql.Types;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An object for each row, in the shapes of Apache beeline 4. */
final class JsonFormat {
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?");

    private JsonFormat() {}

    static void printDocument(Rows rows, Consumer<String> out) throws SQLException {
        out.accept("{\"resultset\":[");
        boolean hasRow = rows.next();
        while (hasRow) {
            String object = object(rows);
            hasRow = rows.next();
            out.accept(hasRow ? object + "," : object);
        }
        out.accept("]}");
    }

    static void printLines(Rows rows, Consumer<String> out) throws SQLException {
        while (rows.next()) {
            out.accept(object(rows));
        }
    }

    private static String object(Rows rows) throws SQLException {
        List<Column> columns = rows.columns();
        StringJoiner members = new StringJoiner(",", "{", "}");
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            members.add(quoted(column.label()) + ":" + value(rows.value(i), column.type()));
        }
        return members.toString();
    }

    private static String value(@Nullable String text, int type) {
        if (text == null) {
            return "null";
        }
        boolean bare = switch (type) {
            case Types.BOOLEAN, Types.BIT -> text.equals("true") || text.equals("false");
            // NaN, the infinities and what numberFormat makes are not JSON's numbers.
            case Types.TINYINT,
                    Types.SMALLINT,
                    Types.INTEGER,
                    Types.BIGINT,
                    Types.REAL,
                    Types.FLOAT,
                    Types.DOUBLE,
                    Types.DECIMAL,
                    Types.NUMERIC -> NUMBER.matcher(text).matches();
            default -> false;
        };
        return bare ? text : quoted(text);
    }

    private static String quoted(String text) {
        StringBuilder json = new StringBuilder(text.length() + 2).append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '"', '\\' -> json.append('\\').append(c);
                case '\n' -> json.append("\\n");
                case '\r' -> json.append("\\r");
                case '\t' -> json.append("\\t");
                default -> {
                    if (c < ' ') {
                        json.append("\\u").append(HexFormat.of().toHexDigits(c));
                    } else {
                        json.append(c);
                    }
                }
            }
        }
        return json.append('"').toString();
    }
}
