package io.skep.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skep.shell.session.Program;
import io.skep.shell.session.Streams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a run of the whole shell, in this process, gave. */
record ShellRun(int status, String out, String err) {
    static final String SQLITE = "jdbc:sqlite::memory:";

    static ShellRun of(Program program, Path home, String input, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Streams streams = new Streams(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, false, false, false);
        int status = Main.run(program, List.of(arguments), streams, home, Map.of("BEELINE_URL_LITE", SQLITE));
        return new ShellRun(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    static ShellRun beeline(Path home, String input, String... arguments) {
        return of(Program.BEELINE, home, input, arguments);
    }

    /** Connected to an empty database, and printing bare values. */
    static ShellRun connected(Path home, String input, String... arguments) {
        Stream<String> usual = Stream.of("-u", SQLITE, "--outputformat=csv2", "--showHeader=false");
        return beeline(home, input, Stream.concat(usual, Stream.of(arguments)).toArray(String[]::new));
    }
}
