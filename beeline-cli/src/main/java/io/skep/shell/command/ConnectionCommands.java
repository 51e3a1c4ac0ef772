package io.skep.shell.command;

import io.skep.shell.format.TextWidth;
import io.skep.shell.session.Connections;
import io.skep.shell.session.Connections.Link;
import io.skep.shell.session.Isolation;
import io.skep.shell.session.Login;
import io.skep.shell.session.Option;
import io.skep.shell.session.Session;
import io.skep.shell.session.UserFiles;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/** Connections, their drivers and their transactions. */
final class ConnectionCommands {
    private final Session session;
    private final Connections connections;
    private final Interpreter interpreter;

    ConnectionCommands(Session session, Interpreter interpreter) {
        this.session = session;
        this.connections = session.connections();
        this.interpreter = interpreter;
    }

    List<Command> list() {
        Command connect = new Command(
                "connect", "URL [USER [PASSWORD [DRIVER]]]", "Connect, and ask for what is left out", this::connect);
        return List.of(
                connect,
                connect.alias("open"),
                new Command("properties", "FILE...", "Connect as each file of properties says", this::connectByFiles),
                new Command("reconnect", "", "Open the connection anew", arguments -> reconnect()),
                new Command("close", "", "Close the current connection", arguments -> connections.closeCurrent()),
                new Command("closeall", "", "Close every connection", arguments -> connections.closeAll()),
                new Command("list", "", "List the connections", arguments -> listConnections()),
                new Command("go", "NUMBER", "Make another connection the current one", this::go),
                new Command("all", "SQL", "Run a statement on every connection", this::runOnAll),
                new Command("autocommit", "on|off", "Commit after each statement, or not", this::setAutoCommit),
                new Command("commit", "", "Commit the transaction", arguments -> commit()),
                new Command("rollback", "", "Undo the transaction", arguments -> rollback()),
                new Command("isolation", "LEVEL", "Set the isolation of transactions", this::setIsolation),
                new Command("scan", "", "List the JDBC drivers", arguments -> listDrivers()),
                new Command("addlocaldriverjar", "JAR", "Load a jar of JDBC drivers", this::addDriverJar),
                new Command("addlocaldrivername", "CLASS", "Use the JDBC driver of this class", this::addDriver));
    }

    private void connect(Arguments arguments) throws SQLException {
        Login login = new Login(arguments.required(0), Map.of());
        List<String> keys = List.of(Login.USER, Login.PASSWORD, Login.DRIVER);
        if (arguments.words().size() > keys.size() + 1) {
            throw arguments.misuse();
        }
        for (int i = 1; i < arguments.words().size(); i++) {
            login = login.with(keys.get(i - 1), arguments.required(i));
        }
        open(login);
    }

    private void connectByFiles(Arguments arguments) throws SQLException {
        arguments.required(0);
        for (String file : arguments.words()) {
            open(Login.fromPropertyFile(UserFiles.path(file)));
        }
    }

    private void open(Login given) throws SQLException {
        session.output().info("Connecting to " + given);
        Login login = given;
        if (!given.has("principal")) {
            Input user = interpreter.user();
            if (!given.has(Login.USER)) {
                login = login.with(Login.USER, user.ask("Enter username for " + given + ": "));
            }
            if (!given.has(Login.PASSWORD)) {
                login = login.with(Login.PASSWORD, user.askInSecret("Enter password for " + given + ": "));
            }
        }
        connections.open(login);
        connections.announce();
    }

    private void reconnect() throws SQLException {
        connections.reconnect();
        connections.announce();
    }

    private void listConnections() throws SQLException {
        List<Link> links = connections.all();
        session.output().info(links.size() + (links.size() == 1 ? " connection" : " connections"));
        for (int i = 0; i < links.size(); i++) {
            String state = links.get(i).connection().isClosed() ? "closed" : "open";
            session.output()
                    .result(TextWidth.pad(" #" + i, 5)
                            + TextWidth.pad(state, 9)
                            + links.get(i).login());
        }
    }

    private void go(Arguments arguments) {
        String number = arguments.required(0).replaceFirst("^#", "");
        if (!number.matches("\\d{1,9}")) {
            throw arguments.misuse();
        }
        connections.select(Integer.parseInt(number));
    }

    private void runOnAll(Arguments arguments) {
        String sql = arguments.sql();
        connections.current();
        for (Link link : connections.all()) {
            session.output().info("On " + link.login());
            interpreter.attempt(() -> session.runner().run(link.connection(), sql));
        }
    }

    private void setAutoCommit(Arguments arguments) throws SQLException {
        session.options().set(Option.AUTO_COMMIT, arguments.required(0));
        connections.current().setAutoCommit(session.options().isOn(Option.AUTO_COMMIT));
        session.output().info("Autocommit is " + (connections.current().getAutoCommit() ? "on." : "off."));
    }

    private void commit() throws SQLException {
        connections.current().commit();
        session.output().info("Committed.");
    }

    private void rollback() throws SQLException {
        connections.current().rollback();
        session.output().info("Rolled back.");
    }

    private void setIsolation(Arguments arguments) throws SQLException {
        session.options().set(Option.ISOLATION, arguments.required(0));
        Isolation.apply(session.options().text(Option.ISOLATION), connections.current());
    }

    private void listDrivers() {
        for (Driver driver : connections.drivers().all()) {
            String version = driver.getMajorVersion() + "." + driver.getMinorVersion();
            session.output().result(driver.getClass().getName() + " " + version);
        }
    }

    private void addDriverJar(Arguments arguments) {
        connections.drivers().addJar(UserFiles.path(arguments.required(0)));
    }

    private void addDriver(Arguments arguments) {
        connections.drivers().addClass(arguments.required(0));
    }
}
