package io.skep.jdbc;

import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a statement can tell beyond JDBC. Get it with {@code statement.unwrap(SkepStatement.class)}.
 *
 * <p>Any thread may call these methods, also while another waits in {@code execute}. They speak of the latest
 * execution, until the statement or its result set is closed.
 */
public interface SkepStatement extends Statement {
    /** The lines that the server's operation log has gained since the last call. Empty if it keeps no log. */
    List<String> fetchLog() throws SQLException;

    /** The share of the work that is done, from 0 to 1, if the server has told it. This makes no call. */
    OptionalDouble getProgress();

    /** The server's name for the execution, if it has one. */
    Optional<String> getQueryId() throws SQLException;
}
