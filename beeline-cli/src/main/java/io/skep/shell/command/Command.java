package io.skep.shell.command;

import java.sql.SQLException;

/**
 * One {@code !} command.
 *
 * @param parameters as help shows them; those in brackets may be left out
 */
public record Command(String name, String parameters, String summary, Action action) {
    interface Action {
        void run(Arguments arguments) throws SQLException;
    }

    String usage() {
        return ("!" + name + " " + parameters).strip();
    }

    Command alias(String otherName) {
        return new Command(otherName, parameters, "The same as !" + name, action);
    }
}
