package io.skep.jdbc.rpc;

import static java.util.Objects.requireNonNullElse;

import io.skep.jdbc.error.Errors;
import io.skep.jdbc.error.Warnings;
import io.skep.jdbc.rows.RowBatch;
import io.skep.jdbc.sql.Dialect;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLSyntaxErrorException;
import java.time.DateTimeException;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** What sets one server and session apart from another. Each fact is asked for when it is first needed. */
public final class ServerTraits implements Dialect {
    private static final String ZONE_QUERY = "SELECT current_timezone(), TIMESTAMP_NTZ '2000-01-01 00:00:00'";

    private final RemoteSession session;
    private @Nullable String name;
    private @Nullable Version version;
    private @Nullable ZoneId zone;
    private @Nullable Boolean readsEscapes;
    private @Nullable Boolean hasTimes;
    private boolean lacksZones;

    public ServerTraits(RemoteSession session) {
        this.session = session;
    }

    /** Drops what a change of the session's settings may have outdated. */
    public synchronized void forget() {
        name = null;
        version = null;
        zone = null;
        readsEscapes = null;
        hasTimes = null;
    }

    public synchronized String name() throws SQLException {
        if (name == null) {
            name = session.productName();
        }
        return name;
    }

    public synchronized Version version() throws SQLException {
        if (version == null) {
            version = new Version(session.productVersion());
        }
        return version;
    }

    /** Spark Thrift Server writes the strings inside a nested value as they are, quotes and all. */
    public boolean escapesNestedText() throws SQLException {
        return !name().equals("Spark SQL");
    }

    /** The server's keywords between commas. An older one is not asked, since it would hang up. */
    public String keywords() throws SQLException {
        int major = version().major();
        boolean isOld = major < 3 || (major == 3 && version().minor() < 2 && name().equals("Spark SQL"));
        return isOld ? "" : session.keywords().orElse("");
    }

    @Override
    public boolean insertsOnlyPlainValues() throws SQLException {
        return isHive2();
    }

    public boolean isHive2() throws SQLException {
        return name().equals("Apache Hive") && version().major() < 3;
    }

    /** Spark answers with a key and a value, and Hive with one line of text. */
    @Override
    public synchronized boolean readsEscapes() throws SQLException {
        if (readsEscapes == null) {
            RowBatch setting = firstRowOf("SET spark.sql.parser.escapedStringLiterals");
            readsEscapes = setting.width() < 2
                    || !Boolean.parseBoolean(setting.column(1).text(0).strip());
        }
        return readsEscapes;
    }

    @Override
    public boolean hasZonedTimestamps() throws SQLException {
        return askZone() != null;
    }

    @Override
    public synchronized boolean hasTimes() throws SQLException {
        if (hasTimes == null) {
            try {
                firstRowOf("SELECT TIME '00:00:00'");
                hasTimes = true;
            } catch (SQLException failure) {
                rethrowUnlessRefusal(failure);
                hasTimes = false;
            }
        }
        return hasTimes;
    }

    /** The zone in which timestamps are sent. Where the server tells none, it is taken to be this program's. */
    public ZoneId zone() throws SQLException {
        return requireNonNullElse(askZone(), ZoneId.systemDefault());
    }

    private synchronized @Nullable ZoneId askZone() throws SQLException {
        if (zone == null && !lacksZones) {
            try {
                zone = ZoneId.of(firstValueOf(ZONE_QUERY), ZoneId.SHORT_IDS);
            } catch (SQLException failure) {
                rethrowUnlessRefusal(failure);
                lacksZones = true;
            } catch (DateTimeException unknown) {
                throw Errors.badValue("This JVM does not know the session's time zone: " + unknown.getMessage());
            }
        }
        return zone;
    }

    /** Only a refusal of the text tells of the dialect. Older Spark gives that no SQLSTATE of its own. */
    private static void rethrowUnlessRefusal(SQLException failure) throws SQLException {
        if (!(failure instanceof SQLSyntaxErrorException)
                && !(failure instanceof SQLFeatureNotSupportedException)
                && !String.valueOf(failure.getMessage()).contains("ParseException")) {
            throw failure;
        }
    }

    /** Runs a query whose answer is one string. */
    public String firstValueOf(String query) throws SQLException {
        return firstRowOf(query).column(0).text(0);
    }

    private RowBatch firstRowOf(String query) throws SQLException {
        RemoteOperation operation = new RemoteOperation(session, 0);
        try {
            operation.run(query, new Warnings());
            RowBatch batch = operation.fetch(1);
            if (batch.size() == 0) {
                throw Errors.fromServer("The server gave no row for " + query, null, 0);
            }
            return batch;
        } finally {
            operation.close();
        }
    }
}
