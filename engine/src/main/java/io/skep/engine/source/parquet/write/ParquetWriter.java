package io.skep.engine.source.parquet.write;

import io.skep.engine.memory.Reservation;
import io.skep.engine.source.file.BatchWriter;
import io.skep.engine.source.file.PickedRows;
import io.skep.engine.vector.Batch;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.TypeDefinedOrder;
import org.apache.parquet.format.Util;

/** Writes one file: decides where pages and row groups end, and adds the footer. */
final class ParquetWriter implements BatchWriter {
    private static final String MAGIC = "PAR1";

    /** All columns end a page at each multiple of this, so a reader can start a split there at no cost. */
    private static final int PAGE_ROWS = 20_000;

    private static final int PAGE_BYTES = 1 << 20;

    /** Well-compressed data would otherwise make one huge row group, and nothing in it could be skipped. */
    private static final int MAX_GROUP_ROWS = 1_000_000;

    private final FileLayout layout;
    private final List<KeyValue> notes;
    private final long rowGroupBytes;
    private final OutputStream target;
    private final Reservation memory;
    private final ByteSink page = new ByteSink();
    private final List<RowGroup> groups = new ArrayList<>();
    private long position = MAGIC.length();
    private int rowsInGroup;

    ParquetWriter(FileLayout layout, List<KeyValue> notes, long rowGroupBytes, OutputStream target, Reservation memory)
            throws IOException {
        this.layout = layout;
        this.notes = notes;
        this.rowGroupBytes = rowGroupBytes;
        this.target = target;
        this.memory = memory;
        target.write(MAGIC.getBytes(StandardCharsets.US_ASCII));
    }

    @Override
    public void write(Batch batch) throws IOException {
        // Large values go in a few rows at a time, to keep pages near their size.
        int step = Math.clamp((long) PAGE_BYTES * batch.size() / Math.max(1, batch.flatBytes()), 1, PAGE_ROWS);
        int from = 0;
        while (from < batch.size()) {
            int to = Math.min(batch.size(), from + Math.min(step, PAGE_ROWS - rowsInGroup % PAGE_ROWS));
            for (int column = 0; column < layout.columns().size(); column++) {
                PickedRows picked = PickedRows.of(batch.column(column), from, to);
                layout.columns().get(column).add(picked.values(), Entries.ofTopLevel(picked.rows()));
            }
            rowsInGroup += to - from;
            from = to;
            finishWhatIsFull();
        }
    }

    @Override
    public void finish() throws IOException {
        finishGroup();
        String version = Objects.requireNonNullElse(getClass().getPackage().getImplementationVersion(), "unknown");
        long rows = groups.stream().mapToLong(RowGroup::getNum_rows).sum();
        FileMetaData footer = new FileMetaData(1, layout.elements(), rows, groups)
                .setCreated_by("skep version " + version)
                .setKey_value_metadata(notes)
                .setColumn_orders(
                        Collections.nCopies(layout.chunks().size(), ColumnOrder.TYPE_ORDER(new TypeDefinedOrder())));
        ByteArrayOutputStream tail = new ByteArrayOutputStream();
        Util.writeFileMetaData(footer, tail);
        tail.writeBytes(ByteBuffer.allocate(4)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(tail.size())
                .array());
        tail.writeBytes(MAGIC.getBytes(StandardCharsets.US_ASCII));
        tail.writeTo(target);
        target.flush();
    }

    @Override
    public void close() {
        memory.close();
    }

    private void finishWhatIsFull() throws IOException {
        long stored = 0;
        long retained = page.array().length;
        for (ChunkWriter chunk : layout.chunks()) {
            if (rowsInGroup % PAGE_ROWS == 0 || chunk.pageBytes() >= PAGE_BYTES) {
                chunk.finishPage(page);
            }
            stored += chunk.storedBytes() + chunk.pageBytes();
            retained += chunk.retainedBytes();
        }
        memory.resize(retained);
        if (stored >= rowGroupBytes || rowsInGroup >= MAX_GROUP_ROWS) {
            finishGroup();
        }
    }

    private void finishGroup() throws IOException {
        if (rowsInGroup == 0) {
            return;
        }
        OutputStream out = new BufferedOutputStream(target, 64 << 10);
        long start = position;
        long rawBytes = 0;
        List<ColumnChunk> columns = new ArrayList<>();
        for (ChunkWriter chunk : layout.chunks()) {
            chunk.finishPage(page);
            ColumnMetaData written = chunk.writeChunk(out, position);
            columns.add(new ColumnChunk().setFile_offset(0).setMeta_data(written));
            position += written.getTotal_compressed_size();
            rawBytes += written.getTotal_uncompressed_size();
        }
        out.flush();
        groups.add(new RowGroup(columns, rawBytes, rowsInGroup)
                .setFile_offset(start)
                .setTotal_compressed_size(position - start));
        rowsInGroup = 0;
    }
}
