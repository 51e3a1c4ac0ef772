package io.skep.engine.function.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skep.engine.function.text.ByteSearch;
import io.skep.engine.function.text.ByteSink;
import io.skep.engine.function.text.FieldPrinter;
import io.skep.engine.function.text.RowPrinter;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spells rows as CSV records. */
public final class CsvPrinter implements RowPrinter {
    private final CsvDialect dialect;
    private final byte[] separator;
    private final byte[] lineBreak;
    private final List<FieldPrinter> printers;
    private final Bytes nullText;
    private final @Nullable String emptyText;
    private final boolean quotesAll;
    private final boolean escapesQuotes;
    private final boolean trimsStart;
    private final boolean trimsEnd;

    public CsvPrinter(List<DataType> types, TextOptions options) {
        dialect = CsvDialect.of(options);
        separator = dialect.separator().toByteArray();
        lineBreak = options.text("lineSep", "\n").getBytes(UTF_8);
        printers = types.stream().map(type -> FieldPrinter.of(type, options)).toList();
        nullText = Bytes.utf8(options.text("nullValue", ""));
        emptyText = options.find("emptyValue");
        quotesAll = options.flag("quoteAll", false);
        escapesQuotes = options.flag("escapeQuotes", true);
        trimsStart = options.flag("ignoreLeadingWhiteSpace", true);
        trimsEnd = options.flag("ignoreTrailingWhiteSpace", true);
    }

    @Override
    public void print(List<@Nullable Object> row, ByteSink out) {
        for (int column = 0; column < row.size(); column++) {
            if (column > 0) {
                out.add(separator);
            }
            Object value = row.get(column);
            if (value == null) {
                printText(nullText, column, out);
                continue;
            }
            Bytes text = trim(printers.get(column).print(value));
            if (text.length() > 0) {
                printText(text, column, out);
            } else if (emptyText != null) {
                out.add(emptyText);
            } else if (dialect.quote() != CsvDialect.NONE) {
                printQuoted(text, out);
            }
        }
    }

    private Bytes trim(Bytes text) {
        int end = text.start() + text.length();
        int start = trimsStart ? ByteSearch.findNonBlank(text.array(), text.start(), end) : text.start();
        return new Bytes(
                text.array(), start, (trimsEnd ? ByteSearch.trimmedEnd(text.array(), start, end) : end) - start);
    }

    private void printText(Bytes text, int column, ByteSink out) {
        if (dialect.quote() != CsvDialect.NONE && (quotesAll || needsQuotes(text, column))) {
            printQuoted(text, out);
        } else {
            out.add(text);
        }
    }

    private boolean needsQuotes(Bytes text, int column) {
        if (text.length() == 0) {
            return false;
        }
        byte[] data = text.array();
        int start = text.start();
        int end = start + text.length();
        int comment = dialect.comment() == CsvDialect.NONE ? '#' : dialect.comment();
        return (column == 0 && data[start] == comment)
                || data[start] == dialect.quote()
                || (escapesQuotes && ByteSearch.find(data, start, end, (byte) dialect.quote()) < end)
                || ByteSearch.find(data, start, end, separator) < end
                || ByteSearch.findEither(data, start, end, (byte) '\n', (byte) '\r') < end
                || ByteSearch.find(data, start, end, lineBreak) < end;
    }

    private void printQuoted(Bytes text, ByteSink out) {
        out.add(dialect.quote());
        for (int i = 0; i < text.length(); i++) {
            byte next = text.byteAt(i);
            if (dialect.escape() != CsvDialect.NONE && (next == dialect.quote() || next == dialect.escape())) {
                out.add(dialect.escape());
            }
            out.add(next);
        }
        out.add(dialect.quote());
    }
}
