package io.skep.engine.source.text;

import io.skep.engine.function.text.ByteSink;
import io.skep.engine.function.text.Cells;
import io.skep.engine.function.text.FieldParser;
import io.skep.engine.function.text.FieldSplitter;
import io.skep.engine.function.text.NullText;
import io.skep.engine.function.text.ParseMode;
import io.skep.engine.memory.Reservation;
import io.skep.engine.source.file.ByteRange;
import io.skep.engine.source.file.FileSplit;
import io.skep.engine.source.file.StoredReader;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.SimpleType;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.DictionaryVector;
import io.skep.engine.vector.Vector;
import io.skep.engine.vector.VectorBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads records of delimited fields. It cuts only up to the last wanted field, and converts only when asked. */
public final class DelimitedReader implements StoredReader {
    private static final String DROPPED = "Malformed lines that were dropped";
    private static final String SHORT = "Lines with too few fields, whose last columns were read as NULL";
    private static final String LONG = "Lines with too many fields, whose last fields were ignored";
    private static final String OPEN =
            "Lines with a quote that is not closed (if values hold line breaks, set multiLine)";

    /**
     * What a format decides.
     *
     * @param parsers by place in the stored schema
     * @param corruptColumn the place of the column that takes malformed records and has no field, or -1
     * @param checksAll whether a record is malformed also for a column that the query does not use
     */
    public record Rules(
            RecordEnds ends,
            FieldSplitter splitter,
            NullText nullText,
            IntFunction<FieldParser> parsers,
            ParseMode mode,
            int corruptColumn,
            boolean checksAll,
            HeaderCheck headerCheck) {}

    /** Sees the header of each file. */
    @FunctionalInterface
    public interface HeaderCheck {
        void check(Bytes header) throws IOException;
    }

    private final Rules rules;
    private final Records records;
    private final Reservation memory;
    private final Faults faults;
    /** For each wanted column; null for the corrupt column. */
    private final @Nullable DelimitedColumn[] wanted;
    /** The columns that fields are gathered for: those wanted, and those only checked. */
    private final DelimitedColumn[] gathered;

    private final int fieldCount;
    private final int fieldsToCut;
    private final boolean keepsCorrupt;
    private final Cells fields = new Cells();
    private final ByteSink original = new ByteSink();
    private final VectorBuilder corrupt = VectorBuilder.of(SimpleType.STRING);

    public DelimitedReader(TextSource.Scan scan, Rules rules) {
        this.rules = rules;
        records = scan.records(rules.ends);
        memory = scan.memory();
        faults = new Faults(records, scan.notices());
        keepsCorrupt = scan.columns().contains(rules.corruptColumn);
        boolean checksAll = rules.checksAll || (keepsCorrupt && scan.columns().size() == 1);
        wanted = new DelimitedColumn[scan.columns().size()];
        List<DelimitedColumn> columns = new ArrayList<>();
        int field = 0;
        for (int place = 0; place < scan.schema().fields().size(); place++) {
            if (place == rules.corruptColumn) {
                continue;
            }
            int index = scan.columns().indexOf(place);
            if (index >= 0 || checksAll) {
                String name = scan.schema().fields().get(place).name();
                columns.add(new DelimitedColumn(name, field, rules.parsers.apply(place), rules.nullText));
            }
            if (index >= 0) {
                wanted[index] = columns.getLast();
            }
            field++;
        }
        fieldCount = field;
        gathered = columns.toArray(DelimitedColumn[]::new);
        fieldsToCut = columns.isEmpty() ? 0 : columns.getLast().field() + 1;
    }

    @Override
    public void open(FileSplit split) throws IOException {
        records.open((ByteRange) split);
        Bytes header = records.header();
        if (header != null) {
            rules.headerCheck.check(header);
        }
    }

    @Override
    public int advance() throws IOException {
        int rows = 0;
        while (rows == 0) {
            int count = records.next(Batch.CAPACITY);
            if (count == 0 || (fieldsToCut == 0 && !keepsCorrupt)) {
                return count;
            }
            corrupt.reset();
            for (DelimitedColumn column : gathered) {
                column.clear();
            }
            for (int record = 0; record < count; record++) {
                rows += addRow(records.data(), records.start(record), records.end(record)) ? 1 : 0;
            }
            faults.flush();
        }
        return rows;
    }

    @Override
    public Vector read(int column, int @Nullable [] rows, int count) {
        DelimitedColumn source = wanted[column];
        if (source == null) {
            return rows == null
                    ? corrupt.build()
                    : new DictionaryVector(count, Arrays.copyOf(rows, count), corrupt.build());
        }
        Vector values = source.read(records.data(), rows, count, faults);
        faults.flush();
        return values;
    }

    @Override
    public void close() throws IOException {
        memory.close();
        records.close();
    }

    private boolean addRow(byte[] data, int start, int end) throws IOException {
        if (keepsCorrupt) {
            original.clear();
            original.add(data, start, end - start);
        }
        boolean more = rules.splitter.split(data, start, end, fieldsToCut, fields);
        boolean tooFew = fields.size() < fieldsToCut;
        boolean tooMany = more && fieldsToCut == fieldCount;
        if ((keepsCorrupt || rules.mode != ParseMode.PERMISSIVE) && !judge(data, start, tooFew || tooMany)) {
            return false;
        }
        if (rules.splitter.leftQuoteOpen()) {
            faults.count(OPEN, start);
        }
        if (tooFew || tooMany) {
            faults.count(tooFew ? SHORT : LONG, start);
        }
        for (DelimitedColumn column : gathered) {
            column.add(fields);
        }
        return true;
    }

    /** Returns whether the row stays. As in Spark, the number of fields counts only if every column is read. */
    private boolean judge(byte[] data, int start, boolean miscounted) throws IOException {
        String fault = null;
        if (miscounted && gathered.length == fieldCount) {
            fault = "it has %s than %d fields".formatted(fields.size() < fieldCount ? "fewer" : "more", fieldCount);
        }
        for (int i = 0; i < gathered.length && fault == null; i++) {
            fault = gathered[i].faultIn(data, fields);
        }
        if (fault != null && rules.mode == ParseMode.FAILFAST) {
            throw records.malformed(start, fault + ", and the mode is FAILFAST");
        } else if (fault != null && rules.mode == ParseMode.DROPMALFORMED) {
            faults.count(DROPPED, start);
            return false;
        } else if (keepsCorrupt) {
            corrupt.append(fault == null ? null : original.view());
        }
        return true;
    }
}
