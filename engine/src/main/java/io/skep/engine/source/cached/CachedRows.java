package io.skep.engine.source.cached;

import io.skep.engine.memory.QueryMemory;
import io.skep.engine.memory.Reservation;
import io.skep.engine.setting.Settings;
import io.skep.engine.source.ColumnRange;
import io.skep.engine.source.ColumnStatistics;
import io.skep.engine.source.Notices;
import io.skep.engine.source.Source;
import io.skep.engine.source.Split;
import io.skep.engine.source.SplitReader;
import io.skep.engine.source.file.BatchWriter;
import io.skep.engine.source.file.DataFile;
import io.skep.engine.source.file.FileOptions;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.source.file.WriterFactory;
import io.skep.engine.source.parquet.ParquetFormat;
import io.skep.engine.type.CharType;
import io.skep.engine.type.Field;
import io.skep.engine.type.StructType;
import io.skep.engine.vector.Batch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows in compressed columns, in memory.
 *
 * @param stored the same columns under names that any file can hold
 * @param bytes the memory that they take
 */
public record CachedRows(String name, StructType schema, Source stored, long bytes) implements Source {
    /** A new file starts after this many bytes of rows, which bounds what is held before it is counted. */
    private static final long BYTES_PER_FILE = 32L << 20;

    private static final FileOptions OPTIONS = new FileOptions(Map.of(), Settings.DEFAULTS);

    /**
     * Takes batches until {@code batches} gives null. Returns null as soon as they would take over {@code mostBytes},
     * and fails before it takes any if a type cannot be kept.
     */
    public static @Nullable CachedRows collect(
            String name, StructType schema, Supplier<@Nullable Batch> batches, long mostBytes, QueryMemory memory) {
        ParquetFormat format = new ParquetFormat();
        StructType numbered = new StructType(IntStream.range(0, schema.fields().size())
                .mapToObj(place -> new Field(
                        "c" + place,
                        CharType.asStrings(schema.fields().get(place).type()),
                        true))
                .toList());
        WriterFactory writers = format.writerFactory(numbered, OPTIONS);
        Reservation held = memory.newReservation("a cached table");
        List<byte[]> files = new ArrayList<>();
        long bytes = 0;
        for (Batch first = batches.get(); first != null; first = batches.get()) {
            files.add(writeFile(first, batches, writers, memory));
            bytes += files.getLast().length;
            if (bytes > mostBytes) {
                return null;
            }
            held.resize(bytes);
        }
        MemoryFiles store = new MemoryFiles(files);
        List<DataFile> listed = store.list("").stream()
                .map(file -> new DataFile(file, List.of()))
                .toList();
        return new CachedRows(
                name, schema, format.open(new FileSet(store, "", listed, List.of()), numbered, OPTIONS), bytes);
    }

    private static byte[] writeFile(
            Batch first, Supplier<@Nullable Batch> rest, WriterFactory writers, QueryMemory memory) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (BatchWriter writer = writers.open(file, memory)) {
            long written = 0;
            for (Batch batch = first; batch != null; batch = written < BYTES_PER_FILE ? rest.get() : null) {
                writer.write(batch);
                written += batch.flatBytes();
            }
            writer.finish();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return file.toByteArray();
    }

    @Override
    public String describe() {
        return "cached " + name;
    }

    @Override
    public long estimatedRows() {
        return stored.estimatedRows();
    }

    @Override
    public ColumnStatistics statistics(int column) {
        return stored.statistics(column);
    }

    @Override
    public List<Split> splits(List<ColumnRange> ranges) {
        return stored.splits(ranges);
    }

    @Override
    public SplitReader newReader(List<Integer> columns, QueryMemory memory, Notices notices) {
        return stored.newReader(columns, memory, notices);
    }
}
