package io.skep.shell.session;

import io.skep.shell.format.Rows;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.text.DecimalFormat;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A JDBC result, with its values as the text that the options ask for. */
final class ResultRows implements Rows {
    /** Moves the result on, and can tell the runner of it. */
    interface Advance {
        boolean next() throws SQLException;
    }

    /** What a terminal would obey rather than show. */
    private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0b-\\x1f\\x7f-\\x9f]");

    private final ResultSet result;
    private final Advance advance;
    private final List<Column> columns = new ArrayList<>();
    private final @Nullable DecimalFormat numberFormat;
    private final boolean binaryAsText;
    private final boolean escapeLineBreaks;
    private final boolean escapeControls;
    private long count;

    ResultRows(ResultSet result, Advance advance, Options options, boolean escapeControls) throws SQLException {
        this.result = result;
        this.advance = advance;
        String pattern = options.text(Option.NUMBER_FORMAT);
        this.numberFormat = pattern.equals(Option.NUMBER_FORMAT.defaultValue()) ? null : new DecimalFormat(pattern);
        this.binaryAsText = options.isOn(Option.BINARY_AS_TEXT);
        this.escapeLineBreaks = options.isOn(Option.ESCAPE_CRLF);
        this.escapeControls = escapeControls;
        ResultSetMetaData about = result.getMetaData();
        for (int i = 1; i <= about.getColumnCount(); i++) {
            columns.add(new Column(escaped(about.getColumnLabel(i)), about.getColumnType(i)));
        }
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public boolean next() throws SQLException {
        boolean hasRow = advance.next();
        if (hasRow) {
            count++;
        }
        return hasRow;
    }

    @Override
    public @Nullable String value(int column) throws SQLException {
        if (numberFormat != null && result.getObject(column + 1) instanceof Number number) {
            return numberFormat.format(number);
        }
        if (!binaryAsText && isBinary(columns.get(column))) {
            byte[] bytes = result.getBytes(column + 1);
            return bytes == null ? null : Base64.getEncoder().encodeToString(bytes);
        }
        String text = result.getString(column + 1);
        return text == null ? null : escaped(text);
    }

    long count() {
        return count;
    }

    private String escaped(String value) {
        String text = escapeLineBreaks ? value.replace("\r", "\\r").replace("\n", "\\n") : value;
        if (!escapeControls) {
            return text;
        }
        return CONTROL.matcher(text)
                .replaceAll(match -> "\\\\x%02x".formatted((int) match.group().charAt(0)));
    }

    private static boolean isBinary(Column column) {
        return column.type() == Types.BINARY || column.type() == Types.VARBINARY;
    }
}
