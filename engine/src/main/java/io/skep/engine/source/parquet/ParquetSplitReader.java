package io.skep.engine.source.parquet;

import io.skep.engine.filesystem.InputFile;
import io.skep.engine.memory.Reservation;
import io.skep.engine.source.Split;
import io.skep.engine.source.SplitReader;
import io.skep.engine.source.file.DataFile;
import io.skep.engine.source.file.FileErrors;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.ConstantVector;
import io.skep.engine.vector.Vector;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads splits. It keeps its file, its column readers and its place in a row group for as long as they still serve. */
final class ParquetSplitReader implements SplitReader {
    private final FileSet files;
    private final List<Field> fields;
    private final ReadOptions options;
    private final FooterCache footers;
    private final Reservation memory;
    private final List<ColumnReader> readers = new ArrayList<>();

    private @Nullable ColumnBinder binder;
    private @Nullable InputFile input;
    private @Nullable ParquetSplit current;
    private String path = "";
    private long batchStart;
    private int batchSize;
    private long end;

    ParquetSplitReader(
            FileSet files, List<Field> fields, ReadOptions options, FooterCache footers, Reservation memory) {
        this.files = files;
        this.fields = fields;
        this.options = options;
        this.footers = footers;
        this.memory = memory;
    }

    @Override
    public void open(Split split) {
        ParquetSplit next = (ParquetSplit) split;
        ParquetSplit last = current;
        current = null;
        path = next.file().status().path();
        boolean sameFile = last != null && last.file().equals(next.file());
        if (last == null || !sameFile || last.group() != next.group() || next.start() < batchStart + batchSize) {
            Footer footer = footers.get(files.fileSystem(), next.file().status());
            if (!sameFile) {
                openFile(next.file(), footer);
            }
            for (ColumnReader reader : readers) {
                reader.open(Objects.requireNonNull(input), footer.groups().get(next.group()));
            }
        }
        current = next;
        batchStart = next.start();
        batchSize = 0;
        end = next.end();
    }

    @Override
    public int advance() {
        batchStart += batchSize;
        batchSize = (int) Math.min(Batch.CAPACITY, end - batchStart);
        try {
            for (int i = 0; i < readers.size() && batchSize > 0; i++) {
                batchSize = Math.min(batchSize, readers.get(i).seek(batchStart));
            }
        } catch (IOException | RuntimeException failure) {
            throw FileErrors.cannotRead(path, failure);
        }
        return batchSize;
    }

    @Override
    public Vector read(int column, int @Nullable [] rows, int count) {
        try {
            return readers.get(column).read(batchSize, rows, count);
        } catch (IOException | RuntimeException failure) {
            throw FileErrors.cannotRead(path, failure);
        }
    }

    @Override
    public void close() {
        current = null;
        binder = null;
        readers.clear();
        memory.close();
        closeFile();
    }

    private void openFile(DataFile file, Footer footer) {
        closeFile();
        try {
            input = files.fileSystem().open(file.status());
        } catch (IOException failure) {
            throw FileErrors.cannotRead(path, failure);
        }
        ColumnBinder next = new ColumnBinder(path, footer, options);
        if (binder == null || !binder.bindsLike(next)) {
            binder = null;
            readers.clear();
            memory.resize(0);
            for (Field field : fields) {
                readers.add(newReader(field, next));
            }
            binder = next;
        }
        for (int i = 0; i < fields.size(); i++) {
            int partition = files.partitionIndex(fields.get(i).name());
            if (partition >= 0) {
                readers.set(i, constant(fields.get(i).type(), file.partition().get(partition)));
            }
        }
    }

    private ColumnReader newReader(Field field, ColumnBinder from) {
        if (files.partitionIndex(field.name()) >= 0) {
            return constant(field.type(), null);
        }
        BoundColumn column = from.bind(field);
        return switch (column) {
            case BoundColumn.Missing missing -> constant(field.type(), null);
            case LeafColumn leaf -> new FlatColumnReader(leaf, options.verifiesChecksums(), memory);
            default -> new NestedColumnReader(column, options.verifiesChecksums(), memory);
        };
    }

    private static ColumnReader constant(DataType type, @Nullable Object value) {
        return new ConstantColumnReader(ConstantVector.of(type, value, 1));
    }

    private void closeFile() {
        InputFile open = input;
        input = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException failure) {
            throw FileErrors.cannotRead(path, failure);
        }
    }
}
