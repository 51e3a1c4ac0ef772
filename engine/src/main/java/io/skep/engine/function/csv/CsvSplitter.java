package io.skep.engine.function.csv;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.text.ByteSearch;
import io.skep.engine.function.text.Cells;
import io.skep.engine.function.text.FieldSplitter;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.type.Bytes;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cuts CSV records into fields, and finds where a record with quoted line breaks ends. */
public final class CsvSplitter implements FieldSplitter {
    /** The values of {@code unescapedQuoteHandling}: what to do where text follows a closing quote. */
    private enum StrayQuote {
        STOP_AT_DELIMITER,
        STOP_AT_CLOSING_QUOTE,
        BACK_TO_DELIMITER,
        SKIP_VALUE,
        RAISE_ERROR
    }

    private final byte[] separator;
    private final int quote;
    private final int escape;
    private final boolean doublesQuotes;
    private final int comment;
    private final boolean trimsStart;
    private final boolean trimsEnd;
    private final boolean keepsEmpty;
    private final StrayQuote strayQuote;
    private boolean leftOpen;
    private boolean metStray;

    public CsvSplitter(TextOptions options) {
        CsvDialect dialect = CsvDialect.of(options);
        separator = dialect.separator().toByteArray();
        quote = dialect.quote();
        escape = dialect.escape() == CsvDialect.NONE ? quote : dialect.escape();
        doublesQuotes = dialect.doublesQuotes();
        comment = dialect.comment();
        trimsStart = options.flag("ignoreLeadingWhiteSpace", false);
        trimsEnd = options.flag("ignoreTrailingWhiteSpace", false);
        keepsEmpty = !options.flag("emptyAsNull", true);
        strayQuote = options.choice("unescapedQuoteHandling", StrayQuote.STOP_AT_DELIMITER);
    }

    /** A field with nothing in it is NULL, and one with just two quotes is empty. */
    @Override
    public boolean split(byte[] data, int start, int end, int wanted, Cells fields) {
        fields.clear();
        leftOpen = false;
        metStray = false;
        int at = start;
        while (fields.size() < wanted) {
            if (trimsStart) {
                at = skipBlanks(data, at, end);
            }
            int stop;
            if (at < end && data[at] == quote) {
                stop = addQuoted(data, at, end, fields);
            } else {
                stop = ByteSearch.find(data, at, end, separator);
                addBare(data, at, stop, fields);
            }
            if (stop == end) {
                return false;
            }
            at = stop + separator.length;
        }
        return true;
    }

    @Override
    public boolean leftQuoteOpen() {
        return leftOpen;
    }

    /** Whether text followed a closing quote in the record that was split last. */
    public boolean metStrayQuote() {
        return metStray;
    }

    /** All fields of a record, which is left as it is. NULL is an empty string. */
    public List<String> texts(Bytes record) {
        byte[] data = record.toByteArray();
        Cells fields = new Cells();
        split(data, 0, data.length, Integer.MAX_VALUE, fields);
        return IntStream.range(0, fields.size())
                .mapToObj(field -> Objects.toString(fields.get(data, field), ""))
                .toList();
    }

    /** The first line break outside quotes, or {@code end}. {@code lineBreak} is null for any of the usual ones. */
    public int findEnd(byte[] data, int start, int end, byte @Nullable [] lineBreak) {
        int lineEnd = findLineEnd(data, start, end, lineBreak);
        if (start == end || data[start] == comment || ByteSearch.find(data, start, lineEnd, (byte) quote) == lineEnd) {
            return lineEnd;
        }
        int at = start;
        while (at < lineEnd) {
            if (trimsStart) {
                at = skipBlanks(data, at, lineEnd);
            }
            if (at < lineEnd && data[at] == quote) {
                at = closingQuote(data, at + 1, end);
                lineEnd = at > lineEnd ? findLineEnd(data, at, end, lineBreak) : lineEnd;
            }
            at = ByteSearch.find(data, at, lineEnd, separator) + separator.length;
        }
        return lineEnd;
    }

    private static int findLineEnd(byte[] data, int start, int end, byte @Nullable [] lineBreak) {
        return lineBreak == null
                ? ByteSearch.findEither(data, start, end, (byte) '\n', (byte) '\r')
                : ByteSearch.find(data, start, end, lineBreak);
    }

    private void addBare(byte[] data, int start, int end, Cells fields) {
        int last = trimsEnd ? ByteSearch.trimmedEnd(data, start, end) : end;
        if (last > start || keepsEmpty) {
            fields.add(start, last);
        } else {
            fields.addNull();
        }
    }

    /** Returns the place of the separator after the field, or the record's end. */
    private int addQuoted(byte[] data, int open, int end, Cells fields) {
        int close = closingQuote(data, open + 1, end);
        leftOpen = close == end;
        int stop = leftOpen ? end : ByteSearch.find(data, close + 1, end, separator);
        if (leftOpen || ByteSearch.findNonBlank(data, close + 1, stop) == stop) {
            fields.add(open + 1, unescape(data, open + 1, close));
            return stop;
        }
        metStray = true;
        switch (strayQuote) {
            case RAISE_ERROR ->
                throw new SkepException(
                        ErrorClass.MALFORMED_CSV_RECORD,
                        "Text follows a closing quote in %s.".formatted(new Bytes(data, open, stop - open)));
            case SKIP_VALUE -> fields.addNull();
            case BACK_TO_DELIMITER -> {
                stop = ByteSearch.find(data, open, end, separator);
                addBare(data, open, stop, fields);
            }
            case STOP_AT_DELIMITER, STOP_AT_CLOSING_QUOTE -> {
                int kept = unescape(data, open + 1, close);
                System.arraycopy(data, close, data, kept, stop - close);
                addBare(data, open, kept + stop - close, fields);
            }
        }
        return stop;
    }

    private int closingQuote(byte[] data, int start, int end) {
        int at = ByteSearch.findEither(data, start, end, (byte) quote, (byte) escape);
        while (at < end) {
            boolean escaped = isEscape(data, at, end);
            if (!escaped
                    && data[at] == quote
                    && (strayQuote != StrayQuote.STOP_AT_CLOSING_QUOTE || endsField(data, at + 1, end))) {
                break;
            }
            at = ByteSearch.findEither(data, at + (escaped ? 2 : 1), end, (byte) quote, (byte) escape);
        }
        return at;
    }

    private boolean endsField(byte[] data, int at, int end) {
        return at == end || data[at] == '\n' || data[at] == '\r' || ByteSearch.startsWith(data, at, end, separator);
    }

    /** Whether the byte here only says that the next one is meant as it stands. */
    private boolean isEscape(byte[] data, int at, int end) {
        if (at + 1 == end) {
            return false;
        }
        byte next = data[at + 1];
        return data[at] == quote
                ? doublesQuotes && next == quote
                : data[at] == escape && (next == quote || next == escape);
    }

    /** Returns the new end. */
    private int unescape(byte[] data, int start, int end) {
        int kept = ByteSearch.findEither(data, start, end, (byte) quote, (byte) escape);
        int at = kept;
        while (at < end) {
            at += isEscape(data, at, end) ? 1 : 0;
            data[kept++] = data[at++];
        }
        return kept;
    }

    private int skipBlanks(byte[] data, int start, int end) {
        int at = start;
        while (at < end && ByteSearch.isBlank(data[at]) && !ByteSearch.startsWith(data, at, end, separator)) {
            at++;
        }
        return at;
    }
}
