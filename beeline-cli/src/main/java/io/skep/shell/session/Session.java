package io.skep.shell.session;

import java.sql.SQLException;
import java.util.Optional;

/** The parts of a shell that commands and statements work on. */
public record Session(Program program, Options options, Output output, Connections connections, StatementRunner runner)
        implements AutoCloseable {

    public static Session create(Program program, Options options, Streams streams) {
        Output output = new Output(streams, options);
        return new Session(
                program,
                options,
                output,
                new Connections(options, output),
                new StatementRunner(program, options, output));
    }

    /** Such as {@code 0: jdbc:hive2://localhost:10000> }. */
    public String prompt() {
        Optional<Connections.Link> link = connections.currentLink();
        String name = program == Program.SKEP_SQL ? "skep-sql" : "beeline";
        if (link.isEmpty()) {
            return name + "> ";
        }
        if (program == Program.BEELINE) {
            name = connections.all().indexOf(link.get()) + ": " + link.get().login();
        }
        return name + state(link.get()) + "> ";
    }

    private String state(Connections.Link link) {
        try {
            if (link.connection().isClosed()) {
                return " (closed)";
            }
            return options.isOn(Option.SHOW_DATABASE) ? " (" + link.connection().getSchema() + ")" : "";
        } catch (SQLException lost) {
            return " (closed)";
        }
    }

    @Override
    public void close() {
        connections.closeAll();
        output.recording().stop();
    }
}
