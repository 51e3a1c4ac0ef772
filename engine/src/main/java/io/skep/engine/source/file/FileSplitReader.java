package io.skep.engine.source.file;

import io.skep.engine.source.Split;
import io.skep.engine.source.SplitReader;
import io.skep.engine.type.Field;
import io.skep.engine.vector.ConstantVector;
import io.skep.engine.vector.Vector;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds to a format's reader the columns that are the same throughout a file. */
final class FileSplitReader implements SplitReader {
    private final List<Field> fields;
    private final StoredReader stored;
    private final int[] partitionPlaces;
    private final int[] storedPlaces;

    /** For each column, the file's partition value; or what serves where the file lacks a stored column. */
    private final ConstantVector[] constants;

    private String path = "";

    FileSplitReader(FileSet files, List<Field> fields, FileOptions options, StoredReader stored) {
        this.fields = fields;
        this.stored = stored;
        this.partitionPlaces = new int[fields.size()];
        this.storedPlaces = new int[fields.size()];
        this.constants = new ConstantVector[fields.size()];
        int next = 0;
        for (int column = 0; column < fields.size(); column++) {
            partitionPlaces[column] = files.partitionIndex(fields.get(column).name());
            storedPlaces[column] = partitionPlaces[column] < 0 ? next++ : -1;
            Field field = fields.get(column);
            constants[column] = ConstantVector.of(field.type(), AbsentValues.of(field, options), 1);
        }
    }

    @Override
    public void open(Split split) {
        DataFile file = ((FileSplit) split).file();
        path = file.status().path();
        for (int column = 0; column < constants.length; column++) {
            if (partitionPlaces[column] >= 0) {
                Object value = file.partition().get(partitionPlaces[column]);
                constants[column] = ConstantVector.of(fields.get(column).type(), value, 1);
            }
        }
        try {
            stored.open((FileSplit) split);
        } catch (IOException | RuntimeException failure) {
            throw FileErrors.cannotRead(path, failure);
        }
    }

    @Override
    public int advance() {
        try {
            return stored.advance();
        } catch (IOException | RuntimeException failure) {
            throw FileErrors.cannotRead(path, failure);
        }
    }

    @Override
    public Vector read(int column, int @Nullable [] rows, int count) {
        try {
            Vector vector = storedPlaces[column] < 0 ? null : stored.read(storedPlaces[column], rows, count);
            return vector != null ? vector : constants[column].withSize(count);
        } catch (IOException | RuntimeException failure) {
            throw FileErrors.cannotRead(path, failure);
        }
    }

    @Override
    public void close() {
        try {
            stored.close();
        } catch (IOException failure) {
            throw FileErrors.cannotRead(path, failure);
        }
    }
}
