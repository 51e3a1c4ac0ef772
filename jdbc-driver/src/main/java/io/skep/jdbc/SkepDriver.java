package io.skep.jdbc;

import static java.util.Objects.requireNonNullElse;

import io.skep.jdbc.connection.SkepConnection;
import io.skep.jdbc.error.Errors;
import io.skep.jdbc.rpc.Version;
import io.skep.jdbc.url.UrlKey;
import io.skep.jdbc.url.UrlParser;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Arrays;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The driver for {@code jdbc:hive2://} and {@code jdbc:skep://} URLs. It registers itself when it is loaded. */
public final class SkepDriver implements Driver {
    static {
        try {
            DriverManager.registerDriver(new SkepDriver());
        } catch (SQLException failure) {
            throw new ExceptionInInitializerError(failure);
        }
    }

    @Override
    public @Nullable Connection connect(@Nullable String url, @Nullable Properties properties) throws SQLException {
        if (url == null || !acceptsURL(url)) {
            return null;
        }
        return SkepConnection.open(UrlParser.parse(url, requireNonNullElse(properties, new Properties())));
    }

    @Override
    public boolean acceptsURL(@Nullable String url) {
        return url != null && UrlParser.accepts(url);
    }

    @Override
    public DriverPropertyInfo[] getPropertyInfo(@Nullable String url, @Nullable Properties properties) {
        return Arrays.stream(UrlKey.values())
                .map(key -> key.describe(properties == null ? null : properties.getProperty(key.toString())))
                .toArray(DriverPropertyInfo[]::new);
    }

    @Override
    public int getMajorVersion() {
        return Version.ofDriver().major();
    }

    @Override
    public int getMinorVersion() {
        return Version.ofDriver().minor();
    }

    /** Compliance asks for transactions, which HiveServer2's protocol lacks. */
    @Override
    public boolean jdbcCompliant() {
        return false;
    }

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        throw Errors.unsupported("logging");
    }
}
