package io.skep.engine.function.encoding;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.Compiled;
import io.skep.engine.function.Documentation;
import io.skep.engine.function.Errors;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.function.string.Utf8;
import io.skep.engine.setting.FunctionSettings;
import io.skep.engine.type.Bytes;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.List;
import java.util.Locale;

/** Functions between strings and the bytes of character sets. */
public final class CharsetFunctions {
    private static final List<String> CHARSETS =
            List.of("US-ASCII", "ISO-8859-1", "UTF-8", "UTF-16BE", "UTF-16LE", "UTF-16", "UTF-32");

    private CharsetFunctions() {}

    /** The character set that the second argument names. */
    public static final class NamedCharset extends Compiled<Charset> {
        private final boolean anyCharset;
        private final CodingErrorAction onMisfit;

        public NamedCharset(CallSite site) {
            super(site, 1);
            anyCharset = site.setting(FunctionSettings.JAVA_CHARSETS);
            onMisfit = site.setting(FunctionSettings.REPLACE_BAD_CHARACTERS)
                    ? CodingErrorAction.REPLACE
                    : CodingErrorAction.REPORT;
        }

        @Override
        protected Charset compile(String text) {
            if (!anyCharset && !CHARSETS.contains(text.toUpperCase(Locale.ROOT))) {
                throw Errors.invalidParameter(
                        "CHARSET",
                        "The character set must be one of %s, not '%s'.".formatted(String.join(", ", CHARSETS), text));
            }
            try {
                return Charset.forName(text);
            } catch (IllegalArgumentException unknown) {
                throw Errors.invalidParameter("CHARSET", "Java knows no character set '" + text + "'.");
            }
        }
    }

    @ScalarFunction(name = "encode", signature = "(STRING, STRING) -> BINARY")
    @Documentation(
            summary = "The bytes of `text` in US-ASCII, ISO-8859-1, UTF-8, UTF-16BE, UTF-16LE, UTF-16 or UTF-32.",
            example = "hex(encode('é', 'ISO-8859-1'))",
            result = "E9")
    public static Bytes encode(@Prepared NamedCharset charsets, Bytes text, Bytes charset) {
        Charset target = charsets.of(charset);
        try {
            ByteBuffer bytes = target.newEncoder()
                    .onUnmappableCharacter(charsets.onMisfit)
                    .encode(CharBuffer.wrap(text.toString()));
            byte[] result = new byte[bytes.remaining()];
            bytes.get(result);
            return Bytes.of(result);
        } catch (CharacterCodingException unmappable) {
            throw new SkepException(
                    ErrorClass.MALFORMED_CHARACTER_CODING, "%s cannot hold '%s'.".formatted(target, text));
        }
    }

    @ScalarFunction(name = "decode", signature = "(BINARY, STRING) -> STRING")
    @Documentation(
            summary = "With two arguments, the inverse of `encode`. With more, the result that follows the first "
                    + "search value"
                    + "equal to the first argument, where NULL equals NULL; else a last odd argument, or NULL.",
            example = "decode(X'E9', 'ISO-8859-1') || decode(2, 1, 'a', 2, 'b')",
            result = "éb")
    public static Bytes decode(@Prepared NamedCharset charsets, Bytes bytes, Bytes charset) {
        return decode(bytes, charsets.of(charset), charsets.onMisfit);
    }

    static Bytes decode(Bytes bytes, Charset charset, CodingErrorAction onMisfit) {
        try {
            return Bytes.utf8(charset.newDecoder()
                    .onMalformedInput(onMisfit)
                    .onUnmappableCharacter(onMisfit)
                    .decode(ByteBuffer.wrap(bytes.array(), bytes.start(), bytes.length()))
                    .toString());
        } catch (CharacterCodingException malformed) {
            throw new SkepException(ErrorClass.MALFORMED_CHARACTER_CODING, "The bytes are not valid " + charset + ".");
        }
    }

    @ScalarFunction(name = "is_valid_utf8")
    @Documentation(summary = "Whether `text` is valid UTF-8.", example = "is_valid_utf8(X'FF')", result = "false")
    public static boolean isValid(Bytes text) {
        return makeValid(text).equals(text);
    }

    @ScalarFunction(name = "make_valid_utf8")
    @Documentation(
            summary = "`text` with U+FFFD in place of what is not valid UTF-8.",
            example = "hex(make_valid_utf8(X'41FF'))",
            result = "41EFBFBD")
    public static Bytes makeValid(Bytes text) {
        return Utf8.isAscii(text) ? text : Bytes.utf8(text.toString());
    }

    @ScalarFunction(name = "validate_utf8", tryName = "try_validate_utf8")
    @Documentation(
            summary = "`text`, or an error unless it is valid UTF-8.",
            example = "validate_utf8('bee')",
            result = "bee")
    public static Bytes validate(Bytes text) {
        if (!isValid(text)) {
            throw new SkepException(
                    ErrorClass.INVALID_UTF8_STRING, "The bytes " + RadixFunctions.hex(text) + " are not valid UTF-8.");
        }
        return text;
    }
}
