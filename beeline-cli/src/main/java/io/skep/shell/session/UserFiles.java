package io.skep.shell.session;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Properties;

/** Files that the user names. */
public final class UserFiles {
    private UserFiles() {}

    public static Path home() {
        return Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")));
    }

    /** No other shell stands between a command and its argument, so {@code ~} is expanded here. */
    public static Path path(String name) {
        try {
            return name.startsWith("~/") ? home().resolve(name.substring(2)) : Path.of(name.replaceFirst("^file:", ""));
        } catch (InvalidPathException invalid) {
            throw new ShellException("'" + name + "' cannot be the name of a file.");
        }
    }

    public static Properties readProperties(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            Properties properties = new Properties();
            properties.load(in);
            return properties;
        } catch (IOException failure) {
            throw ShellException.cannot("read " + file, failure);
        } catch (IllegalArgumentException malformed) {
            throw new ShellException("Cannot read " + file + ": it has a malformed Unicode escape.");
        }
    }
}
