package io.skep.shell.session;

import io.skep.shell.format.FewerColumns;
import io.skep.shell.format.Layout;
import io.skep.shell.format.OutputFormat;
import io.skep.shell.format.Rows;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.sql.Types;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs a statement, and prints its rows as they arrive. */
public final class StatementRunner {
    private static final Duration CANCEL_INTERVAL = Duration.ofMillis(200);

    /** What Spark's servers give for a statement without a result. */
    private static final List<Rows.Column> NO_RESULT = List.of(new Rows.Column("Result", Types.VARCHAR));

    private static final Pattern HEADER_SETTING =
            Pattern.compile("(?i)set\\s+(?:hive|spark\\.sql)\\.cli\\.print\\.header\\s*=\\s*(true|false)");

    /** Skep's driver describes a column in JDBC's terms as well as in Hive's. Scripts expect Hive's alone. */
    private static final String HIVE_SPELLING = "IS_AUTO_INCREMENT";

    private static final Set<String> NOT_IN_HIVE = Set.of("IS_AUTOINCREMENT", "IS_GENERATEDCOLUMN");

    private record Running(Connection connection, Statement statement) {}

    private final Program program;
    private final Options options;
    private final Output output;
    private volatile @Nullable Running running;
    private volatile boolean cancelled;

    StatementRunner(Program program, Options options, Output output) {
        this.program = program;
        this.options = options;
        this.output = output;
    }

    public void run(Connection connection, String sql) throws SQLException {
        long start = System.nanoTime();
        try (Statement statement = connection.createStatement()) {
            configure(statement);
            running = new Running(connection, statement);
            failIfCancelled();
            String outcome = execute(statement, sql);
            followHeaderSetting(sql);
            showWarnings(statement.getWarnings());
            showWarnings(connection.getWarnings());
            connection.clearWarnings();
            output.info(options.isOn(Option.SHOW_ELAPSED_TIME) ? outcome + " (" + secondsSince(start) + ")" : outcome);
        } finally {
            running = null;
        }
    }

    /** Prints and closes a result that no statement of the user's made. */
    public void print(ResultSet result) throws SQLException {
        try (result) {
            Rows rows = rowsOf(result, result::next);
            print(rows.labels().contains(HIVE_SPELLING) ? new FewerColumns(rows, NOT_IN_HIVE) : rows);
        }
    }

    /** Stops the statement under way and refuses others, until {@link #resume}. Any thread may call it. */
    public void cancel() {
        cancelled = true;
        Running target = running;
        if (target != null) {
            Thread.ofPlatform().daemon().name("statement-cancel").start(() -> keepCancelling(target));
        }
    }

    /** Drops the connection of a statement that a cancel does not stop. Any thread may call it. */
    public void abandon() {
        Running target = running;
        try {
            if (target != null) {
                target.connection.abort(Runnable::run);
            }
        } catch (SQLException refused) {
            output.message("The connection cannot be dropped: " + refused.getMessage());
        }
    }

    public boolean isCancelled() {
        return cancelled;
    }

    public void resume() {
        cancelled = false;
    }

    /** A cancel is lost if it comes before the statement has reached the server, so it is repeated. */
    private void keepCancelling(Running target) {
        try {
            while (target.equals(running)) {
                target.statement.cancel();
                LockSupport.parkNanos(CANCEL_INTERVAL.toNanos());
            }
        } catch (SQLException ended) {
            // The statement or its connection is gone, which is all that was asked for.
        }
    }

    private void configure(Statement statement) throws SQLException {
        statement.setEscapeProcessing(false);
        if (options.number(Option.TIMEOUT) > 0) {
            statement.setQueryTimeout(options.number(Option.TIMEOUT));
        }
        if (options.number(Option.FETCH_SIZE) > 0) {
            statement.setFetchSize(options.number(Option.FETCH_SIZE));
        }
    }

    private String execute(Statement statement, String sql) throws SQLException {
        try (StatementWatch watch = StatementWatch.start(statement, output, options.isOn(Option.SILENT))) {
            if (!statement.execute(sql)) {
                return rows(statement.getUpdateCount()) + " affected";
            }
            try (ResultSet result = statement.getResultSet()) {
                return printQuery(result, watch);
            }
        }
    }

    /** A query may do most of its work in the first fetch, so the watch stays until then. */
    private String printQuery(ResultSet result, StatementWatch watch) throws SQLException {
        boolean hasFirstRow = result.next();
        watch.close();
        ResultRows rows = rowsOf(result, new ResultRows.Advance() {
            private boolean started;

            @Override
            public boolean next() throws SQLException {
                failIfCancelled();
                boolean hasRow = started ? hasFirstRow && result.next() : hasFirstRow;
                started = true;
                return hasRow;
            }
        });
        if (program == Program.SKEP_SQL && !hasFirstRow && rows.columns().equals(NO_RESULT)) {
            return "Done";
        }
        print(rows);
        return rows(rows.count()) + " selected";
    }

    private ResultRows rowsOf(ResultSet result, ResultRows.Advance advance) throws SQLException {
        return new ResultRows(result, advance, options, output.resultsGoToTerminal());
    }

    private void print(Rows rows) throws SQLException {
        String format = options.text(Option.OUTPUT_FORMAT).toUpperCase(Locale.ROOT);
        try {
            OutputFormat.valueOf(format).print(rows, layout(), output::result);
        } finally {
            output.flush();
        }
    }

    private Layout layout() {
        int maxWidth = options.number(Option.MAX_WIDTH) > 0 ? options.number(Option.MAX_WIDTH) : output.width();
        int rowsPerBlock = Math.max(1, options.number(Option.INCREMENTAL_BUFFER_ROWS));
        Layout.Table table = new Layout.Table(
                options.number(Option.HEADER_INTERVAL),
                options.isOn(Option.INCREMENTAL) ? rowsPerBlock : Integer.MAX_VALUE,
                options.number(Option.MAX_COLUMN_WIDTH),
                options.isOn(Option.TRUNCATE_TABLE) ? maxWidth : Integer.MAX_VALUE,
                options.isOn(Option.COLOR),
                output.resultsGoToTerminal());
        return new Layout(
                options.isOn(Option.SHOW_HEADER),
                options.isOn(Option.NULL_EMPTY_STRING) ? "" : "NULL",
                options.text(Option.DSV_DELIMITER).charAt(0),
                !options.isOn(Option.DISABLE_QUOTING),
                table);
    }

    /** spark-sql takes this from the session's settings. */
    private void followHeaderSetting(String sql) {
        Matcher setting = HEADER_SETTING.matcher(sql);
        if (program == Program.SKEP_SQL && setting.matches()) {
            options.set(Option.SHOW_HEADER, setting.group(1));
        }
    }

    private void showWarnings(@Nullable SQLWarning first) {
        if (options.isOn(Option.SHOW_WARNINGS)) {
            for (SQLWarning warning = first; warning != null; warning = warning.getNextWarning()) {
                output.message("Warning: " + ErrorReport.describe(warning));
            }
        }
    }

    private void failIfCancelled() throws SQLException {
        if (cancelled) {
            throw new SQLException("The statement was cancelled.", "HY008");
        }
    }

    private static String rows(long count) {
        return count <= 0 ? "No rows" : count + (count == 1 ? " row" : " rows");
    }

    private static String secondsSince(long start) {
        long millis = Duration.ofNanos(System.nanoTime() - start).toMillis();
        return BigDecimal.valueOf(millis, 3).stripTrailingZeros().toPlainString() + " seconds";
    }
}
