package io.skep.engine.source.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skep.engine.function.Errors;
import io.skep.engine.function.text.TextOptions;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * How the bytes of a file become characters.
 *
 * @param given the name of the user's charset, or null to go by the file
 * @param guessesWide whether zero bytes in a regular pattern mean UTF-16
 * @param replaces whether invalid bytes become U+FFFD, and are no error
 */
public record Encoding(@Nullable String given, boolean guessesWide, boolean replaces) implements Serializable {
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");

    private enum OnInvalid {
        FAIL,
        REPLACE
    }

    static Encoding of(TextOptions options, boolean guessesWide) {
        String name = options.find("encoding", "charset", "serialization.encoding");
        boolean replaces = options.choice("invalidBytes", OnInvalid.FAIL) == OnInvalid.REPLACE;
        try {
            return new Encoding(
                    name == null ? null : Charset.forName(name.strip()).name(), guessesWide, replaces);
        } catch (IllegalArgumentException unknown) {
            throw Errors.invalidParameter(
                    "CHARSET", "'%s' is no encoding. Give one such as UTF-8, windows-1252 or GBK.".formatted(name));
        }
    }

    Charset forWriting() {
        return given == null ? UTF_8 : Charset.forName(given);
    }

    /** The charset of a file that starts with these bytes. */
    Charset forReading(byte[] head) {
        if (given != null && !given.equals("UTF-16") && !given.equals("UTF-32")) {
            return Charset.forName(given);
        }
        String start = HexFormat.of().formatHex(head, 0, Math.min(head.length, 4));
        if (start.equals("fffe0000")) {
            return UTF_32LE;
        } else if (start.equals("0000feff")) {
            return UTF_32BE;
        } else if (start.startsWith("fffe") || isWide(head, 1)) {
            return StandardCharsets.UTF_16LE;
        } else if (start.startsWith("feff") || isWide(head, 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return forWriting();
    }

    /** Separators and line breaks are ASCII in any language, and so have a zero for their high byte. */
    private boolean isWide(byte[] head, int highByte) {
        int high = 0;
        int low = 0;
        for (int at = 0; at + 1 < head.length; at += 2) {
            high += head[at + highByte] == 0 ? 1 : 0;
            low += head[at + 1 - highByte] == 0 ? 1 : 0;
        }
        return guessesWide && high >= Math.max(2, head.length / 16) && low * 8 < high;
    }
}
