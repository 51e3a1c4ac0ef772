package io.skep.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.skep.integration.Installation.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/** A real terminal, whose keys can be pressed and whose screen can be read. It has a tmux server of its own. */
final class Tmux implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** Keeps the screen after the program has ended. */
    private static final String WRAPPER = "\"$0\" \"$@\"; echo \"exit code $?\"; exec cat";

    private final Installation skep;
    private final Path socket;

    Tmux(Installation skep, Path socket, String script, String... arguments) throws IOException, InterruptedException {
        this.skep = skep;
        this.socket = socket;
        List<String> words = new ArrayList<>(List.of("new-session", "-d", "-x", "160", "-y", "100"));
        words.addAll(List.of(
                "bash",
                "-c",
                "trap : INT; " + WRAPPER,
                Installation.CHECKOUT.resolve(script).toString()));
        words.addAll(List.of(arguments));
        tmux(words);
    }

    /** As bytes, since tmux would take a final semicolon for its own. */
    void type(String text) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of("send-keys", "-H"));
        for (byte b : text.replace('\n', '\r').getBytes(UTF_8)) {
            words.add(HexFormat.of().toHexDigits(b));
        }
        tmux(words);
    }

    /** Takes tmux's name for a key, such as {@code C-c} or {@code Up}. */
    void press(String key) throws IOException, InterruptedException {
        tmux(List.of("send-keys", key));
    }

    /** Waits until the screen, less the blanks at its end, has a match. Gives the screen. */
    String await(String regex) throws IOException, InterruptedException {
        Pattern pattern = Pattern.compile(regex, Pattern.DOTALL);
        Instant deadline = Instant.now().plus(PATIENCE);
        String screen = screen();
        while (!pattern.matcher(screen).find() && Instant.now().isBefore(deadline)) {
            Thread.sleep(50);
            screen = screen();
        }
        assertThat(screen).containsPattern(pattern);
        return screen;
    }

    /** With the escape sequences of its colors. */
    String coloredScreen() throws IOException, InterruptedException {
        return tmux(List.of("capture-pane", "-p", "-e"));
    }

    @Override
    public void close() throws IOException, InterruptedException {
        tmux(List.of("kill-server"));
    }

    private String screen() throws IOException, InterruptedException {
        return tmux(List.of("capture-pane", "-p")).stripTrailing();
    }

    private String tmux(List<String> command) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of("tmux", "-u", "-f", "/dev/null", "-S", socket.toString()));
        words.addAll(command);
        Outcome outcome = skep.run("/usr/bin/env", words.toArray(String[]::new));
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome.out();
    }
}
