package io.skep.jdbc.result;

import io.skep.jdbc.error.Errors;
import io.skep.jdbc.rows.Column;
import io.skep.jdbc.rows.SqlType;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;

/** Describes the columns of a result. The protocol does not tell where they come from, or whether they hold NULL. */
public final class SkepResultSetMetaData implements ResultSetMetaData, Unwrapped {
    private final List<Column> columns;

    SkepResultSetMetaData(List<Column> columns) {
        this.columns = columns;
    }

    private Column at(int column) throws SQLException {
        Errors.checkIndex(column, columns.size(), "column");
        return columns.get(column - 1);
    }

    /** An answer that is the same for every column that exists. */
    private <T> T forAny(int column, T answer) throws SQLException {
        at(column);
        return answer;
    }

    @Override
    public int getColumnCount() {
        return columns.size();
    }

    @Override
    public String getColumnLabel(int column) throws SQLException {
        return at(column).label();
    }

    @Override
    public String getColumnName(int column) throws SQLException {
        return at(column).label();
    }

    @Override
    public int getColumnType(int column) throws SQLException {
        return at(column).type().code();
    }

    @Override
    public String getColumnTypeName(int column) throws SQLException {
        return at(column).type().sqlName();
    }

    @Override
    public String getColumnClassName(int column) throws SQLException {
        return at(column).type().javaClass().getName();
    }

    @Override
    public int getPrecision(int column) throws SQLException {
        return at(column).precision();
    }

    @Override
    public int getScale(int column) throws SQLException {
        return at(column).scale();
    }

    @Override
    public int getColumnDisplaySize(int column) throws SQLException {
        return at(column).displaySize();
    }

    @Override
    public boolean isSigned(int column) throws SQLException {
        return at(column).type().isNumber();
    }

    @Override
    public boolean isCaseSensitive(int column) throws SQLException {
        return at(column).type().isText();
    }

    @Override
    public boolean isSearchable(int column) throws SQLException {
        return at(column).type() != SqlType.MAP;
    }

    @Override
    public int isNullable(int column) throws SQLException {
        return forAny(column, columnNullable);
    }

    @Override
    public String getTableName(int column) throws SQLException {
        return forAny(column, "");
    }

    @Override
    public String getSchemaName(int column) throws SQLException {
        return forAny(column, "");
    }

    @Override
    public String getCatalogName(int column) throws SQLException {
        return forAny(column, "");
    }

    @Override
    public boolean isReadOnly(int column) throws SQLException {
        return forAny(column, true);
    }

    @Override
    public boolean isWritable(int column) throws SQLException {
        return forAny(column, false);
    }

    @Override
    public boolean isDefinitelyWritable(int column) throws SQLException {
        return forAny(column, false);
    }

    @Override
    public boolean isAutoIncrement(int column) throws SQLException {
        return forAny(column, false);
    }

    @Override
    public boolean isCurrency(int column) throws SQLException {
        return forAny(column, false);
    }
}
