package io.skep.jdbc.result;

import static java.util.Objects.requireNonNull;

import io.skep.jdbc.rows.RowBatch;
import io.skep.jdbc.rows.RowSource;
import java.sql.SQLException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A place among the rows of a result. Rows count from 1, and 0 is before the first. */
public final class Cursor {
    private final RowSource source;
    private final boolean scrolls;
    private final long limit;

    /** Batches by the number of their first row. One that does not scroll drops those it has passed. */
    private final NavigableMap<Long, RowBatch> batches = new TreeMap<>();

    private int fetchSize;
    private long loaded;
    private boolean drained;
    private long row;
    private RowBatch batch = RowBatch.END;
    private int index;

    /** The rows of the current batch that count. Zero when the cursor is on no row. */
    private int usable;

    /** A {@code maxRows} of zero is no limit. */
    public Cursor(RowSource source, boolean scrolls, long maxRows, int fetchSize) {
        this.source = source;
        this.scrolls = scrolls;
        this.limit = maxRows == 0 ? Long.MAX_VALUE : maxRows;
        this.fetchSize = fetchSize;
    }

    boolean next() throws SQLException {
        if (index + 1 < usable) {
            index++;
            row++;
            return true;
        }
        return moveTo(row + 1);
    }

    /** Stops just outside the rows if there is no such row. */
    boolean moveTo(long target) throws SQLException {
        usable = 0;
        if (!exists(target)) {
            row = target < 1 ? 0 : loaded + 1;
            return false;
        }
        Map.Entry<Long, RowBatch> found = requireNonNull(batches.floorEntry(target));
        long first = found.getKey();
        row = target;
        batch = found.getValue();
        index = (int) (target - first);
        usable = (int) Math.min(batch.size(), limit - first + 1);
        if (!scrolls) {
            batches.headMap(first).clear();
        }
        return true;
    }

    /** Fetches as far as it must to tell. */
    boolean exists(long target) throws SQLException {
        while (loaded < target && !drained) {
            RowBatch next = source.next(fetchSize, limit - loaded);
            if (next.size() > 0) {
                batches.put(loaded + 1, next);
                loaded = Math.min(loaded + next.size(), limit);
            }
            drained = next.size() == 0 || loaded == limit;
        }
        return target >= 1 && target <= loaded;
    }

    long count() throws SQLException {
        exists(Long.MAX_VALUE);
        return loaded;
    }

    long row() {
        return row;
    }

    boolean isOnRow() {
        return usable > 0;
    }

    RowBatch batch() {
        return batch;
    }

    int index() {
        return index;
    }

    boolean scrolls() {
        return scrolls;
    }

    int fetchSize() {
        return fetchSize;
    }

    void setFetchSize(int rows) {
        fetchSize = rows;
    }

    /** It may come from another thread than the reader's, and so leaves the reader's state alone. */
    void close() throws SQLException {
        source.close();
    }
}
