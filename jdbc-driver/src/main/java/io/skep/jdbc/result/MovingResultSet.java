package io.skep.jdbc.result;

import io.skep.jdbc.error.Errors;
import java.sql.SQLException;
import java.sql.SQLWarning;
import org.jspecify.annotations.Nullable;

/** The moves of a result set. One that scrolls keeps the rows it has seen, so that it works on any server. */
abstract class MovingResultSet extends DerivedGetters {
    private final Cursor cursor;
    private volatile boolean closed;

    MovingResultSet(Cursor cursor) {
        this.cursor = cursor;
    }

    final void checkOpen() throws SQLException {
        if (closed) {
            throw Errors.misuse("The result set is closed.");
        }
    }

    /** Returns false if it was closed before. */
    final boolean closeCursor() throws SQLException {
        if (closed) {
            return false;
        }
        closed = true;
        cursor.close();
        return true;
    }

    private Cursor open() throws SQLException {
        checkOpen();
        return cursor;
    }

    private Cursor scrolling() throws SQLException {
        if (!open().scrolls()) {
            throw Errors.misuse("The result set only moves forward. Create its statement as TYPE_SCROLL_INSENSITIVE.");
        }
        return cursor;
    }

    @Override
    public boolean isClosed() {
        return closed;
    }

    @Override
    public boolean next() throws SQLException {
        return open().next();
    }

    @Override
    public boolean previous() throws SQLException {
        return relative(-1);
    }

    @Override
    public boolean relative(int rows) throws SQLException {
        return scrolling().moveTo(cursor.row() + rows);
    }

    @Override
    public boolean absolute(int row) throws SQLException {
        return scrolling().moveTo(row >= 0 ? row : cursor.count() + 1 + row);
    }

    @Override
    public boolean first() throws SQLException {
        return absolute(1);
    }

    @Override
    public boolean last() throws SQLException {
        return absolute(-1);
    }

    @Override
    public void beforeFirst() throws SQLException {
        scrolling().moveTo(0);
    }

    @Override
    public void afterLast() throws SQLException {
        scrolling().moveTo(Long.MAX_VALUE);
    }

    @Override
    public boolean isBeforeFirst() throws SQLException {
        return open().row() == 0 && cursor.exists(1);
    }

    @Override
    public boolean isFirst() throws SQLException {
        return open().isOnRow() && cursor.row() == 1;
    }

    @Override
    public boolean isLast() throws SQLException {
        return open().isOnRow() && !cursor.exists(cursor.row() + 1);
    }

    @Override
    public boolean isAfterLast() throws SQLException {
        return !open().isOnRow() && cursor.row() > 1;
    }

    @Override
    public int getRow() throws SQLException {
        return open().isOnRow() ? (int) Math.min(cursor.row(), Integer.MAX_VALUE) : 0;
    }

    @Override
    public int getType() throws SQLException {
        return open().scrolls() ? TYPE_SCROLL_INSENSITIVE : TYPE_FORWARD_ONLY;
    }

    @Override
    public int getFetchSize() throws SQLException {
        return open().fetchSize();
    }

    @Override
    public void setFetchSize(int rows) throws SQLException {
        Errors.requireNotNegative(rows, "fetch size");
        open().setFetchSize(rows == 0 ? cursor.fetchSize() : rows);
    }

    @Override
    public int getFetchDirection() throws SQLException {
        checkOpen();
        return FETCH_FORWARD;
    }

    @Override
    public void setFetchDirection(int direction) throws SQLException {
        checkOpen();
        if (direction != FETCH_FORWARD) {
            scrolling();
        }
    }

    @Override
    public int getHoldability() throws SQLException {
        checkOpen();
        return HOLD_CURSORS_OVER_COMMIT;
    }

    @Override
    public @Nullable SQLWarning getWarnings() throws SQLException {
        checkOpen();
        return null;
    }

    @Override
    public void clearWarnings() throws SQLException {
        checkOpen();
    }
}
