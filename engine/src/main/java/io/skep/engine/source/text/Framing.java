package io.skep.engine.source.text;

import io.skep.engine.function.text.TextOptions;
import io.skep.engine.source.file.ByteRange;
import io.skep.engine.source.file.DataFile;
import io.skep.engine.type.Bytes;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which parts of a text file are its records.
 *
 * @param lineBreak null for any of the usual ones
 * @param multiLine whether a record may hold line breaks, so that a file can only be read from its start
 * @param skipFirst the lines at the top of each file that are passed over
 * @param skipLast the records at the bottom that are
 * @param header whether the first record names the columns
 */
public record Framing(
        Encoding encoding,
        @Nullable Bytes lineBreak,
        boolean multiLine,
        int skipFirst,
        int skipLast,
        Filler filler,
        boolean header)
        implements Serializable {
    /** Picks out the lines that are no records, such as comments. */
    @FunctionalInterface
    public interface Filler extends Serializable {
        Filler NONE = (data, start, end) -> false;

        boolean matches(byte[] data, int start, int end);
    }

    /** Every line is a record. {@code guessesWide} must be false for a format whose own marks may be zero bytes. */
    public static Framing of(TextOptions options, boolean guessesWide) {
        String lineBreak = options.find("lineSep");
        if (lineBreak != null && lineBreak.isEmpty()) {
            throw options.invalid("lineSep", "at least one character");
        }
        return new Framing(
                Encoding.of(options, guessesWide && !"\0".equals(lineBreak)),
                lineBreak == null ? null : Bytes.utf8(lineBreak),
                false,
                options.count("skipRows", options.count("skip.header.line.count", 0)),
                options.count("skip.footer.line.count", 0),
                Filler.NONE,
                false);
    }

    public Framing with(boolean spansLines, Filler newFiller, boolean hasHeader) {
        return new Framing(encoding, lineBreak, spansLines, skipFirst, skipLast, newFiller, hasHeader);
    }

    public LineEnds lineEnds() {
        return new LineEnds(lineBreak);
    }

    public List<ByteRange> cut(List<DataFile> files, int threads) {
        // A longer break, such as ||, could be matched from its middle.
        boolean findable = lineBreak == null || lineBreak.length() == 1 || lineBreak.equals(Bytes.utf8("\r\n"));
        boolean cuts = findable && !multiLine && skipFirst <= 1 && skipLast == 0;
        return ByteRange.cut(
                files, threads, file -> cuts && Compression.byName(file.status().name()) == Compression.NONE);
    }
}
