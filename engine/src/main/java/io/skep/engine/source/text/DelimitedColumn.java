package io.skep.engine.source.text;

import io.skep.engine.function.text.Cells;
import io.skep.engine.function.text.FieldParser;
import io.skep.engine.function.text.NullText;
import io.skep.engine.type.Bytes;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.BytesVector;
import io.skep.engine.vector.Nulls;
import io.skep.engine.vector.Vector;
import io.skep.engine.vector.VectorBuilder;
import org.jspecify.annotations.Nullable;

/** One field of each row of a batch, kept as text until its values are asked for. */
final class DelimitedColumn {
    private final String name;
    private final int field;
    private final FieldParser parser;
    private final NullText nullText;
    private final String nulledValues;
    private final Cells cells = new Cells();
    private final VectorBuilder values;
    private final boolean pointsIntoText;
    private int[] starts = new int[0];
    private int[] lengths = new int[0];

    DelimitedColumn(String name, int field, FieldParser parser, NullText nullText) {
        this.name = name;
        this.field = field;
        this.parser = parser;
        this.nullText = nullText;
        this.nulledValues = Faults.nulledValues(name);
        this.values = VectorBuilder.of(parser.type());
        this.pointsIntoText = parser.isVerbatim() && nullText.empty().length() == 0;
    }

    int field() {
        return field;
    }

    void clear() {
        cells.clear();
    }

    void add(Cells fields) {
        cells.addFrom(fields, field);
    }

    /** Why this column's field of a record cannot be read, or null if it can. */
    @Nullable
    String faultIn(byte[] data, Cells fields) {
        Bytes text = parser.isVerbatim() ? null : nullText.get(data, fields, field);
        if (text == null || parser.accepts(text.array(), text.start(), text.start() + text.length())) {
            return null;
        }
        return "'%s' is not a valid %s for `%s`".formatted(text, parser.type().sql(), name);
    }

    Vector read(byte[] data, int @Nullable [] rows, int count, Faults faults) {
        if (pointsIntoText) {
            return windows(data, rows, count);
        }
        values.reset();
        for (int i = 0; i < count; i++) {
            int row = rows == null ? i : rows[i];
            if (nullText.isNull(data, cells, row)) {
                values.appendNull();
            } else if (cells.start(row) == cells.end(row)) {
                values.append(parser.parse(nullText.empty()));
            } else if (!parser.append(data, cells.start(row), cells.end(row), values)) {
                faults.count(nulledValues, cells.start(row));
            }
        }
        return values.build();
    }

    private Vector windows(byte[] data, int @Nullable [] rows, int count) {
        if (starts.length < count) {
            starts = new int[Math.min(count * 2, Batch.CAPACITY)];
            lengths = new int[starts.length];
        }
        long[] nulls = null;
        for (int i = 0; i < count; i++) {
            int row = rows == null ? i : rows[i];
            if (nullText.isNull(data, cells, row)) {
                nulls = nulls == null ? new long[Nulls.wordsFor(count)] : nulls;
                Nulls.set(nulls, i);
                starts[i] = 0;
                lengths[i] = 0;
            } else {
                starts[i] = cells.start(row);
                lengths[i] = cells.end(row) - cells.start(row);
            }
        }
        return new BytesVector(count, nulls, data, starts, lengths);
    }
}
