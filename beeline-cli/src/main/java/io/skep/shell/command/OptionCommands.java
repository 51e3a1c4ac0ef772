package io.skep.shell.command;

import io.skep.shell.format.TextWidth;
import io.skep.shell.session.Option;
import io.skep.shell.session.Options;
import io.skep.shell.session.Session;
import java.util.List;
import java.util.Locale;

/** {@code !set}, and its short forms. */
final class OptionCommands {
    private static final int NAME_WIDTH = 28;

    private final Session session;
    private final Options options;

    OptionCommands(Session session) {
        this.session = session;
        this.options = session.options();
    }

    List<Command> list() {
        return List.of(
                new Command("set", "[OPTION VALUE]", "Set an option, or list them all", this::set),
                new Command("save", "", "Keep the options for later runs", arguments -> save()),
                shortForm(Option.OUTPUT_FORMAT, "FORMAT"),
                shortForm(Option.NULL_EMPTY_STRING, "true|false"),
                new Command("delimiter", "TEXT", Option.DELIMITER.meaning(), arguments -> {
                    set(Option.DELIMITER.key(), arguments.text());
                }),
                new Command("verbose", "", Option.VERBOSE.meaning(), arguments -> set(Option.VERBOSE.key(), "true")),
                new Command("brief", "", "Undo !verbose", arguments -> set(Option.VERBOSE.key(), "false")));
    }

    private Command shortForm(Option option, String parameter) {
        String name = option.key().toLowerCase(Locale.ROOT);
        return new Command(name, parameter, option.meaning(), arguments -> set(name, arguments.required(0)));
    }

    private void set(Arguments arguments) {
        List<String> words = arguments.words();
        if (words.isEmpty()) {
            for (Option option : Option.values()) {
                String name = option.key().toLowerCase(Locale.ROOT);
                session.output().result(TextWidth.pad(name, NAME_WIDTH) + options.text(option));
            }
        } else if (words.size() == 2) {
            set(words.get(0), words.get(1));
        } else if (words.size() == 1 && arguments.text().endsWith(" ;")) {
            set(words.get(0), ";");
        } else if (words.equals(List.of("save"))) {
            save();
        } else {
            throw arguments.misuse();
        }
    }

    private void set(String name, String value) {
        options.set(name, value);
        if (options.isOn(Option.AUTO_SAVE)) {
            options.save();
        }
    }

    private void save() {
        session.output().info("The options are saved in " + options.save());
    }
}
