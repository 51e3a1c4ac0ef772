package io.skep.engine.source.text;

import io.skep.engine.function.csv.CsvSplitter;
import io.skep.engine.function.text.ByteSearch;
import io.skep.engine.type.Bytes;
import org.jspecify.annotations.Nullable;

/** Records are lines. */
public final class LineEnds implements RecordEnds {
    private final byte @Nullable [] lineBreak;

    /** With no {@code lineBreak}, each of LF, CR LF and CR ends a line. */
    LineEnds(@Nullable Bytes lineBreak) {
        this.lineBreak = lineBreak == null ? null : lineBreak.toByteArray();
    }

    /** As these, but for line breaks inside quotes. */
    public RecordEnds outsideQuotes(CsvSplitter splitter) {
        return new RecordEnds() {
            @Override
            public int find(byte[] data, int start, int limit) {
                return splitter.findEnd(data, start, limit, lineBreak);
            }

            @Override
            public int next(byte[] data, int end, int limit) {
                return LineEnds.this.next(data, end, limit);
            }
        };
    }

    @Override
    public int find(byte[] data, int start, int limit) {
        return lineBreak == null
                ? ByteSearch.findEither(data, start, limit, (byte) '\n', (byte) '\r')
                : ByteSearch.find(data, start, limit, lineBreak);
    }

    @Override
    public int next(byte[] data, int end, int limit) {
        if (lineBreak != null) {
            return end + lineBreak.length;
        }
        return data[end] == '\r' && end + 1 < limit && data[end + 1] == '\n' ? end + 2 : end + 1;
    }
}
