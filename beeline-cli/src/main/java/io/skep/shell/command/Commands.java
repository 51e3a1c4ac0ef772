package io.skep.shell.command;

import io.skep.shell.format.TextWidth;
import io.skep.shell.session.Session;
import io.skep.shell.session.ShellException;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** All the commands. Any start of a name will do, if only one name has it. */
final class Commands {
    private static final int USAGE_WIDTH = 44;

    private final Session session;
    private final NavigableMap<String, Command> byName = new TreeMap<>();

    Commands(Session session, Interpreter interpreter) {
        this.session = session;
        Command help = new Command("help", "[COMMAND]", "List the commands", this::help);
        Stream.of(
                        new ConnectionCommands(session, interpreter).list(),
                        new MetadataCommands(session, interpreter).list(),
                        new OptionCommands(session).list(),
                        new ScriptCommands(session, interpreter).list(),
                        List.of(help, help.alias("manual")))
                .flatMap(List::stream)
                .forEach(command -> byName.put(command.name(), command));
    }

    Set<String> names() {
        return byName.keySet();
    }

    /** Takes the whole line, with its {@code !}. */
    void run(String line) throws SQLException {
        String[] nameAndRest = line.substring(1).strip().split("(?=[\\s;])", 2);
        Command command = find(nameAndRest[0]);
        command.action().run(new Arguments(command, nameAndRest.length > 1 ? nameAndRest[1] : ""));
    }

    private Command find(String typed) {
        String name = typed.toLowerCase(Locale.ROOT);
        if (byName.containsKey(name)) {
            return byName.get(name);
        }
        NavigableMap<String, Command> matches = byName.subMap(name, true, name + Character.MAX_VALUE, true);
        if (name.isEmpty() || matches.isEmpty()) {
            throw new ShellException("There is no command !" + typed + ". !help lists them.");
        }
        if (matches.size() > 1) {
            throw new ShellException("!" + typed + " could be !" + String.join(" or !", matches.keySet()) + ".");
        }
        return matches.firstEntry().getValue();
    }

    private void help(Arguments arguments) {
        Collection<Command> shown = arguments
                .optional(0)
                .<Collection<Command>>map(name -> List.of(find(name.replaceFirst("^!", ""))))
                .orElse(byName.values());
        for (Command command : shown) {
            session.output().result(TextWidth.pad(command.usage() + " ", USAGE_WIDTH) + command.summary());
        }
    }
}
