package io.skep.engine.source.text;

import io.skep.engine.memory.Reservation;
import io.skep.engine.source.file.ByteRange;
import io.skep.engine.source.file.FileSplit;
import io.skep.engine.source.file.WholeBatchReader;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Vector;
import io.skep.engine.vector.VectorBuilder;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a format whose records are parsed whole, each into any number of rows. */
public final class RowReader extends WholeBatchReader {
    /** Parses the records of one thread. */
    @FunctionalInterface
    public interface Parser {
        /** Adds the record's rows to {@code rows}, each with a boxed value for every wanted column. */
        void parse(Records records, int record, Faults faults, Consumer<List<@Nullable Object>> rows)
                throws IOException;
    }

    private final Records records;
    private final Reservation memory;
    private final Faults faults;
    private final Parser parser;
    private final List<VectorBuilder> builders;
    private Batch parsed = Batch.EMPTY;
    private int added;
    private int handedOut;

    public RowReader(TextSource.Scan scan, RecordEnds ends, Parser parser) {
        this.records = scan.records(ends);
        this.memory = scan.memory();
        this.faults = new Faults(records, scan.notices());
        this.parser = parser;
        this.builders = scan.columns().stream()
                .map(place -> VectorBuilder.of(scan.schema().fields().get(place).type()))
                .toList();
    }

    @Override
    public void open(FileSplit split) throws IOException {
        records.open((ByteRange) split);
        parsed = Batch.EMPTY;
        handedOut = 0;
    }

    @Override
    protected @Nullable Batch nextBatch() throws IOException {
        if (handedOut == parsed.size() && !parseMore()) {
            return null;
        }
        int count = Math.min(parsed.size() - handedOut, Batch.CAPACITY);
        handedOut += count;
        return parsed.slice(handedOut - count, count);
    }

    @Override
    public void close() throws IOException {
        memory.close();
        records.close();
    }

    private boolean parseMore() throws IOException {
        int count = records.next(Batch.CAPACITY);
        builders.forEach(VectorBuilder::reset);
        added = 0;
        handedOut = 0;
        Consumer<List<@Nullable Object>> rows = this::add;
        for (int record = 0; record < count; record++) {
            parser.parse(records, record, faults, rows);
        }
        faults.flush();
        parsed = new Batch(
                added, builders.stream().<Vector>map(VectorBuilder::build).toList());
        return count > 0;
    }

    private void add(List<@Nullable Object> row) {
        for (int column = 0; column < builders.size(); column++) {
            builders.get(column).append(row.get(column));
        }
        added++;
    }
}
