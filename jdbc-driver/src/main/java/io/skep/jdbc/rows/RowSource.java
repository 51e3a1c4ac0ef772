package io.skep.jdbc.rows;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Where a result set gets its rows. */
public interface RowSource {
    /** A source with one batch. */
    static RowSource of(RowBatch batch) {
        Deque<RowBatch> batches = new ArrayDeque<>(List.of(batch));
        return (fetchSize, rowsWanted) -> requireNonNullElse(batches.poll(), RowBatch.END);
    }

    /**
     * Gives the next batch. Once it has failed it fails ever after, so that lost rows never pass for the end.
     *
     * @param rowsWanted how many more rows the caller will read at most
     */
    RowBatch next(int fetchSize, long rowsWanted) throws SQLException;

    default void close() throws SQLException {}
}
