package io.skep.jdbc.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A product's version, such as {@code 4.1.0-SNAPSHOT}. */
public final class Version {
    private static final Pattern NUMBERS = Pattern.compile("(\\d{1,9})(?:\\.(\\d{1,9}))?");

    private final String text;

    Version(String text) {
        this.text = text;
    }

    /** Read from a resource, since a tool that repacks the jar drops its manifest. */
    public static Version ofDriver() {
        try (InputStream in = Version.class.getResourceAsStream("version.txt")) {
            return new Version(in == null ? "0.0" : new String(in.readAllBytes(), UTF_8).strip());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public int major() {
        return number(1);
    }

    public int minor() {
        return number(2);
    }

    private int number(int place) {
        Matcher numbers = NUMBERS.matcher(text);
        return numbers.find() && numbers.group(place) != null ? Integer.parseInt(numbers.group(place)) : 0;
    }

    @Override
    public String toString() {
        return text;
    }
}
