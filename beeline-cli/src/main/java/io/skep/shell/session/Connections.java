package io.skep.shell.session;

import io.skep.shell.script.Secrets;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The open connections, of which one is the current. */
public final class Connections {
    public record Link(Login login, Connection connection) {}

    private final Options options;
    private final Output output;
    private final Drivers drivers = new Drivers();
    private final List<Link> links = new CopyOnWriteArrayList<>();
    private final Map<String, String> sharedProperties = new HashMap<>();
    private @Nullable Link current;
    private @Nullable Login lastLogin;

    Connections(Options options, Output output) {
        this.options = options;
        this.output = output;
    }

    public Drivers drivers() {
        return drivers;
    }

    /** Properties for every connection to come, such as the settings and variables of the command line. */
    public void share(Map<String, String> properties) {
        sharedProperties.putAll(properties);
    }

    /** If it fails there is no current connection, so that what follows cannot reach the wrong server. */
    public void open(Login login) throws SQLException {
        current = null;
        lastLogin = login;
        current = new Link(login, connect(login));
        links.add(current);
        options.set(Option.LAST_URL, Secrets.mask(Secrets.withoutPasswords(login.url())));
    }

    /** Opens the current connection anew, or else the last that was tried or saved. */
    public void reconnect() throws SQLException {
        Link old = current;
        if (old != null) {
            links.remove(old);
            closeQuietly(old);
            open(old.login);
        } else if (lastLogin != null) {
            open(lastLogin);
        } else if (!options.text(Option.LAST_URL).isEmpty()) {
            open(new Login(options.text(Option.LAST_URL), Map.of()));
        } else {
            throw new ShellException("There is no earlier connection. !connect and then !save to keep one.");
        }
    }

    public void announce() throws SQLException {
        if (!options.isOn(Option.SILENT)) {
            DatabaseMetaData about = current().getMetaData();
            output.info("Connected to: %s (version %s)"
                    .formatted(about.getDatabaseProductName(), about.getDatabaseProductVersion()));
        }
    }

    public Optional<Link> currentLink() {
        return Optional.ofNullable(current);
    }

    public Connection current() {
        if (current == null) {
            throw new ShellException("There is no connection. Give -u URL, or type !connect jdbc:hive2://HOST:PORT.");
        }
        return current.connection;
    }

    public List<Link> all() {
        return List.copyOf(links);
    }

    public void select(int index) {
        if (index < 0 || index >= links.size()) {
            throw new ShellException("There is no connection " + index + ". !list shows them.");
        }
        current = links.get(index);
    }

    public void closeCurrent() throws SQLException {
        Connection connection = current();
        links.remove(current);
        current = links.isEmpty() ? null : links.getLast();
        connection.close();
    }

    public void closeAll() {
        current = null;
        links.forEach(Connections::closeQuietly);
        links.clear();
    }

    private Connection connect(Login login) throws SQLException {
        Properties properties = new Properties();
        properties.putAll(sharedProperties);
        properties.putAll(login.properties());
        properties.remove(Login.DRIVER);
        Connection connection = drivers.find(login).connect(login.url(), properties);
        try {
            if (options.isSet(Option.AUTO_COMMIT)) {
                connection.setAutoCommit(options.isOn(Option.AUTO_COMMIT));
            }
            Isolation.apply(options.text(Option.ISOLATION), connection);
            return connection;
        } catch (SQLException refused) {
            connection.close();
            throw refused;
        }
    }

    private static void closeQuietly(Link link) {
        try {
            link.connection.close();
        } catch (SQLException lost) {
            // The server ends a session whose client has gone.
        }
    }
}
