package io.skep.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skep.shell.format.TextWidth;
import io.skep.shell.session.Option;
import io.skep.shell.session.Options;
import io.skep.shell.session.Program;
import io.skep.shell.session.Session;
import io.skep.shell.session.ShellException;
import io.skep.shell.session.Streams;
import io.skep.shell.session.UserFiles;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

public final class Main {
    private static final int BAD_FLAGS = 255;
    private static final int BROKEN_PIPE = 141;
    private static final int FLAG_WIDTH = 38;

    private Main() {}

    public static void main(String[] arguments) {
        Program program = Program.valueOf(System.getProperty("skep.shell.program", Program.BEELINE.name()));
        Path folder = UserFiles.home().resolve(".beeline");
        System.exit(run(program, List.of(arguments), Streams.ofProcess(), folder, System.getenv()));
    }

    /** Gives the exit code. {@code folder} holds the user's saved options, connections and history. */
    static int run(
            Program program, List<String> arguments, Streams streams, Path folder, Map<String, String> environment) {
        PrintStream err = new PrintStream(streams.err(), true, UTF_8);
        Options options = new Options(folder);
        Request request;
        try {
            request = program == Program.BEELINE
                    ? BeelineFlags.read(arguments, options, environment)
                    : SkepSqlFlags.read(arguments, options, streams.isInteractive());
        } catch (ShellException refused) {
            err.println("Error: " + refused.getMessage());
            return program == Program.BEELINE ? BAD_FLAGS : 1;
        }
        if (request.help != null) {
            new PrintStream(streams.out(), true, UTF_8).print(request.help);
            return 0;
        }
        try (Session session = Session.create(program, options, streams)) {
            return new Launcher(session, request, streams).run();
        } catch (UncheckedIOException failure) {
            IOException cause = Objects.requireNonNull(failure.getCause());
            // A reader such as head that has had enough is no cause for a message.
            if ("Broken pipe".equals(cause.getMessage())) {
                return BROKEN_PIPE;
            }
            ShellException lost = ShellException.cannot("write the results", cause);
            err.println("Error: " + lost.getMessage());
            return Launcher.FAILED;
        }
    }

    static String optionsHelp() {
        StringBuilder help = new StringBuilder("\nOptions, with their defaults. !set changes them in the shell.\n\n");
        for (Option option : Option.values()) {
            help.append(TextWidth.pad("  --" + option.key() + "=" + option.defaultValue() + " ", FLAG_WIDTH));
            help.append(option.meaning()).append('\n');
        }
        String formats = String.join(", ", Option.OUTPUT_FORMAT.choices());
        return help + "\nThe formats are " + formats + ".\n";
    }
}
