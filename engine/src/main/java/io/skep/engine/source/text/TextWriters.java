package io.skep.engine.source.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.text.ByteSink;
import io.skep.engine.function.text.RowPrinter;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.memory.QueryMemory;
import io.skep.engine.source.Notices;
import io.skep.engine.source.file.BatchWriter;
import io.skep.engine.source.file.WriterFactory;
import io.skep.engine.type.Bytes;
import io.skep.engine.vector.Batch;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes text files of any format, a line for each row. */
public final class TextWriters implements WriterFactory {
    @Serial
    private static final long serialVersionUID = 1;

    private static final int FLUSH_BYTES = 1 << 16;

    /** Makes the printer of one file. */
    @FunctionalInterface
    public interface Printers extends Serializable {
        RowPrinter create();
    }

    private final String suffix;
    private final Framing framing;
    private final Compression compression;
    private final @Nullable Bytes header;
    private final Printers printers;

    /** {@code suffix} is the format's part of a file's name, such as {@code .csv}. */
    public TextWriters(String suffix, TextOptions options, @Nullable Bytes header, Printers printers) {
        this.suffix = suffix;
        this.framing = Framing.of(options, false);
        this.compression = Compression.of(options);
        this.header = header;
        this.printers = printers;
        // A wrong option should fail the statement before anything is written.
        printers.create();
    }

    @Override
    public String extension() {
        return suffix + compression.extension();
    }

    @Override
    public BatchWriter open(OutputStream out, QueryMemory memory) throws IOException {
        return new Writer(new Outlet(out));
    }

    /** Lets a codec be closed while the file stays open, and without writing once the file is given up. */
    private static final class Outlet extends FilterOutputStream {
        Outlet(OutputStream file) {
            super(file);
        }

        @Override
        public void write(byte[] bytes, int start, int length) throws IOException {
            out.write(bytes, start, length);
        }

        @Override
        public void close() {
            out = OutputStream.nullOutputStream();
        }
    }

    private final class Writer implements BatchWriter {
        private final RowPrinter printer = printers.create();
        private final Bytes lineBreak = requireNonNullElse(framing.lineBreak(), Bytes.utf8("\n"));
        private final CharsetEncoder encoder = framing.encoding().forWriting().newEncoder();
        private final ByteSink text = new ByteSink();
        private final Outlet outlet;
        private final OutputStream out;
        private long rows;
        private long firstUnescapedRow;
        private boolean closed;

        Writer(Outlet outlet) throws IOException {
            this.outlet = outlet;
            this.out = compression.compress(outlet);
            addSkippedLines(framing.skipFirst());
            if (header != null) {
                text.add(header);
                text.add(lineBreak);
            }
        }

        @Override
        public void write(Batch batch) throws IOException {
            List<@Nullable Object> values =
                    Arrays.asList(new Object[batch.columns().size()]);
            for (int row = 0; row < batch.size(); row++) {
                for (int column = 0; column < values.size(); column++) {
                    values.set(column, batch.column(column).get(row));
                }
                printer.print(values, text);
                rows++;
                if (firstUnescapedRow == 0 && !printer.unescapedValues().isEmpty()) {
                    firstUnescapedRow = rows;
                }
                text.add(lineBreak);
                if (text.size() >= FLUSH_BYTES) {
                    flush();
                }
            }
        }

        @Override
        public void finish() throws IOException {
            addSkippedLines(framing.skipLast());
            flush();
            closed = true;
            out.close();
        }

        @Override
        public void report(Notices notices) {
            Map<String, Long> unescaped = printer.unescapedValues();
            if (!unescaped.isEmpty()) {
                String what = "Values of %s that hold a delimiter and will read back cut apart (see ESCAPED BY)"
                        .formatted(unescaped.keySet());
                long count =
                        unescaped.values().stream().mapToLong(Long::longValue).sum();
                notices.add(what, count, "a new file", firstUnescapedRow, "row " + firstUnescapedRow);
            }
        }

        @Override
        public void close() {
            outlet.close();
            try {
                if (!closed) {
                    closed = true;
                    out.close();
                }
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
        }

        /** Readers of the table pass over these lines, and would otherwise lose rows. */
        private void addSkippedLines(int count) {
            for (int line = 0; line < count; line++) {
                text.add('-');
                text.add(lineBreak);
            }
        }

        private void flush() throws IOException {
            Bytes chunk = encoder.charset().equals(UTF_8)
                    ? text.view()
                    : encode(text.view().toString());
            out.write(chunk.array(), chunk.start(), chunk.length());
            text.clear();
        }

        private Bytes encode(String lines) {
            CharBuffer chars = CharBuffer.wrap(lines);
            ByteBuffer bytes = ByteBuffer.allocate((int) ((lines.length() + 1) * encoder.maxBytesPerChar()));
            if (encoder.encode(chars, bytes, false).isError()) {
                throw new SkepException(
                        ErrorClass.MALFORMED_CHARACTER_CODING,
                        "The character '%s' cannot be written in the encoding %s."
                                .formatted(Character.toString(lines.codePointAt(chars.position())), encoder.charset()));
            }
            return new Bytes(bytes.array(), 0, bytes.position());
        }
    }
}
